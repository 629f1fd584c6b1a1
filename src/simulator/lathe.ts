import type { Gear } from "../design/model.js";
import type { Machine } from "../machine/machine.js";
import type { Frame } from "../sources/source.js";
import { Chance } from "./chance.js";
import { type Condition, usualCondition } from "./condition.js";
import { ratedLimitKw, type Setting, settingOf } from "./dial.js";
import { type Fault, modelOf, type Signals } from "./faults.js";
import { type Controls, Headstock } from "./headstock.js";
import { type Instructions, job } from "./job.js";
import { towards } from "./motor-feed.js";
import type { Pass } from "./operations.js";
import { Sensors, stepSeconds } from "./sensors.js";
import { Supply } from "./supply.js";

/** The motor's circuit is solved about once in each cycle of the mains. */
const partsOfStep = 5;
const shiftSeconds = 2;
/** Time at full speed before anything else is done, as a machinist looks before cutting. */
const readySeconds = 2.5;
/** From switching off to finding the brake. */
const brakeDelaySeconds = 0.6;
/** From end to end of a variator's handwheel. */
const windSeconds = 8;
/** A clutch is let in by hand: it passes this many times rated torque more each second. */
const clutchRate = 1;

/** What really happened in the last step, to judge a monitor by. */
export interface Truth {
  rpm: number;
  amps: number;
  /** At the motor's shaft, drag included. */
  shaftKw: number;
  /** The same, but in an interrupted cut the mean over a revolution. */
  meanKw: number;
  /** The same, but in an interrupted cut what the teeth feel at a corner. */
  peakKw: number;
  limitKw: number;
  cutting: boolean;
  /** The name of the unscripted operation, while its tool is in the work. */
  operation: string | null;
  /** The fault in force; one that is wished for begins only when the machinist is ready. */
  fault: Fault | null;
}

/** A machine with a machinist who stops it to shift. It has no clock: each step is a tenth of a second. */
export class SimulatedLathe {
  readonly instructions: Instructions;
  readonly condition: Condition;
  readonly truth: Truth = {
    rpm: 0,
    amps: 0,
    shaftKw: 0,
    meanKw: 0,
    peakKw: 0,
    limitKw: 0,
    cutting: false,
    operation: null,
    fault: null,
  };

  readonly #machine: Machine;
  readonly #chance: Chance;
  readonly #supply: Supply;
  readonly #headstock: Headstock;
  readonly #sensors: Sensors;
  readonly #job: ReturnType<typeof job>;
  #jobSecondsLeft = 0;
  #pass: Pass | undefined;
  #gear: Gear | undefined;
  #turned = 0;
  #levers: (string | null)[] = [];
  #faultSeconds = 0;
  #shiftedSeconds = 0;
  #drivenSeconds = 0;
  #undrivenSeconds = 0;
  #atSpeedSeconds = 0;

  constructor(machine: Machine, seed: number, condition: Partial<Condition> = {}) {
    this.condition = { ...usualCondition(machine), ...condition };
    this.#machine = machine;
    this.#chance = new Chance(seed);
    this.#supply = new Supply(this.#chance);
    this.#headstock = new Headstock(machine, this.condition);
    this.#sensors = new Sensors(machine, this.condition, this.#chance);
    this.#job = job(machine, this.#chance, seed, this.condition);
    const [first, seconds] = this.#job.next().value;
    const atRest = { running: false, declutched: false, jogging: false, gear: null, dial: 0, cutPercent: 0, cutKw: 0 };
    this.instructions = { automatic: true, ...atRest, fault: null, ...first };
    this.#jobSecondsLeft = seconds;
    this.#engage();
  }

  /** The frame that the board sends for the next tenth of a second, or null if it is not heard. */
  step(): Frame | null {
    const { instructions, truth } = this;
    const needsRest = modelOf(instructions.fault)?.atRest || modelOf(truth.fault)?.atRest;
    const shifting =
      (this.#gear?.id ?? null) !== instructions.gear || (instructions.fault !== truth.fault && needsRest === true);
    const ready = this.#atSpeedSeconds > readySeconds + (this.#gear ? 120 / this.#gear.designRpm : 0);
    if (!shifting && instructions.fault !== truth.fault && (ready || instructions.fault === null)) this.#beginFault();

    this.#supply.step(this.condition.grid, this.condition.mainsPercent, stepSeconds);
    this.#turned = towards(this.#turned, instructions.dial, stepSeconds / windSeconds);
    const setting = settingOf(this.#machine, this.#gear, this.#turned);
    const controls = this.#operate(setting, shifting);
    const signals: Signals = { levers: [...this.#levers], pulses: true, strayPerSecond: 0, current: true, link: true };
    if (shifting) this.#shift(controls, signals);
    this.#load(controls, signals, ready);
    this.#run(controls, signals);

    const idle = !instructions.running || instructions.declutched || instructions.jogging;
    if (instructions.automatic && !shifting && (ready || idle)) this.#work();
    const frame = this.#sensors.read(signals.levers, this.#headstock.motor.frequency * this.#machine.mainsHz);
    return signals.link ? frame : null;
  }

  /** The buttons, the clutch and the brake. */
  #operate({ gearRpm, dial }: Setting, shifting: boolean): Controls {
    const { instructions, condition } = this;
    const { motor, clutch } = this.#machine;
    const headstock = this.#headstock;
    const hasClutch = clutch && this.#gear !== undefined;
    // With a clutch the motor is left running for a shift, unless its own speed may have to change.
    const on = instructions.running && (!shifting || (hasClutch && !motor.slow && headstock.motor.started));
    const motorAtSpeed = headstock.motor.started && headstock.motorSpeed > 0.8 * dial;
    const clutchIn = !shifting && !instructions.declutched && (motorAtSpeed || this.#drivenSeconds > 0);
    const driven = on && (!hasClutch || clutchIn);
    this.#drivenSeconds = driven ? this.#drivenSeconds + stepSeconds : 0;
    this.#undrivenSeconds = driven ? 0 : this.#undrivenSeconds + stepSeconds;
    const atSpeed = this.#atSpeedSeconds > 0 || (motorAtSpeed && headstock.coupled);
    this.#atSpeedSeconds = driven && atSpeed ? this.#atSpeedSeconds + stepSeconds : 0;
    return {
      on,
      dial,
      braked: condition.braked,
      phaseLost: false,
      volts: this.#supply.volts,
      frequency: this.#supply.frequency,
      plate: (this.#gear?.motor === "slow" && motor.slow) || motor,
      gearRpm,
      cutTorque: 0,
      corners: undefined,
      grip: hasClutch ? Math.min(condition.beltGrip, clutchRate * this.#drivenSeconds) : condition.beltGrip,
      slip: 0,
      braking: condition.braked && this.#undrivenSeconds > brakeDelaySeconds && (hasClutch || !headstock.motor.current),
      jammed: false,
      handRpm: 0,
    };
  }

  /** The cut, and the fault if there is one. */
  #load(controls: Controls, signals: Signals, ready: boolean): void {
    const { instructions, truth } = this;
    const headstock = this.#headstock;
    const { ratedKw } = controls.plate;
    const limit = ratedLimitKw(this.#machine, this.#gear, controls) / ratedKw;
    const cutTo = (share: number): number => Math.max(0, share * limit - headstock.dragTorque);
    const mayCut = ready && this.#drivenSeconds > 0;
    const pass = mayCut && instructions.automatic ? this.#pass : undefined;
    truth.operation = pass?.operation ?? null;
    controls.corners = pass?.corners;
    if (mayCut) {
      const asked = cutTo(instructions.cutPercent / 100) + instructions.cutKw / ratedKw;
      const sharp = pass?.torqueAt(pass.seconds - this.#jobSecondsLeft, cutTo(1)) ?? asked;
      controls.cutTorque = sharp * (1 + this.condition.toolWear) * (1 + this.#chance.noise(0.03));
    }
    const seconds = this.#faultSeconds;
    modelOf(truth.fault)?.apply(controls, signals, { machine: this.#machine, headstock, limit, cutTo, seconds });
    this.#faultSeconds += stepSeconds;
    // Below its rated speed a drive's limit is one of torque.
    truth.limitKw = limit * ratedKw * (controls.dial < 1 ? truth.rpm / controls.gearRpm : controls.dial);
    truth.cutting = controls.cutTorque > 0;
  }

  #run(controls: Controls, signals: Signals): void {
    const { truth } = this;
    const headstock = this.#headstock;
    const seconds = stepSeconds / partsOfStep;
    headstock.prepare(controls, stepSeconds);
    truth.shaftKw = 0;
    for (let part = 0; part < partsOfStep; part++) {
      headstock.step(controls, seconds);
      truth.rpm = headstock.rpm;
      truth.amps = headstock.motor.current * controls.plate.ratedAmps;
      truth.shaftKw += headstock.shaftKw / partsOfStep;
      const [rpm, amps] = [signals.pulses ? truth.rpm : 0, signals.current ? truth.amps : 0];
      this.#sensors.watch(rpm, amps, signals.strayPerSecond, seconds);
    }
    const { corners, cutTorque, plate, gearRpm } = controls;
    const kwAt = (torque: number): number => ((torque + headstock.dragTorque) * plate.ratedKw * truth.rpm) / gearRpm;
    truth.meanKw = corners ? kwAt(cutTorque) : truth.shaftKw;
    truth.peakKw = corners ? kwAt(cutTorque / corners.engaged) : truth.shaftKw;
  }

  #work(): void {
    this.#jobSecondsLeft -= stepSeconds;
    if (this.#jobSecondsLeft > 0) return;
    const [change, seconds, pass] = this.#job.next().value;
    this.#pass = pass;
    Object.assign(this.instructions, change);
    this.#jobSecondsLeft = seconds;
  }

  /** Waits for the spindle to stop, then moves the levers while rocking the chuck to find the teeth. */
  #shift(controls: Controls, signals: Signals): void {
    if (this.#shiftedSeconds === 0 && this.truth.rpm > 0) return;
    this.#shiftedSeconds += stepSeconds;
    if (this.#shiftedSeconds > 0.6 * shiftSeconds) {
      signals.levers.fill(null);
      controls.handRpm = Math.min(10, 0.15 * controls.gearRpm);
    }
    if (this.#shiftedSeconds < shiftSeconds) return;
    this.#shiftedSeconds = 0;
    controls.handRpm = 0;
    this.#engage();
    if (modelOf(this.instructions.fault)?.atRest) this.#beginFault();
    else this.truth.fault = null;
  }

  #engage(): void {
    const { gears, levers } = this.#machine;
    const gear = gears.find(({ id }) => id === this.instructions.gear);
    this.#gear = gear;
    this.#turned = this.instructions.dial;
    this.#levers = levers.map(
      ({ id, positions }, at) => gear?.levers[id] ?? this.#levers[at] ?? positions[0]?.name ?? null,
    );
  }

  #beginFault(): void {
    this.truth.fault = this.instructions.fault;
    this.#faultSeconds = 0;
  }
}
