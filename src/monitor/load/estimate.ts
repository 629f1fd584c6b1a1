// The torque that best explains the measurements, and how sure it is. docs/reference/load.md gives the equations.
// Torques are shares of the rated one. Each doubt is a standard deviation, and every figure here is ASSUMED.

import type { InductionMotor } from "../../design/induction-motor.js";
import { follow } from "../smoothing.js";
import { Kalman } from "./kalman.js";
import { type CurrentMeasure, leastRipple, mostUnrest, type SpeedMeasure } from "./measures.js";
import { changeCost, likeliestCause, voltages } from "./misfit.js";

/** The states: the cut's torque, the headstock's drag, the voltage, the slip against the plate's, and ln(speed at no torque). */
const [CUT, DRAG, VOLTAGE, GAIN, FREE] = [0, 1, 2, 3, 4];

/** How far each may wander in a second. The free speed follows the supply, unless its frequency is measured. */
const walk = { cut: 0.3, drag: 0.0005, voltage: 0.005, gain: 0.002, free: 0.0002, timedFree: 0.00001 };
/** The doubts with which a run begins. Cold oil drags, and a cold rotor slips a fifth less than a warm one. */
const atFirst = { cut: 0.02, inCut: 0.3, drag: 0.01, changed: 0.1, voltage: 0.03, gain: 0.3, knownGain: 0.06 };
/** The least doubts: of a speed and of the model's current, as shares; of a torque that is given; and of an idle one, or one that is nearly a cut. */
const least = { speed: 0.0003, amps: 0.02, direct: 0.01, idling: 0.02, nearCut: 0.4 };
const bounds = { lowDragShare: 0.7, drag: 0.35, directDrag: 0.2, lowGain: 0.3, highGain: 3 };
/** A misfit of more than this many doubts is no chance. */
const gate = 2.5;
/** A cut teaches the slip once it has held within `calm` for `seconds`, and again when it has changed by `change`. */
const teaching = { calm: 0.04, seconds: 2, change: 0.2 };
/** Cold oil warms in about this much running. */
const warmingSeconds = 600;
/** No cut eases so smoothly that its current falls by this share before its speed rises. */
const leastDrop = 0.12;
/** A free speed with more doubt than this is a guess. */
const guessedFree = 0.005;
const smoothing = { seconds: 0.25, earlierSeconds: 2 };
/** A cut ends at this share of the torque at which it begins; or, up to `most` times that torque, at this share of its own. */
const ending = { share: 0.6, ownShare: 0.25, most: 1.5 };
/** The step over which a slope is taken. */
const nudge = 0.01;

export interface Beginning {
  /** What the headstock should take with no cut. */
  drag: number;
  /** It was under way before the first sample, so it may be in a cut. */
  joined: boolean;
  /** The motor has cooled since its slip was learned. */
  cold: boolean;
  /** Up to this voltage, the first current is put down to the voltage and not to a cut. */
  freeVoltage: number;
}

export class Estimate {
  torque = 0;
  /** The torque's variance by the filter alone, without the error of its model. */
  variance = 0;
  cutting = false;
  /** The current is more than the torque that the speed shows can explain, so it is left out. */
  excess = false;
  /** The current has fallen away while the speed still shows the cut, as when a clamp comes ajar. It is left out too. */
  shortfall = false;
  /** The speed has moved in a way that the current denies, as when a belt slips or a generator sags. */
  speedStrayed = false;
  /** The voltage when speed and current last showed the lathe idling. */
  idleVoltage: number;

  readonly #filter = new Kalman(5);
  #seconds = 0;
  #isFresh = true;
  #joined = false;
  #readShare = 1;
  #knowsVoltage: boolean;
  #currentMoved = false;
  #freeVoltage = 0;
  #leastDrag = 0;
  #firstVoltage = 1;
  #cut = 0;
  #earlierTorque = 0;
  #calmTorque = 0;
  #calmSeconds = 0;
  #taughtTorque = 0;
  /** What this sample's current adds to the torque, and takes off its variance, without being learned from. */
  #correction = 0;
  #surety = 0;

  constructor(gain = 1, gainVariance = atFirst.gain ** 2, voltage = 1) {
    this.#knowsVoltage = voltage !== 1;
    this.#filter.set(GAIN, gain, gainVariance);
    this.idleVoltage = voltage;
  }

  get drag(): number {
    return this.#filter.value(DRAG);
  }

  get voltage(): number {
    return this.#filter.value(VOLTAGE);
  }

  get gain(): number {
    return this.#filter.value(GAIN);
  }

  get gainVariance(): number {
    return this.#filter.covariance(GAIN);
  }

  get logFreeRpm(): number {
    return this.#filter.value(FREE);
  }

  begin({ drag, joined, cold, freeVoltage }: Beginning): void {
    const filter = this.#filter;
    filter.set(CUT, 0, (joined ? atFirst.inCut : atFirst.cut) ** 2);
    filter.set(DRAG, drag, atFirst.drag ** 2);
    filter.set(VOLTAGE, this.idleVoltage, atFirst.voltage ** 2);
    filter.set(GAIN, this.gain, Math.max(this.gainVariance, (cold ? 2 : 1) * atFirst.knownGain ** 2));
    this.#isFresh = true;
    this.#joined = joined;
    this.#firstVoltage = this.idleVoltage;
    this.#freeVoltage = freeVoltage;
    this.#leastDrag = bounds.lowDragShare * drag;
    this.cutting = this.excess = this.shortfall = false;
    this.#cut = this.#taughtTorque = 0;
  }

  /** Says what the free speed should be, before the first speed of a run or after a time with none. */
  expectFree(logRpm: number, doubt: number): void {
    this.#filter.set(FREE, logRpm, doubt ** 2);
  }

  /** Where the free speed is known that well, the first speed of a run shows the drag. */
  expectDrag(drag: number, doubt: number): void {
    this.#filter.set(DRAG, drag, doubt ** 2);
  }

  /** As the oil warms, what was put down to its drag must have been an error in the free speed. */
  warmUp(usualDrag: number, slip: number): void {
    const change = follow(this.drag, usualDrag, this.#seconds, warmingSeconds) - this.drag;
    this.#filter.state[DRAG] = this.drag + change;
    this.#filter.state[FREE] = this.logFreeRpm + slip * change;
  }

  /** Begins a sample. `voltageRatio` is a measured voltage over the one before it. */
  advance(seconds: number, voltageRatio = 1): void {
    this.#seconds = seconds;
    this.#correction = this.#surety = 0;
    this.speedStrayed = false;
    if (!this.#isFresh) this.#filter.loosen(CUT, walk.cut ** 2 * seconds);
    if (!this.cutting) this.#filter.loosen(DRAG, walk.drag ** 2 * seconds);
    this.#filter.state[VOLTAGE] = this.voltage * voltageRatio;
  }

  /** A figure that tells the torque by itself needs no guess at the drag. */
  takeTorque(torque: number): void {
    const filter = this.#filter;
    if (this.#isFresh) filter.set(DRAG, Math.min(torque, bounds.directDrag), least.direct ** 2);
    this.#leastDrag = 0;
    filter.set(CUT, torque - this.drag, 1);
    this.#setSlopes(1, 0, 0, 0);
    filter.observe(0, least.direct ** 2);
  }

  /** ln(rpm) = free − slip · (gain · cut + drag). `peaks` is the root mean square torque of a cut that comes in blows. */
  takeSpeed({ logRpm, noise, timed, frequency }: SpeedMeasure, motor: InductionMotor, peaks: number): void {
    const filter = this.#filter;
    const { gain, drag, voltage } = this;
    filter.loosen(FREE, (timed ? walk.timedFree : walk.free) ** 2 * this.#seconds);
    if (this.gainVariance < atFirst.gain ** 2) filter.loosen(GAIN, walk.gain ** 2 * this.#seconds);
    const lost = this.logFreeRpm - logRpm;
    const slip = motor.slipPerTorqueAt(lost / gain, voltage, frequency, this.cutting ? peaks : 0);
    const shown = (lost - slip * drag) / (gain * slip);
    const cut = this.cutting || this.#joined ? Math.max(0, shown) : 0;
    this.#setSlopes(-gain * slip, (2 * slip * (gain * cut + drag)) / voltage, this.cutting ? -slip * cut : 0, 1);
    filter.slopes[DRAG] = -slip;
    // A cut may change at once, so the one before says nothing against this speed. A run seldom begins in one.
    if (!this.#isFresh || (gain * slip * shown) ** 2 > gate ** 2 * filter.spread()) filter.set(CUT, shown, 1);
    filter.observe(gain * slip * (filter.value(CUT) - shown), least.speed ** 2 + noise ** 2);
  }

  takeCurrent(current: CurrentMeasure, speed: SpeedMeasure | null, motor: InductionMotor): void {
    const filter = this.#filter;
    const { amps, ripple, unrest, doubt, steadyVoltage } = current;
    const { voltage } = this;
    if (!this.excess && filter.covariance(VOLTAGE) < atFirst.voltage ** 2)
      filter.loosen(VOLTAGE, (steadyVoltage ? walk.voltage / 4 : walk.voltage) ** 2 * this.#seconds);
    const torque = Math.max(0, this.#total);
    const expected = motor.ampsAt(torque, voltage);
    const byTorque = Math.max(0, motor.ampsAt(torque + nudge, voltage) - expected) / nudge;
    this.#setSlopes(byTorque, (motor.ampsAt(torque, voltage + nudge) - expected) / nudge, 0, 0);
    // Such a clamp reads the same share of any current.
    if (!this.shortfall) this.#readShare = amps / expected;
    const strays = Math.abs(amps / expected / this.#readShare - 1) > 2 * gate * least.amps + unrest;
    this.shortfall &&= speed !== null && !strays;
    if (this.shortfall) return;
    const misfit = amps - expected;
    this.#currentMoved = misfit < 0 && (this.#currentMoved || unrest > leastDrop);
    const variance = (amps * (least.amps + ripple + unrest / 2 + doubt)) ** 2;
    const spread = filter.spread() + variance;
    const fits = misfit ** 2 < (this.excess && misfit > 0 ? 1 : gate) ** 2 * spread;
    const isLoaded = speed !== null && (this.cutting || filter.value(CUT) > teaching.change);

    // The current of a torque that comes in blows is more than that of their mean, so it only bounds the torque.
    const wasExcess = this.excess;
    const mostTorque = this.drag + (filter.value(CUT) * this.gain) / motor.leastGain;
    const isBeyond =
      this.cutting && !speed?.isHeld && amps > (1 + gate * least.amps) * motor.ampsAt(mostTorque, voltage);
    this.excess = isLoaded && ((isBeyond && fits) || (ripple > leastRipple && (fits || misfit > 0)));
    // A current that is still changing has no cause yet. But it is a bound at once on what a falling speed seems to show.
    const isCalm = changeCost({ torque, earlierTorque: this.#earlierTorque }) < 1;
    const waits = (!fits || !isLoaded) && speed && unrest > mostUnrest;
    if (this.excess || (waits && (misfit > 0 || isCalm || amps < (1 - mostUnrest) * motor.ampsAt(0, voltage)))) {
      if (!this.excess && misfit < 0 && !fits && !this.#isFresh) this.#correction = Math.min(0, this.torque - torque);
      this.excess ||= wasExcess;
      return;
    }
    if (!fits || (speed && this.#total < -teaching.change)) this.#explain(current, speed, motor, isLoaded, wasExcess);
    else if (!isLoaded || this.#teaches(torque)) filter.observe(misfit, variance);
    else {
      // The model's error is the same from one sample to the next, so learning from each would count it many times.
      const shared = filter.sharedWith(CUT) + filter.sharedWith(DRAG);
      this.#correction = (shared * misfit) / spread;
      this.#surety = shared ** 2 / spread;
    }
    this.#currentMoved &&= unrest > mostUnrest;
    if (speed && !isLoaded && !this.#isFresh && !this.excess && !this.speedStrayed) {
      this.idleVoltage = this.voltage;
      this.#knowsVoltage = true;
    }
  }

  /** Ends a sample. Unless it shows `leastCut` above the drag, the lathe is taken to idle, which trains the slow states. */
  conclude(leastCut: number, mayCut: boolean): void {
    const filter = this.#filter;
    const seconds = this.#isFresh ? Number.POSITIVE_INFINITY : this.#seconds;
    if (this.#isFresh) this.#firstVoltage = this.voltage;
    this.#setSlopes(1, 0, 0, 0);
    this.variance = Math.max(0, filter.spread() - this.#surety);
    const cut = filter.value(CUT) + this.#correction;
    this.torque = follow(this.torque, Math.max(0, cut + this.drag), seconds, smoothing.seconds);
    this.#cut = follow(this.#cut, cut, seconds, smoothing.seconds);
    this.#earlierTorque = follow(this.#earlierTorque, this.torque, seconds, smoothing.earlierSeconds);

    const wasCutting = this.cutting;
    const left = Math.min(ending.most * leastCut, ending.ownShare * (this.#earlierTorque - this.drag));
    this.cutting = mayCut && this.#cut > Math.max(left, leastCut * (wasCutting ? ending.share : 1));
    if (this.cutting && !wasCutting && !this.#isFresh) {
      // Idling has shown the speed at this drag, and a cut can tell no better.
      filter.set(DRAG, this.drag, 0);
      filter.set(FREE, this.logFreeRpm, Math.min(filter.covariance(FREE), least.speed ** 2));
      this.#taughtTorque = this.drag;
    } else if (!this.cutting && cut < ending.most * leastCut) this.#idle(cut, leastCut);
    filter.keepWithin(DRAG, this.#leastDrag, bounds.drag);
    filter.keepWithin(VOLTAGE, voltages.lowest, voltages.highest);
    filter.keepWithin(GAIN, bounds.lowGain, bounds.highGain);
    this.#isFresh = false;
  }

  get #total(): number {
    return this.#filter.value(CUT) + this.drag;
  }

  #setSlopes(torque: number, voltage: number, gain: number, free: number): void {
    const { slopes } = this.#filter;
    slopes[CUT] = slopes[DRAG] = torque;
    slopes[VOLTAGE] = voltage;
    slopes[GAIN] = gain;
    slopes[FREE] = free;
  }

  /** Takes "no cut" as a measurement, and the more loosely the more the torque looks like the beginning of one. */
  #idle(cut: number, leastCut: number): void {
    const filter = this.#filter;
    // No cut takes less than nothing, so what was taken for idling was more than that.
    if (this.#cut < -leastCut / 3) {
      if (this.drag > this.#leastDrag) filter.loosen(DRAG, this.#cut ** 2 * this.#seconds);
      filter.loosen(FREE, (least.idling * this.#cut) ** 2 * this.#seconds);
    }
    filter.slopes.fill(0);
    filter.slopes[CUT] = 1;
    filter.observe(-cut, least.idling ** 2 + ((least.nearCut * Math.max(0, this.#cut)) / leastCut) ** 2);
  }

  #teaches(torque: number): boolean {
    if (Math.abs(this.torque - this.#calmTorque) < teaching.calm) this.#calmSeconds += this.#seconds;
    else [this.#calmTorque, this.#calmSeconds] = [this.torque, 0];
    if (this.#calmSeconds < teaching.seconds || torque < this.#taughtTorque + teaching.change) return false;
    this.#taughtTorque = torque;
    return true;
  }

  #explain(
    current: CurrentMeasure,
    speed: SpeedMeasure | null,
    motor: InductionMotor,
    cutting: boolean,
    wasExcess: boolean,
  ): void {
    const filter = this.#filter;
    const { drag, voltage, gain, gainVariance } = this;
    const found = likeliestCause(current, speed, motor, {
      torque: this.#total,
      earlierTorque: this.#isFresh ? this.#total : this.#earlierTorque,
      drag,
      voltage,
      voltageVariance: filter.covariance(VOLTAGE),
      firstVoltage: this.#firstVoltage,
      gain,
      gainVariance,
      freeVariance: filter.covariance(FREE),
      cutting,
      wasExcess,
      currentMoved: this.#currentMoved,
      isVoltageUnknown: this.#isFresh && !(this.#joined && this.#knowsVoltage),
      freeVoltage: this.#isFresh && filter.value(CUT) < teaching.change ? this.#freeVoltage : 0,
    });
    this.excess = found.cause === "excess";
    this.shortfall = found.cause === "shortfall";
    if (found.cause === "speed" && speed) {
      // A free speed that was only a guess is put right. One that was measured stands, and the speed is left out.
      this.speedStrayed = found.value < 0 || (filter.covariance(FREE) < guessedFree ** 2 && !speed.isHeld);
      if (!this.speedStrayed) this.expectFree(this.logFreeRpm + found.value, found.value / 4);
    }
    if (found.cause === "voltage") filter.set(VOLTAGE, found.value, (atFirst.voltage / 3) ** 2);
    if (found.cause === "gain") filter.set(GAIN, found.value, atFirst.knownGain ** 2);
    if (!this.excess && !this.shortfall) filter.set(CUT, found.torque - drag, atFirst.changed ** 2);
  }
}
