// How an induction motor's current and speed answer to load and voltage. Torque is a share of the rated torque;
// voltage is a share of that at which the idle current was taken.
import type { Motor } from "./model.js";

/**
 * Iron saturates, so the magnetising current is ψ · (1 + 0.3 ψ⁷): about voltage^2.7. The curve is that of a measured
 * 2.2 kW motor (Qu, Ranta, Hinkkanen and Luomi, IEEE Trans. Ind. Appl., 2012).
 */
const saturation = 0.3;
/** Load current drops voltage in the stator, which takes this many rated slips off the square of the magnetising current. */
const reliefPerSlip = 7;
/** ASSUMED: what a sound belt loses by creep at rated torque. */
const beltCreep = 0.008;
/** Slip grows faster than torque: by this share from no load to rated load, in the equivalent circuit of that motor. */
const bend = 0.14;
/** ASSUMED: the most by which blows add to the slip of their mean. */
const mostBent = 1.6;
/** ASSUMED: a motor slips no less than this share of its plate's slip. IEC 60034-1 allows 70 % below 1 kW, and 80 % above. */
const leastSlipShare = 0.6;

/** The magnetising current at a voltage, as a share of that at 1. */
export function magnetising(voltage: number): number {
  const square = voltage * voltage;
  return (voltage * (1 + saturation * square * square * square * voltage)) / (1 + saturation);
}

/** Where a rising function reaches a value, by halving; one of the ends if it does not. */
export function solve(rising: (x: number) => number, value: number, low: number, high: number): number {
  for (let step = 0; step < 11; step++) {
    const middle = (low + high) / 2;
    if (rising(middle) < value) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

export class InductionMotor {
  readonly ratedSlip: number;
  readonly #idleAmps: number;
  readonly #relief: number;
  /** The square of the part of the rated current that makes torque. */
  readonly #loadSquare: number;

  constructor(motor: Motor, idleAmps = motor.noLoadAmps) {
    this.ratedSlip = Math.max(0.005, 1 - motor.ratedRpm / motor.synchronousRpm);
    this.#idleAmps = Math.min(idleAmps, 0.95 * motor.ratedAmps);
    this.#relief = Math.min(0.35, reliefPerSlip * this.ratedSlip);
    this.#loadSquare = motor.ratedAmps ** 2 - this.#idleAmps ** 2 * (1 - this.#relief);
  }

  /** I² = Im(v)² · (1 − relief · t) + (IL · t / v)²: the two currents stand at right angles. */
  ampsAt(torque: number, voltage: number): number {
    const idle = this.#idleAmps * magnetising(voltage);
    const load = torque / voltage;
    return Math.sqrt(Math.max(0, idle * idle * (1 - this.#relief * torque) + this.#loadSquare * load * load));
  }

  /** The greater root of `ampsAt`; 0 for a current that no load gives. */
  torqueAtAmps(amps: number, voltage: number): number {
    const idle = this.#idleAmps * magnetising(voltage);
    const a = this.#loadSquare / (voltage * voltage);
    const halfB = (idle * idle * this.#relief) / 2;
    const discriminant = halfB * halfB + a * (amps * amps - idle * idle);
    return discriminant > 0 ? (halfB + Math.sqrt(discriminant)) / a : 0;
  }

  voltageAt(amps: number, torque: number): number {
    return solve((voltage) => this.ampsAt(torque, voltage), amps, 0.45, 1.45);
  }

  /** The share of its free speed that the spindle loses for each rated torque, at half load: slip, and creep. */
  slipPerTorque(voltage: number, frequency: number): number {
    return (0.95 * this.ratedSlip) / (voltage * voltage * frequency) + beltCreep;
  }

  /** The least share of the expected slip that it may have: a stiff, cold rotor, and a belt that does not creep. */
  get leastGain(): number {
    return (leastSlipShare * this.ratedSlip) / this.slipPerTorque(1, 1);
  }

  /** ln(free speed ÷ speed) at a steady torque. */
  lostAt(torque: number, voltage: number, frequency: number): number {
    return (this.slipPerTorque(voltage, frequency) * torque * (1 + bend * torque)) / (1 + bend / 2);
  }

  /**
   * The slip for each unit of the mean torque at which a motor that slips as its plate says loses `lost` of its speed.
   * `peaks` is that torque's root mean square, where it is known to be more.
   */
  slipPerTorqueAt(lost: number, voltage: number, frequency: number, peaks = 0): number {
    // lost = atNoLoad · (mean + bend · mean square)
    const atNoLoad = this.slipPerTorque(voltage, frequency) / (1 + bend / 2);
    const straight = Math.max(0, lost) / atNoLoad;
    const smooth = (1 + Math.sqrt(1 + 4 * bend * straight)) / 2;
    const inBlows = straight / Math.max(straight - bend * peaks ** 2, straight / mostBent);
    return atNoLoad * Math.max(smooth, inBlows || 0);
  }
}
