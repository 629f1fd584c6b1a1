import { leastAmps } from "./clamp-check.js";
import { phasesOf, type Quantity, type Values } from "./values.js";

/** ASSUMED: on real mains, a running motor's milliamps, volts and watts never all stand still for this long. */
const longestSameMs = 10_000;
/** ASSUMED: the same, for a meter that reports seldom. */
const mostSameRefreshes = 5;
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

  take(values: Values, timeMs: number, refreshMs: number): void {
    const names = Object.keys({ ...this.#last, ...values }) as Quantity[];
    if (names.some((name) => values[name] !== this.#last[name])) [this.changedMs, this.stuck] = [timeMs, false];
    this.#last = values;
    this.sameForMs = timeMs - this.changedMs;
    const currents = currentsOf(values);
    this.#isFine ||= currents.some(hasMilliamps);
    const shouldWander = this.#isFine && Math.max(...currents) > leastAmps;
    this.stuck ||= shouldWander && this.sameForMs >= Math.max(longestSameMs, mostSameRefreshes * refreshMs);
  }
}
