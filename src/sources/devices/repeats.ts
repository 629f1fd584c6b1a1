import { leastAmps } from "./clamp-check.js";
import { phasesOf, type Quantity, type Values } from "./values.js";

/** ASSUMED: on real mains, a running motor's milliamps, volts and watts never all stand still for this long. */
const longestSameMs = 10_000;
/** ASSUMED: the same, for a meter that reports seldom. */
const mostSameRefreshes = 5;
/**
 * ASSUMED. A fall of current would soon clear an overload, so a meter that changed with each of its last readings is
 * given only two refreshes to change again after one.
 */
const fall = { toShare: 0.85, livelyChanges: 3, mostSameRefreshes: 2 };
/** ASSUMED, in refreshes: polls are not in step with a meter, so a change may be seen this late. */
const livelyWithin = 1.5;
/** In hundredths of an amp: well under a milliamp, and well over the rounding of a 32-bit float. */
const roundingError = 0.02;

const currentsOf = (values: Values): number[] => phasesOf(values, "amps") ?? [values.amps ?? 0];
const hasMilliamps = (amps: number): boolean => Math.abs(100 * amps - Math.round(100 * amps)) > roundingError;

/**
 * Whether a device that still answers has stuck at one reading. Its own figures show that only if they are fine
 * enough to wander, and a current flows: a stopped lathe or a coarse device repeats honestly.
 */
export class Repeats {
  changedMs = Number.NEGATIVE_INFINITY;
  /** From the last change to the last reading, so that silence adds nothing. */
  sameForMs = 0;
  /** May also be set on another link's evidence. It holds until the figures change. */
  stuck = false;
  #last: Values = {};
  #isFine = false;
  /** In a row, each within about a refresh of the one before. */
  #livelyChanges = 0;
  #hasFallen = false;

  take(values: Values, timeMs: number, refreshMs: number): void {
    const names = Object.keys({ ...this.#last, ...values }) as Quantity[];
    const amps = Math.max(...currentsOf(values));
    if (names.some((name) => values[name] !== this.#last[name])) {
      this.#livelyChanges = timeMs - this.changedMs <= livelyWithin * refreshMs ? this.#livelyChanges + 1 : 0;
      this.#hasFallen = amps < fall.toShare * Math.max(...currentsOf(this.#last));
      [this.changedMs, this.stuck] = [timeMs, false];
    }
    this.#last = values;
    this.sameForMs = timeMs - this.changedMs;
    this.#isFine ||= currentsOf(values).some(hasMilliamps);
    const allowedMs =
      this.#hasFallen && this.#livelyChanges >= fall.livelyChanges
        ? fall.mostSameRefreshes * refreshMs
        : Math.max(longestSameMs, mostSameRefreshes * refreshMs);
    this.stuck ||= this.#isFine && amps > leastAmps && this.sameForMs >= allowedMs;
  }
}
