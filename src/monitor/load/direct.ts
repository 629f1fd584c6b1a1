// Sources that tell the torque by themselves: a power meter, a drive's own figure, or a DC motor's current.
import { leastCutByArmature } from "../../design/least-cut.js";
import type { Gear, Motor } from "../../design/model.js";
import type { Sample } from "../sample.js";

/** The share of a motor's losses at rated load that it has with no load (Haumer and others, Modelica Conference 2009). */
const fixedLossShare = 0.37;

export interface DirectSource {
  /** As a share of the rated torque. `drag` is what the headstock should take with no cut. */
  torque(sample: Sample, motor: Motor, frequency: number, gear: Gear | null, drag: number): number;
  /** ASSUMED: how far above idling a cut begins, and the figure's standard error, as shares of the rated torque. */
  leastCut: number;
  error: number;
}

/** Input less losses. The efficiency is ASSUMED from the motor's size: 83 % at 2.2 kW, 90 % at 18.5 kW. */
export const meter: DirectSource = {
  leastCut: 0.07,
  error: 0.015,
  torque({ kw = 0 }, motor, frequency) {
    const lostShare = Math.min(0.4, 0.21 * motor.ratedKw ** -0.27 * (motor.type === "single-phase" ? 1.3 : 1));
    const losses = lostShare / (1 - lostShare);
    // input = frequency · t + fixed + copper · t², of which the iron's half of the fixed losses falls with the speed.
    const fixed = (losses * fixedLossShare * (1 + Math.min(1, frequency))) / 2;
    const copper = losses * (1 - fixedLossShare) * Math.max(1, frequency) ** 2;
    const rest = Math.max(0, kw / motor.ratedKw - fixed);
    return (Math.sqrt(frequency ** 2 + 4 * copper * rest) - frequency) / (2 * copper);
  },
};

/** Above its rated speed a drive's figure is a share of rated power, and below it of rated torque. */
export const drive: DirectSource = {
  leastCut: 0.03,
  error: 0.015,
  torque: ({ loadPercent = 0 }, _, frequency) => loadPercent / 100 / Math.max(1, frequency),
};

/** With a constant field, torque is in proportion to the armature's current. */
export const armature: DirectSource = {
  leastCut: leastCutByArmature,
  error: 0.04,
  torque({ amps }, motor, _, gear, drag) {
    // Measured with the spindle turning, the idle current has the headstock's drag in it.
    const measured = gear?.learned?.idleAmps;
    const idleAmps = Math.min(measured ?? motor.noLoadAmps, 0.5 * motor.ratedAmps);
    const idle = measured ? drag : 0;
    return Math.max(0, idle + ((1 - idle) * ((amps ?? 0) - idleAmps)) / (motor.ratedAmps - idleAmps));
  },
};

export function directSourceOf({ kw, loadPercent, amps }: Sample, motor: Motor): DirectSource | null {
  if (kw !== undefined) return meter;
  if (loadPercent !== undefined) return drive;
  return amps !== null && motor.type === "dc" ? armature : null;
}
