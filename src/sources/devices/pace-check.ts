import type { Sample } from "../../monitor/sample.js";
import { leastAmps } from "./clamp-check.js";
import type { Supplied } from "./motor-figures.js";

/** ASSUMED: a meter that renews its figures once a second has shown any change within this time. */
const answerMs = 3000;
/** A board sends ten a second. */
const answerSamples = answerMs / 100;
/** ASSUMED: long enough that the peaks of an interrupted cut are no rise. */
const behindSamples = 10;
/** ASSUMED: a rise of current that the coarsest drive shows, and that no clamp drifts by. */
const riseRatio = 1.2;
/** ASSUMED, of the rated current: ahead of an inverter the current doubles in a cut that hardly changes the motor's. */
const inverterRiseShare = 0.3;

/** "behind" has yet to show a rise that the clamp has seen. "stuck" has had its time, and did not change by a digit. */
export type Pace = "keeps up" | "behind" | "stuck";

const ampsOf = ({ amps }: Sample): number => amps ?? 0;

/**
 * Returns a function that takes each sample of a board, and tells whether a device keeps up with what the board sees.
 * It is given how long the device's figures have been the same, and what the clamp should read by them, if known.
 *
 * A clamp that opens, or a speed sensor that fails, must not put the blame on a steady device. So a fall counts only
 * if current and speed both end.
 */
export function paceCheck(machine: Supplied): (board: Sample, sameForMs: number, expectedAmps: number | null) => Pace {
  const leastRiseAmps = machine.inverter ? inverterRiseShare * machine.motor.ratedAmps : 0;
  const isAbove = (amps: number, before: number): boolean =>
    amps > Math.max(leastAmps, riseRatio * before, before + leastRiseAmps);
  const recent: Sample[] = [];
  /** Of the time in which the device has not changed. */
  let seen = { lowestAmps: Number.POSITIVE_INFINITY, driven: false };
  return (board, sameForMs, expectedAmps) => {
    if (recent.push(board) > answerSamples) recent.shift();
    const amps = recent.map(ampsOf);
    if (sameForMs < answerMs || recent.length < answerSamples) {
      seen = { lowestAmps: expectedAmps ?? Number.POSITIVE_INFINITY, driven: false };
    } else {
      const driven = recent.every((sample) => sample.rpm && ampsOf(sample) > leastAmps);
      const stands = recent.every((sample) => sample.rpm === 0 && sample.amps === 0);
      if (driven ? isAbove(Math.min(...amps), seen.lowestAmps) : stands && seen.driven) return "stuck";
      if (driven || stands) seen.lowestAmps = Math.min(seen.lowestAmps, Math.max(...amps));
      seen.driven ||= driven;
    }
    const isBehind = expectedAmps !== null && isAbove(Math.min(...amps.slice(-behindSamples)), expectedAmps);
    return isBehind ? "behind" : "keeps up";
  };
}
