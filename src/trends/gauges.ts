import { InductionMotor } from "../design/induction-motor.js";
import type { Motor } from "../design/model.js";
import { hasMotorDrive, motorOf } from "../design/running.js";
import type { Reading } from "../monitor/events.js";
import type { Hardware } from "../monitor/hardware.js";
import type { Sample } from "../monitor/sample.js";
import { hasSenses } from "../monitor/sensors/senses.js";
import { Coast } from "./coast.js";
import type { TrendId } from "./kinds.js";
import { RunUp } from "./run-up.js";
import type { Measure } from "./series.js";
import { type Steady, SteadySpells } from "./steady.js";

const longestGapMs = 1000;
/** Within this time of idling, the voltage is taken to be what it was. */
const sameVoltageMs = 12_000;
/** In rated torques above idle. A lighter cut hardly moves the current, and a heavier one bends the line of slip. */
const cutTorque = { least: 0.3, most: 1.2 };
/** ASSUMED: more dry friction than this share of rated torque is a brake that came on with the stop button. */
const mostDryTorque = 0.2;
/** A lighter load than this runs up within a sample or two. */
const leastInertiaSeconds = 0.15;
const mainsEveryMs = 120_000;
const quickLoad = ["speed", "quick load"] as const;

/** How the run idles, and what follows from that. */
interface Idle extends Steady {
  gear: string | null;
  plate: Motor;
  motor: InductionMotor;
  torque: number;
  voltage: number;
  /** What must be the same for two stops to be compared. */
  setting: string;
}

/** A drive holds the speed against slip, ramps it up and down, and hides the mains. */
export function isMeasurable(machine: Hardware): boolean {
  return !hasMotorDrive(machine) && machine.kind !== "variable";
}

/** Takes a measure of the machine's health from each cut, each free stop and each spell of idling. */
export class Gauges {
  readonly #machine: Hardware;
  readonly #isMeasurable: boolean;
  readonly #onMeasure: (trend: TrendId, measure: Measure) => void;
  #spells = new SteadySpells();
  #lastMs = Number.NEGATIVE_INFINITY;
  #mainsMs = Number.NEGATIVE_INFINITY;
  #stood = false;
  #idle: Idle | null = null;
  #cutIsMeasured = false;
  #runUp: RunUp | null = null;
  #inertia: number | null = null;
  #coast: Coast | null = null;

  constructor(machine: Hardware, onMeasure: (trend: TrendId, measure: Measure) => void) {
    this.#machine = machine;
    this.#isMeasurable = isMeasurable(machine);
    this.#onMeasure = onMeasure;
  }

  add(sample: Sample, reading: Reading): void {
    if (!this.#isMeasurable || sample.hz !== undefined) return;
    const ms = sample.timeMs - this.#lastMs;
    this.#lastMs = sample.timeMs;
    if (ms > longestGapMs + (sample.refreshMs ?? 0)) {
      this.#spells = new SteadySpells();
      this.#stood = false;
      this.#idle = this.#runUp = this.#inertia = this.#coast = null;
    }
    this.#followStop(sample, reading);
    this.#followStart(sample, reading, ms / 1000);
    const steady = this.#spells.add(sample, reading);
    if (!steady || sample.rpm === 0) return;
    if (steady.cutting) this.#measureCreep(steady, sample, reading);
    else this.#idles(steady, sample, reading);
  }

  /** A lathe with a clutch is weighed as that is let in, and any other as its motor starts. */
  #followStart(sample: Sample, { state, amps }: Reading, seconds: number): void {
    const { clutch } = this.#machine;
    const stands = state === "stopped" && sample.rpm === 0;
    if (state === "stopped") this.#idle = this.#inertia = this.#coast = null;
    const begins = clutch ? stands && amps : this.#stood && state !== "stopped";
    this.#stood = stands;
    if (begins && hasSenses(sample, quickLoad)) this.#runUp ??= new RunUp(clutch);
    else if (state === "stopped" || state === "cutting" || state === "coasting") this.#runUp = null;
    if (this.#runUp && !this.#runUp.add(sample, seconds, stands)) this.#runUp = null;
  }

  #followStop({ timeMs, rpm }: Sample, { state, at, amps }: Reading): void {
    const [idle, inertia] = [this.#idle, this.#inertia];
    if (!idle || !inertia || rpm === null) return;
    // What coasts must be what was weighed: with a clutch, that is without the motor's rotor.
    const isFree = state === "coasting" && (!this.#machine.clutch || (amps ?? 0) > 0);
    if (isFree) this.#coast ??= new Coast(timeMs, idle.rpm);
    if (!this.#coast || (isFree && this.#coast.add(timeMs, rpm))) return;
    const torque = (this.#coast.dryRate() ?? 0) * inertia;
    this.#coast = this.#inertia = null;
    if (torque > 0 && torque < mostDryTorque) this.#onMeasure("drag", [at, Math.log(torque), idle.setting]);
  }

  #idles(steady: Steady, sample: Sample, { at, gear: gearId }: Reading): void {
    const gear = this.#machine.gears.find(({ id }) => id === gearId) ?? null;
    const plate = motorOf(this.#machine, gear);
    const motor = this.#idle?.gear === gearId ? this.#idle.motor : new InductionMotor(plate, gear?.learned?.idleAmps);
    const torque = steady.powerKw / plate.ratedKw;
    const voltage = steady.amps > 0 ? motor.voltageAt(steady.amps, torque) : 1;
    // No mains is so far off: the motor is still in star, or has lost a phase.
    if (voltage < 0.75 || voltage > 1.25) return;
    const setting = gear && !gear.rangeRpm ? gear.id : `${gearId ?? ""}~${Math.round(4 * Math.log(steady.rpm))}`;
    // A variator that was turned since the start has another inertia.
    if (setting !== this.#idle?.setting) this.#inertia = null;
    this.#idle = { ...steady, gear: gearId, plate, motor, torque, voltage, setting };
    this.#cutIsMeasured = false;

    if (this.#runUp) {
      const seconds = this.#runUp.inertia(plate, motor, steady, voltage);
      this.#inertia = seconds > leastInertiaSeconds ? seconds : null;
      this.#runUp = null;
    }
    if (sample.timeMs - this.#mainsMs < mainsEveryMs || !(steady.volts || steady.amps)) return;
    this.#mainsMs = sample.timeMs;
    this.#onMeasure("mains", [at, Math.log(steady.volts || voltage), steady.volts ? "meter" : (gear?.motor ?? "")]);
  }

  /** The speed that a cut costs, less the rotor's own slip, for each rated torque. The torque must not come from slip. */
  #measureCreep(cut: Steady, sample: Sample, { at, gear }: Reading): void {
    const idle = this.#idle;
    if (!idle?.rpm || idle.gear !== gear || this.#cutIsMeasured || cut.endMs - idle.endMs > sameVoltageMs) return;
    const { motor, plate, voltage } = idle;
    const isMetered = sample.kw !== undefined;
    const torque = (isMetered ? cut.powerKw / plate.ratedKw : motor.torqueAtAmps(cut.amps, voltage)) - idle.torque;
    if (torque < cutTorque.least || torque > cutTorque.most) return;
    this.#cutIsMeasured = true;
    const frequency = cut.mainsHz && idle.mainsHz ? cut.mainsHz / idle.mainsHz : 1;
    const lost = 1 - cut.rpm / frequency / idle.rpm;
    const creep = lost / torque - motor.ratedSlip / voltage ** 2;
    this.#onMeasure("belt", [at, creep, `${plate === this.#machine.motor ? "" : "slow"}${isMetered ? "~meter" : ""}`]);
  }
}
