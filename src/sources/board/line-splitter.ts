import { ReadlineParser } from "@serialport/parser-readline";

const [dollar, lineFeed, carriageReturn] = [0x24, 0x0a, 0x0d];

/**
 * Returns a function that takes the bytes of one connection and gives the lines that they complete.
 *
 * The parser would keep an endless line for ever, so a guard ahead of it drops what is beyond `maxLength`. The guard
 * also ends a line at a CR and before a `$`, so that noise costs only the line that it hits.
 */
export function lineSplitter(maxLength: number, onTooLong: () => void): (bytes: Uint8Array) => string[] {
  const parser = new ReadlineParser({ delimiter: "\n", encoding: "latin1", readableObjectMode: true });
  let length = 0;

  function guarded(bytes: Uint8Array): Buffer {
    const passed = Buffer.allocUnsafe(2 * bytes.length);
    let size = 0;
    for (const byte of bytes) {
      const ending = byte === lineFeed || byte === carriageReturn;
      if ((ending || byte === dollar) && length > 0) {
        passed[size++] = lineFeed;
        length = 0;
      }
      if (ending || length > maxLength) continue;
      passed[size++] = byte;
      // Reported now, since this line may never end.
      if (++length > maxLength) onTooLong();
    }
    return passed.subarray(0, size);
  }

  return (bytes) => {
    const lines: string[] = [];
    parser.write(guarded(bytes));
    // Read at once, and not by event, so that a reading waits for no tick of the event loop.
    for (let line: string | null = parser.read(); line !== null; line = parser.read()) {
      if (line.length <= maxLength) lines.push(line);
    }
    return lines;
  };
}
