import type { Motor } from "../design/model.js";
import type { Machine } from "../machine/machine.js";
import type { Condition } from "./condition.js";
import { simulatedMotor } from "./motor.js";
import type { Feed, SimulatedMotor } from "./motor-feed.js";
import { bite, type Corners } from "./operations.js";

/** What is being done to the machine. Torques are at the motor's shaft, as shares of the plate's. */
export interface Controls extends Feed {
  /** The motor's plate in this gear. */
  plate: Motor;
  /** The spindle's speed at the motor's rated speed, in the gear that is really engaged. */
  gearRpm: number;
  /** Over a revolution. */
  cutTorque: number;
  /** Where the cut is interrupted. */
  corners: Corners | undefined;
  /** The most that belt and clutch can pass; 0 with the clutch thrown out. */
  grip: number;
  /** The belt's loss of speed beyond its normal creep, as a share. */
  slip: number;
  braking: boolean;
  jammed: boolean;
  /** Turning the chuck by hand. */
  handRpm: number;
}

// Assumed figures. An inertia is given as the seconds that rated torque needs to bring it to rated speed.
const rotorSeconds = 0.15;
const gearingSeconds = 0.05;
const chuckSecondsAtTop = 2.5;
/** A machine whose top speed is below this has no chuck's worth of inertia or churning. */
const leastTopRpm = 500;
/** A V-belt rides a little off its pulleys' nominal diameters. */
const pitchLoss = 0.001;
const friction = { windage: 0.01, dry: 0.025, oil: 0.02, oilAtTop: 0.1 };
/** The oil's drag doubles for each such fall below 40 °C. */
const oilDoublingC = 25;
const oilWarming = { riseC: 20, seconds: 1800 };
/** The iron's losses warm a motor at any load, and the copper's do the rest. At rest it has no fan. */
const motorWarming = { ironShare: 0.5, seconds: 700, coolingSeconds: 2400 };

function warmthAfter(warmth: number, current: number, seconds: number): number {
  if (current === 0) return warmth * (1 - seconds / motorWarming.coolingSeconds);
  const settled = motorWarming.ironShare + (1 - motorWarming.ironShare) * current ** 2;
  return warmth + ((settled - warmth) * seconds) / motorWarming.seconds;
}

/** The motor and the spindle as two inertias, joined by a belt that creeps and can slide. */
export class Headstock {
  rpm = 0;
  /** As a share of the plate's. */
  motorSpeed = 0;
  /** What the motor gives the belt. */
  shaftKw = 0;
  dragTorque = 0;
  /** What turns with the spindle, as the seconds that rated torque needs to bring it to speed. */
  spindleSeconds = gearingSeconds;
  /** The belt and the clutch hold. */
  coupled = false;
  motor: SimulatedMotor;

  readonly #machine: Machine;
  readonly #condition: Condition;
  #plate: Motor;
  #beltTorque = 0;
  #oilDrag = 1;
  /** The spindle's, in revolutions. */
  #angle = 0;

  constructor(machine: Machine, condition: Condition) {
    this.#machine = machine;
    this.#condition = condition;
    this.#plate = machine.motor;
    this.motor = simulatedMotor(machine, machine.motor, condition);
  }

  /** What changes slowly: the warmth of oil and motor, and a two-speed motor's winding. */
  prepare({ plate }: Controls, seconds: number): void {
    const condition = this.#condition;
    const settledC = condition.shopC + (this.rpm > 0 ? oilWarming.riseC : 0);
    condition.oilC += ((settledC - condition.oilC) * seconds) / oilWarming.seconds;
    this.#oilDrag = 2 ** ((40 - condition.oilC) / oilDoublingC);
    if (condition.warmth !== undefined) condition.warmth = warmthAfter(condition.warmth, this.motor.current, seconds);

    if (plate === this.#plate) return;
    this.motorSpeed *= this.#plate.ratedRpm / plate.ratedRpm;
    this.#plate = plate;
    this.motor = simulatedMotor(this.#machine, plate, condition);
  }

  step(controls: Controls, seconds: number): void {
    const { motor } = this;
    const { plate, gearRpm } = controls;
    const condition = this.#condition;
    motor.step(controls, this.motorSpeed, seconds);

    const speed = this.rpm / gearRpm;
    const revolutions = (this.rpm / 60) * seconds;
    const cut = controls.cutTorque * (controls.corners ? bite(controls.corners, this.#angle, revolutions) : 1);
    this.#angle = (this.#angle + revolutions) % 1;
    const load = cut + this.#resist(controls, speed);
    const creep = pitchLoss + condition.beltCreepPerKw * plate.ratedKw * this.#beltTorque;
    const ratio = Math.max(0, 1 - creep - controls.slip);

    // An implicit step: where each end would get to alone, and then the belt's pull that keeps them together.
    const motorYield = seconds / (rotorSeconds + motor.stiffness * seconds);
    const spindleYield = controls.jammed ? 0 : seconds / this.spindleSeconds;
    const motorAlone = this.motorSpeed + (motor.torque - friction.windage) * motorYield;
    const spindleAlone = controls.jammed ? 0 : speed - load * spindleYield;
    const toKeepUp = (ratio * motorAlone - spindleAlone) / (ratio * motorYield + spindleYield);
    // Friction and a cut can hold the spindle still, but can't turn it backwards.
    const needed = Math.min(toKeepUp, motorAlone / motorYield);
    const belt = Math.max(-controls.grip, Math.min(controls.grip, needed));

    this.coupled = Math.abs(needed) < controls.grip;
    // The belt's stretch takes a moment to travel round it.
    this.#beltTorque += Math.min(1, seconds / (0.1 + 0.03 * this.spindleSeconds)) * (belt - this.#beltTorque);
    this.motorSpeed = Math.max(0, motorAlone - belt * motorYield);
    this.shaftKw = belt * this.motorSpeed * plate.ratedKw;
    const drivenRpm = (spindleAlone + belt * spindleYield) * gearRpm;
    this.rpm = Math.max(drivenRpm > 1e-6 ? drivenRpm : 0, controls.handRpm);
  }

  /** Sets the inertia and the drag, and gives all that holds the spindle back but the cut. */
  #resist({ plate, gearRpm, braking }: Controls, speed: number): number {
    const { motor, topRpm, startSeconds } = this.#machine;
    const { chuckInertia, drag } = this.#condition;
    // Seen from the motor, what turns with the spindle counts with the square of the gear's speed.
    const reflected = ((gearRpm / Math.max(topRpm, leastTopRpm)) ** 2 * motor.ratedKw) / plate.ratedKw;
    const chuckSeconds = Math.min(chuckSecondsAtTop, startSeconds / 2) * reflected;
    this.spindleSeconds = gearingSeconds + chuckInertia * chuckSeconds;
    this.dragTorque = drag * (friction.dry + this.#oilDrag * speed * (friction.oil + friction.oilAtTop * reflected));
    return this.dragTorque + (braking ? 0.1 + chuckSeconds / 3 : 0);
  }
}
