import { sleep } from "../clock/sleep.js";
import type { Text } from "../messages/text.js";
import { connectionProblem } from "./problems.js";

const firstRetryMs = 500;
const closingMs = 2000;

/** A failure that is understood. `waitMs` is how long the other side asks to be left alone. */
export class SendError extends Error {
  constructor(
    readonly text: Text,
    readonly waitMs = 0,
  ) {
    super(text.en);
  }
}

export const understood = (error: unknown): SendError =>
  error instanceof SendError ? error : new SendError(connectionProblem(error));

/** Repeats a step until it is closed, and backs off while the step fails. */
export class Sender {
  /** Why the last step failed; null after one that worked. */
  problem: Text | null = null;
  #closing = false;
  readonly #cutOff = new AbortController();
  #wake = new AbortController();
  #retry = new AbortController();
  readonly #done: Promise<void>;

  /** `step` resolves to the milliseconds until the next step: 0 while there is more to send. */
  constructor(step: () => Promise<number>, longestRetryMs: number) {
    this.#done = Promise.resolve().then(() => this.#run(step, longestRetryMs));
  }

  /** Ends a rest early, but not a back-off. */
  wake(): void {
    this.#wake.abort();
  }

  /** Ends a back-off too, for when its cause may be gone. */
  retryNow(): void {
    this.#retry.abort();
    this.wake();
  }

  /** Gives up on `work` after `limitMs`, or when closing has taken too long, whether or not it heeds its signal. */
  async within<Result>(limitMs: number, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.#cutOff.signal.throwIfAborted();
    const attempt = new AbortController();
    const abort = () => attempt.abort();
    const aborted = new Promise<never>((_, reject) => {
      attempt.signal.onabort = () => reject(attempt.signal.reason);
    });
    const timer = setTimeout(abort, limitMs);
    this.#cutOff.signal.addEventListener("abort", abort);
    try {
      return await Promise.race([work(attempt.signal), aborted]);
    } finally {
      clearTimeout(timer);
      this.#cutOff.signal.removeEventListener("abort", abort);
    }
  }

  /** Goes on for as long as steps succeed and there is more to send, but for two seconds at most. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.#cutOff.abort(), closingMs);
    this.#closing = true;
    this.retryNow();
    await this.#done;
    clearTimeout(timer);
  }

  async #run(step: () => Promise<number>, longestRetryMs: number): Promise<void> {
    let failures = 0;
    while (!this.#cutOff.signal.aborted) {
      const closing = this.#closing;
      this.#wake = new AbortController();
      this.#retry = new AbortController();
      try {
        const restMs = await step();
        this.problem = null;
        failures = 0;
        if (closing && restMs > 0) return;
        if (restMs > 0) await sleep(restMs, this.#wake.signal);
      } catch (error) {
        const failure = understood(error);
        this.problem = failure.text;
        if (closing) return;
        const backOffMs = Math.min(firstRetryMs * 2 ** failures++, longestRetryMs);
        await sleep(Math.max(backOffMs, failure.waitMs), this.#retry.signal);
      }
    }
  }
}
