import type { Gear } from "../../design/model.js";
import { motorOf, type RunningMachine, speedRangeOf } from "../../design/running.js";
import type { Machine } from "../../machine/machine.js";
import type { Sample } from "../sample.js";
import { follow } from "../smoothing.js";

/** How far a healthy spindle may be from the computed speed: belts creep, and the mains frequency wanders. ASSUMED. */
const speedTolerance = 0.05;
/** A speed plate alone can be 11 % off what the teeth give. ASSUMED. */
const plateTolerance = 0.15;
/** Close enough to another gear's speed to name that gear. ASSUMED. */
const lookalikeTolerance = 0.03;
/** ASSUMED: a gear is confirmed by a speed that stays within this share of its mean over this time. */
const steadiness = { share: 0.02, seconds: 0.5 };
/** The speed reading is averaged over a revolution, and comes to zero only when this many pulses have failed to come. */
const pulsesToSeeRest = 3;

function isExact(gear: Gear): boolean {
  return gear.basis === "teeth" || gear.learned !== undefined;
}

/** The spindle's speed with no load at all, at the motor's rated frequency. */
export function freeRpmOf(machine: RunningMachine, gear: Gear): number {
  const { ratedRpm, synchronousRpm } = motorOf(machine, gear);
  return gear.learned && !gear.rangeRpm ? gear.learned.idleRpm : (gear.designRpm * synchronousRpm) / ratedRpm;
}

export function sameLevers(a: Sample["levers"], b: Sample["levers"]): boolean {
  return a.length === b.length && a.every((position, index) => position === b[index]);
}

/** Follows which gear is engaged, and how fast the spindle should turn in it. */
export class Gearing {
  gear: Gear | null = null;
  /** Whether the levers name the gear, as against the speed. */
  fromLevers = false;
  /** The speed that this gear and load explain; null while there is nothing to compare. */
  expectedRpm: number | null = null;
  tolerance = speedTolerance;
  /** The speed was right earlier in this run, so the gear is right whatever the speed does now. */
  confirmed = false;

  #machine: Machine;
  #levers: Sample["levers"] | null = null;
  #selected: Gear | null = null;
  #seenRpm = 0;
  #rightSeconds = 0;
  #freeRpm = 0;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** The same gear stays engaged, with its new limits. */
  retune(machine: Machine): void {
    const renewed = (gear: Gear | null): Gear | null => machine.gears.find(({ id }) => id === gear?.id) ?? null;
    this.#machine = machine;
    this.gear = renewed(this.gear);
    this.#selected = renewed(this.#selected);
  }

  /** The least working speed in this gear, or in any if the gear is not known. */
  get slowestRpm(): number | undefined {
    const gear = this.gear ?? this.#machine.gears[0];
    return gear && (speedRangeOf(this.#machine, gear)?.[0] ?? gear.designRpm);
  }

  /** The time for one revolution of the spindle, which is how long a speed reading can lag. */
  get revolutionSeconds(): number {
    return 60 / (this.slowestRpm ?? Number.POSITIVE_INFINITY);
  }

  /** How long the speed reading may take to show that the spindle has stopped. */
  get secondsToSeeRest(): number {
    return Math.max(1, pulsesToSeeRest / this.#machine.sensors.magnets) * this.revolutionSeconds;
  }

  /** The other gear whose speed the spindle has, if there is one. */
  lookalike(): Gear | null {
    const nearest = this.#nearest();
    if (!nearest || nearest === this.gear) return null;
    return this.#deviation(nearest) <= (isExact(nearest) ? lookalikeTolerance : plateTolerance) ? nearest : null;
  }

  readLevers(levers: Sample["levers"]): void {
    if (this.#levers && sameLevers(levers, this.#levers)) return;
    const { gears, levers: known } = this.#machine;
    const engaged = (gear: Gear): boolean =>
      known.every(({ id }, index) => gear.levers[id] === undefined || gear.levers[id] === levers[index]);
    this.#levers = levers;
    this.fromLevers = false;
    this.#selected = gears.length === 1 ? (gears[0] ?? null) : null;
    if (levers.length > 0) {
      this.#selected = gears.find(engaged) ?? null;
      this.fromLevers = this.#selected !== null;
    }
    this.endRun();
  }

  endRun(): void {
    this.#engage(this.#selected);
    this.expectedRpm = null;
  }

  /**
   * Call only while the motor drives the spindle and the speed reading has caught up. `share` is the part of its free
   * speed that the spindle should have at this load and frequency; null where a dial sets the speed unseen.
   */
  readSpeed(rpm: number, share: number | null, cutting: boolean, seconds: number): void {
    if (share === null || this.gear?.rangeRpm) {
      this.expectedRpm = null;
      if (!this.#selected) this.gear = this.#onlyGearWith(rpm);
      return;
    }
    this.#freeRpm = rpm / share;
    if (!this.#selected) this.#inferGear(cutting);
    const gear = this.gear;
    if (!gear) return;

    // With only a plate to go by, the speed at which this run began is the better yardstick for slip.
    const measured = this.confirmed && !isExact(gear);
    this.tolerance = measured || isExact(gear) ? speedTolerance : plateTolerance;
    this.expectedRpm = share * (measured ? this.#seenRpm : freeRpmOf(this.#machine, gear));
    if (this.confirmed) return;
    const steady = Math.abs(this.#freeRpm - this.#seenRpm) < steadiness.share * this.#freeRpm;
    const right = Math.abs(rpm / this.expectedRpm - 1) <= this.tolerance;
    this.#seenRpm = steady ? follow(this.#seenRpm, this.#freeRpm, seconds, steadiness.seconds) : this.#freeRpm;
    this.#rightSeconds = steady && right ? this.#rightSeconds + seconds : 0;
    this.confirmed = this.#rightSeconds >= 1;
  }

  /** A gear found from the speed holds for the run, so that a belt slipping in a cut is not taken for a lower gear. */
  #inferGear(cutting: boolean): void {
    const outgrown = this.expectedRpm !== null && !cutting && this.#freeRpm > this.#seenRpm * (1 + 2 * speedTolerance);
    if (this.confirmed && !outgrown) return;
    const nearest = this.#nearest();
    if (nearest !== this.gear) this.#engage(nearest);
  }

  /** Where ranges overlap the speed does not tell the gear, though one that it told earlier in the run still holds. */
  #onlyGearWith(rpm: number): Gear | null {
    const [gear = null, another] = this.#machine.gears.filter((each) => {
      const [low, high] = speedRangeOf(this.#machine, each) ?? [each.designRpm, each.designRpm];
      return (
        rpm > low * (1 - plateTolerance) && rpm < high * (1 + plateTolerance) && (each === this.gear || !this.gear)
      );
    });
    return another ? null : gear;
  }

  #engage(gear: Gear | null): void {
    this.gear = gear;
    this.confirmed = false;
    this.#rightSeconds = 0;
  }

  #deviation(gear: Gear): number {
    return Math.abs(Math.log(this.#freeRpm / freeRpmOf(this.#machine, gear)));
  }

  #nearest(): Gear | null {
    let nearest: Gear | null = null;
    for (const gear of this.#machine.gears) {
      if (!nearest || this.#deviation(gear) < this.#deviation(nearest)) nearest = gear;
    }
    return nearest;
  }
}
