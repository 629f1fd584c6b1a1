import { clock } from "./clock.js";

/** A smaller difference between the two clocks is jitter, not a step. */
const stepMs = 500;

/**
 * Puts dates on monotonic times. It follows the computer's clock only when that is set, so readings keep their exact
 * spacing, and delays never depend on the date.
 */
export class WallClock {
  #offsetMs = clock.dateMs() - clock.monotonicMs();

  readonly atOf = (timeMs: number): number => Math.round(timeMs + this.#offsetMs);

  now(): number {
    return this.atOf(clock.monotonicMs());
  }

  followSystem(): void {
    const offsetMs = clock.dateMs() - clock.monotonicMs();
    if (Math.abs(offsetMs - this.#offsetMs) > stepMs) this.#offsetMs = offsetMs;
  }
}
