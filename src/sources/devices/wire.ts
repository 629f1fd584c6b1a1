import { clock } from "../../clock/clock.js";
import type { SerialLine } from "../serial/serial-line.js";

/** Several times the longest frame; a line that babbles beyond it is garbled all the same. */
const mostBytes = 2048;

/** An open line as something to wait on: what has come, when it last came, and whether the line is still there. */
export class Wire {
  gone = false;
  bytes: Buffer = Buffer.alloc(0);
  lastByteMs = clock.monotonicMs();
  readonly #line: SerialLine;
  #wake = (): void => {};

  constructor(line: SerialLine) {
    this.#line = line;
    line.listen(
      (bytes) => {
        if (this.bytes.length < mostBytes) this.bytes = Buffer.concat([this.bytes, bytes]);
        this.lastByteMs = clock.monotonicMs();
        this.#wake();
      },
      () => this.drop(),
    );
  }

  /** Hands over what has come, and forgets it. */
  take(): Buffer {
    const { bytes } = this;
    this.bytes = Buffer.alloc(0);
    return bytes;
  }

  write(bytes: Buffer): void {
    if (!this.gone) this.#line.write(bytes);
  }

  /** Waits for a time that may move with each byte that comes, or until the line has gone. */
  async until(timeMs: () => number): Promise<void> {
    do {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, this.gone ? 0 : Math.max(0, Math.ceil(timeMs() - clock.monotonicMs())));
        this.#wake = () => resolve(clearTimeout(timer));
      });
      // If it was this process that stood still, bytes are waiting: let them in first.
      await new Promise((resolve) => setImmediate(resolve));
    } while (!this.gone && clock.monotonicMs() < timeMs());
  }

  drop(): void {
    this.gone = true;
    this.#wake();
  }
}
