import { leastNoLoadAmps, type MeterReading } from "./reading.js";

/**
 * Computed: a current that lags by 80° at idle and by 37° at rated load, against a voltage 120° away, gives a power
 * factor of 0.77 or 0.94 at idle, and of 0.12 at rated load.
 */
const crossed = { idleAbove: 0.6, ratedBelow: 0.3 };
/** ASSUMED, as are the figures below: the most that a sound motor shows at idle, with its headstock's drag. */
const soundIdlePowerFactor = 0.5;
/** Of the no-load current. Mains 10 % off moves a motor's magnetising current this far. */
const magnetising = { least: 0.8, most: 1.4 };
/** Of the rated current. Above it is a start, whose power factor is honestly low. */
const fullLoad = { least: 0.9, most: 1.5 };
/** Of the no-load current: below this the motor is off. */
const offShare = 0.3;
const steadyShare = 0.05;
const steadyMs = 2000;

/**
 * Returns a function that tells from each reading whether a clamp is on another phase than its voltage; undefined
 * where it can't say. A part load on crossed phases looks like sound idling, and the reverse, so idling is taken
 * to be the lowest steady current of each run.
 */
export function crossedPhases(): (reading: MeterReading) => boolean | undefined {
  let held = { amps: 0, sinceMs: 0 };
  let idleAmps = Number.POSITIVE_INFINITY;
  return ({ motor, amps, powerFactor, timeMs, running, isBalanced, countedFor }) => {
    if (!motor || countedFor === 1) return false;
    const noLoadAmps = leastNoLoadAmps(motor);
    if (Math.abs(amps - held.amps) > steadyShare * held.amps) held = { amps, sinceMs: timeMs };
    if (amps < offShare * noLoadAmps) idleAmps = Number.POSITIVE_INFINITY;
    else if (timeMs - held.sinceMs >= steadyMs) idleAmps = Math.min(idleAmps, amps);
    if (running.length === 0 || !isBalanced || !(powerFactor > 0)) return undefined;

    if (amps > magnetising.most * Math.max(motor.noLoadAmps, motor.slow?.noLoadAmps ?? 0)) {
      const share = amps / motor.ratedAmps;
      return (share > fullLoad.least && share < fullLoad.most && powerFactor < crossed.ratedBelow) || undefined;
    }
    if (amps > (1 + steadyShare) * idleAmps) return undefined;
    if (powerFactor < soundIdlePowerFactor) return false;
    const reactiveAmps = amps * Math.sqrt(Math.max(0, 1 - powerFactor ** 2));
    return (powerFactor > crossed.idleAbove && reactiveAmps < magnetising.least * noLoadAmps) || undefined;
  };
}
