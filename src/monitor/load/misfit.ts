// Two things seldom change at once, so a current that does not fit is put down to its likeliest single cause.
// A cause's cost is the square of its size in standard deviations. Every figure here is ASSUMED.

import { type InductionMotor, solve } from "../../design/induction-motor.js";
import { type CurrentMeasure, mostUnrest, type SpeedMeasure } from "./measures.js";

/** The usual size of a sudden step: in the voltage; in the free speed, as a generator sags or a belt slips; in a cut. */
const step = { voltage: 0.05, steadyVoltage: 0.02, free: 0.02, timedFree: 0.005, torque: 0.1 };
export const voltages = { lowest: 0.6, highest: 1.3 };
/** A rise of 10 % in the mains adds 35 % to the idle current, and a lost phase 40 to 70 %. */
const mostVoltageRise = 1.37;
/** A cause must leave no more than this share of the current unexplained for each unit of its cost. */
const ampsError = 0.02;
/** The costs of causes that have no usual size, and the most that a large one costs. */
const costs = { unseenCut: 0.3, gain: 1, lostSpeed: 2, coincidence: 3, blows: 2.5, shortfall: 6, lostPhase: 9 };
/** A slip is far from what was thought more often than a normal distribution has it. */
const gainTail = 2;
const never = Number.POSITIVE_INFINITY;

/** What the estimate holds, with this sample's speed in it. */
export interface Belief {
  torque: number;
  /** The torque of the last few seconds. */
  earlierTorque: number;
  drag: number;
  voltage: number;
  voltageVariance: number;
  /** The voltage with which this run began, to which it may well step back. */
  firstVoltage: number;
  gain: number;
  gainVariance: number;
  freeVariance: number;
  cutting: boolean;
  wasExcess: boolean;
  /** It was the current that changed, and not the speed. */
  currentMoved: boolean;
  /** This is the first sample of a motor whose voltage may be any. */
  isVoltageUnknown: boolean;
  /** Any voltage below this is as likely as another. */
  freeVoltage: number;
}

export interface Cause {
  /** "speed": the speed misleads, or there is none. "excess" and "shortfall": the current does. */
  cause: "speed" | "voltage" | "gain" | "excess" | "shortfall";
  cost: number;
  torque: number;
  /** The new voltage or gain, or by how much the free speed has moved. */
  value: number;
}

/** What it costs to hold that something else changed just as the load did. */
export function changeCost({ torque, earlierTorque }: Pick<Belief, "torque" | "earlierTorque">): number {
  return Math.min(costs.coincidence, ((torque - earlierTorque) / step.torque) ** 2);
}

function byVoltage(
  { amps, unrest, steadyVoltage }: CurrentMeasure,
  hasSpeed: boolean,
  motor: InductionMotor,
  belief: Belief,
): Cause {
  const { voltage } = belief;
  const known = Math.max(0, belief.torque);
  // The torque that a slip stands for goes with the square of the voltage.
  const torqueAt = (other: number): number => (hasSpeed ? known * (other / voltage) ** 2 : known);
  const value = solve((other) => motor.ampsAt(torqueAt(other), other), amps, voltages.lowest, voltages.highest);
  const torque = torqueAt(value);
  const stepped = Math.min(Math.abs(value - voltage), Math.abs(value - belief.firstVoltage));
  const variance = belief.voltageVariance + (steadyVoltage ? step.steadyVoltage : step.voltage) ** 2;
  const change = changeCost(belief.currentMoved ? { torque, earlierTorque: known } : belief);
  // A voltage that falls just so as to hide a new load from the current is a coincidence too.
  const hides = hasSpeed && !belief.currentMoved && value < voltage && known > belief.earlierTorque + step.torque / 2;
  const coincidence = belief.wasExcess || hides ? costs.coincidence : change;
  const left = ((motor.ampsAt(torque, value) / amps - 1) / ampsError) ** 2;
  const isRising = hasSpeed && unrest > mostUnrest;
  const isPossible = belief.isVoltageUnknown || (!isRising && amps < mostVoltageRise * motor.ampsAt(known, voltage));
  const cost = isPossible ? stepped ** 2 / variance + coincidence + left : never;
  return { cause: "voltage", cost: value < belief.freeVoltage ? 0 : cost, torque, value };
}

export function likeliestCause(
  current: CurrentMeasure,
  speed: SpeedMeasure | null,
  motor: InductionMotor,
  belief: Belief,
): Cause {
  const { amps } = current;
  const { drag, voltage, gain, cutting } = belief;
  const torque = amps > motor.ampsAt(drag, voltage) ? motor.torqueAtAmps(amps, voltage) : drag;
  const left = ((motor.ampsAt(torque, voltage) / amps - 1) / ampsError) ** 2;
  const causes = [byVoltage(current, speed !== null, motor, belief)];
  const add = (cause: Cause["cause"], cost: number, value = 0) => causes.push({ cause, cost, torque, value });
  if (!speed) add("speed", costs.unseenCut + left);
  else {
    const moved = (torque - belief.torque) * gain * motor.slipPerTorque(voltage, speed.frequency);
    const variance = belief.freeVariance + (speed.timed ? step.timedFree : step.free) ** 2;
    // A speed that rose just as the load did would be a coincidence, unless a drive holds it or it was not known.
    const isLikely = moved < 0 || belief.torque < -step.torque || speed.isHeld;
    const size = isLikely ? Math.min(costs.lostSpeed, moved ** 2 / variance) : moved ** 2 / belief.freeVariance;
    // A current that falls away under a steady speed is no fault of the speed's.
    const isSteady = cutting && changeCost(belief) < 1 && !speed.isHeld;
    if (belief.currentMoved && isSteady && moved < 0) add("shortfall", costs.shortfall);
    else add("speed", left + size + (belief.currentMoved || !isLikely ? costs.coincidence : 0), moved);
    // An interrupted cut or a slipping belt may have taught a wrong slip, so one nearer the plate's is welcome.
    const needed = (gain * (belief.torque - drag)) / (torque - drag);
    const gainCost =
      Math.abs(needed - 1) < Math.abs(gain - 1) ? costs.gain : (needed - gain) ** 2 / (gainTail * belief.gainVariance);
    if (cutting && torque > drag && needed > motor.leastGain)
      add("gain", gainCost + changeCost(belief) / costs.coincidence, needed);
    if (!isLikely) add("excess", cutting ? costs.blows : costs.lostPhase);
  }
  return causes.reduce((best, each) => (each.cost < best.cost ? each : best));
}
