import type { InductionMotor } from "../design/induction-motor.js";
import type { Motor } from "../design/model.js";
import type { Sample } from "../monitor/sample.js";
import type { Steady } from "./steady.js";

const mostSamples = 600;
/** A clutch has been pulling for up to this long when the first pulses come. */
const unseenSamples = 20;
/** By this share of its speed, a rotor has had 99 % of a start's heat. */
const upShare = 0.9;
/** ASSUMED: the least that a starting motor draws, in rated currents, where that is beyond the clamp's range. */
const lockedRatio = 5;

/** One run-up from rest, which weighs all that turns. An inertia is the seconds that rated torque needs to speed it up. */
export class RunUp {
  readonly #steps: { seconds: number; amps: number; rpm: number; clipped: boolean }[] = [];
  /** The motor ran already, and the clutch was let in. */
  readonly #byClutch: boolean;

  constructor(byClutch: boolean) {
    this.#byClutch = byClutch;
  }

  /** Returns false if this is taking too long to be a run-up. */
  add({ quickAmps, amps, rpm, clipped }: Sample, seconds: number, stands: boolean): boolean {
    if (stands && this.#steps.length >= unseenSamples) this.#steps.shift();
    return this.#steps.push({ seconds, amps: quickAmps ?? amps ?? 0, rpm: rpm ?? 0, clipped }) < mostSamples;
  }

  /** `idle` is how the run settled, at this `voltage`. */
  inertia(plate: Motor, motor: InductionMotor, idle: Steady, voltage: number): number {
    return this.#byClutch ? this.#byImpulse(motor, idle, voltage) : this.#byHeat(plate, motor, idle, voltage);
  }

  /** A start leaves as much heat in the rotor as it gives the load in motion, at any voltage: so ∫I² dt goes with inertia. */
  #byHeat(plate: Motor, motor: InductionMotor, idle: Steady, voltage: number): number {
    let [heat, elapsed, lastAmps, inStar] = [0, 0, 0, plate.starter === "star-delta"];
    for (const step of this.#steps) {
      const amps = step.clipped ? Math.max(step.amps, lockedRatio * plate.ratedAmps * voltage) : step.amps;
      elapsed += step.seconds;
      if (elapsed > 0.5 && amps > 1.5 * lastAmps) inStar = false;
      // In delta a line carries √3 times a winding's current, and in star only once.
      heat += Math.max(0, (inStar ? 3 : 1) * amps ** 2 - idle.amps ** 2) * step.seconds;
      lastAmps = amps;
      if (step.rpm > upShare * idle.rpm) break;
    }
    return (
      (2 * motor.ratedSlip * heat) / (plate.ratedAmps ** 2 - Math.min(plate.noLoadAmps, 0.9 * plate.ratedAmps) ** 2)
    );
  }

  /** Through a clutch the motor stays near its speed, where its current tells its torque. */
  #byImpulse(motor: InductionMotor, idle: Steady, voltage: number): number {
    const idleTorque = motor.torqueAtAmps(idle.amps, voltage);
    let impulse = 0;
    for (const { amps, seconds } of this.#steps)
      if (amps > 1.04 * idle.amps) impulse += (motor.torqueAtAmps(amps, voltage) - idleTorque) * seconds;
    return impulse;
  }
}
