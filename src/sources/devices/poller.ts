import { clock } from "../../clock/clock.js";
import type { LineAddress } from "./address.js";
import { type Hearing, hear } from "./hearing.js";
import { garbled, lateReplies, noReply, onlyEcho, refusedRead } from "./problems.js";
import { type Question, questionsFor, signatureOf } from "./questions.js";
import type { Report } from "./report.js";
import type { Values } from "./values.js";
import type { Wire } from "./wire.js";

/** Longer than 3.5 characters at 2400 baud, and than the 16 ms for which a USB adapter may keep bytes back. */
const quietMs = 25;
const huanyangQuietMs = 50;
const quickRetries = 4;
const slowRetryMs = 1000;
const longestProofMs = 1400;
const bitsPerCharacter = 11;

/**
 * Asks one device on a line for its values.
 *
 * A serial reply does not say which question it answers. So each is held until the device's usual time to answer has
 * passed, and dropped if another comes. After a question that got none, the next reply may be the late one: it is
 * dropped too, and the device is left unasked to prove that it has no more to send.
 */
export class Poller {
  readonly address: LineAddress;
  readonly report: Report;
  dueMs = 0;
  /** Questions in a row that got no reply. */
  misses = 0;

  readonly #questions: () => Question[];
  readonly #signature: Buffer;
  readonly #quietMs: number;
  #askedMs = 0;
  #repliedMs = 0;
  #answerMs: number | null = null;
  /** The longest time between two of the questions that got no reply. Late replies would come as far apart. */
  #spacingMs = 0;
  #proving = false;
  /** Each doubles the next rest, until that outlasts the device's delay. */
  #failedProofs = 0;
  #lateMs = Number.NEGATIVE_INFINITY;

  constructor(address: LineAddress, report: Report) {
    this.address = address;
    this.report = report;
    this.#questions = questionsFor(address);
    this.#signature = signatureOf(address);
    const slowLineMs = 4 * this.#characterMs();
    this.#quietMs = Math.max(slowLineMs, address.template.protocol === "huanyang" ? huanyangQuietMs : quietMs);
  }

  /** Takes note of bytes that came while this device was not being asked. */
  overhear(bytes: Buffer, heardMs: number): void {
    if (this.address.framing !== "rtu" || !(this.#proving || this.misses > 0)) return;
    if (!bytes.includes(this.#signature)) return;
    // Late replies are as far apart as their questions were, so one on the heels of another is only its copy.
    if (this.#proving && heardMs - this.#repliedMs < this.address.timeoutMs / 2) return;
    if (this.#proving) this.#failedProofs = Math.min(3, this.#failedProofs + 1);
    this.#lateMs = heardMs;
    this.misses ||= 1;
    this.#proving = false;
  }

  /** Asks for one reading. `onStray` is given whatever else is heard meanwhile. */
  async poll(wire: Wire, onStray: (bytes: Buffer) => void): Promise<void> {
    const startMs = clock.monotonicMs();
    const values: Values = {};
    this.dueMs = startMs + Math.min(500, Math.max(100, this.address.template.refreshMs / 4));
    for (const question of this.#questions()) {
      const latestMs = clock.monotonicMs() + this.address.timeoutMs;
      await wire.until(() => Math.min(latestMs, wire.lastByteMs + this.#quietMs));
      onStray(wire.take());
      const sinceLastMs = clock.monotonicMs() - this.#askedMs;
      if (this.misses > 0) this.#spacingMs = Math.max(this.#spacingMs, sinceLastMs);
      else this.#spacingMs = 0;
      this.#proving = false;

      const hearing = await this.#ask(wire, question);
      const bytes = wire.take();
      if (wire.gone) return;
      if (hearing.kind !== "reply") {
        this.#fail(hearing);
        if (hearing.kind === "garbled") onStray(bytes);
        return;
      }
      if (this.#mayBeLate()) return;
      if ("refusal" in hearing.reply) return this.report.fail(refusedRead(this.address, hearing.reply.refusal));
      Object.assign(values, hearing.reply.values);
    }
    this.#failedProofs = 0;
    this.report.take(values, startMs);
  }

  #characterMs(): number {
    return this.address.way === "serial" ? (1000 * bitsPerCharacter) / this.address.serial.baud : 0;
  }

  async #ask(wire: Wire, question: Question): Promise<Hearing> {
    const { timeoutMs, framing } = this.address;
    const askedMs = clock.monotonicMs();
    const endMs = askedMs + timeoutMs + (question.request.length + question.replyLength) * this.#characterMs();
    const usualMs = this.#answerMs === null ? endMs : askedMs + 1.5 * this.#answerMs;
    this.#askedMs = askedMs;
    wire.write(question.request);
    await wire.until(() => {
      if (hear(question, wire.bytes).kind !== "reply") return endMs;
      if (framing === "tcp") return 0;
      return Math.min(endMs + this.#quietMs, Math.max(usualMs, wire.lastByteMs + this.#quietMs));
    });
    const hearing = hear(question, wire.bytes);
    if (hearing.kind === "reply") {
      this.#repliedMs = wire.lastByteMs;
      this.#answerMs = Math.max(wire.lastByteMs - askedMs, 0.98 * (this.#answerMs ?? 0));
    }
    return hearing;
  }

  #mayBeLate(): boolean {
    this.#proving = this.misses > 0 && this.address.framing === "rtu";
    this.misses = 0;
    const restMs = Math.min(longestProofMs, this.#spacingMs + 100) * 2 ** this.#failedProofs;
    if (this.#proving) this.dueMs = clock.monotonicMs() + restMs;
    return this.#proving;
  }

  #fail(hearing: Exclude<Hearing, { kind: "reply" }>): void {
    const answered = hearing.kind === "garbled" && hearing.whole && this.misses === 0;
    if (!answered && ++this.misses > quickRetries) this.dueMs = this.#askedMs + slowRetryMs;
    const late = clock.monotonicMs() - this.#lateMs < 3 * slowRetryMs;
    const problem = { nothing: late ? lateReplies : noReply, echo: onlyEcho, garbled }[hearing.kind];
    this.report.fail(problem(this.address));
  }
}
