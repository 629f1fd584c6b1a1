import type { Machine } from "../machine/machine.js";
import type { Chance } from "./chance.js";
import type { Condition } from "./condition.js";
import { hasDial } from "./dial.js";
import type { Fault } from "./faults.js";
import { anyOperation, type Pass } from "./operations.js";

/** What the simulated machinist is asked to do. */
export interface Instructions {
  /** Work through a job unasked. */
  automatic: boolean;
  running: boolean;
  /** The motor runs, with the clutch thrown out. */
  declutched: boolean;
  /** Only a touch of the start button, with no wait for full speed. */
  jogging: boolean;
  gear: string | null;
  /** Where a speed dial or a variator's handwheel stands, from 0 to 1. */
  dial: number;
  /** A cut that brings the motor's load, drag included, to this percentage of the gear's limit. */
  cutPercent: number;
  /** A cut that takes this much on top of the drag, at the motor's rated speed: the same on any day. */
  cutKw: number;
  fault: Fault | null;
}

type Step = [change: Partial<Instructions>, seconds: number, pass?: Pass];

/** ASSUMED: how long a machinist looks at a spindle that is up to speed, beyond the least that anyone does. */
const lookSeconds = { demo: [3, 7], unscripted: [0, 6] } as const;

function* unscriptedOperation(chance: Chance, { tooHeavyShare }: Condition): Generator<Step> {
  for (const pass of anyOperation(chance, chance.happens(tooHeavyShare))) {
    yield [{}, pass.seconds, pass];
    yield [{}, pass.pauseSeconds];
  }
}

function* demoPass(chance: Chance): Generator<Step> {
  const cutPercent = chance.between(30, 85);
  if (chance.happens(0.25)) {
    // An interrupted cut, as on a casting or a keyway.
    for (let knocks = chance.between(6, 14); knocks > 0; knocks--) {
      yield [{ cutPercent }, 0.5];
      yield [{ cutPercent: 0.6 * cutPercent }, 0.4];
    }
  } else yield [{ cutPercent }, chance.between(6, 30)];
  yield [{ cutPercent: 0 }, chance.between(3, 8)];
}

/** A machinist's work, without end. Each step says what to change and for how many seconds to leave it so. */
export function* job(machine: Machine, chance: Chance, seed: number, condition: Condition): Generator<Step, never> {
  // The first part starts at once, so that a visitor has something to see: with seed 1 in a middle gear.
  let gear = machine.gears.at(Math.floor(machine.gears.length / 2 + seed - 1) % machine.gears.length);
  for (;;) {
    const setUp = { gear: gear?.id ?? null, dial: chance.between(0, 1) };
    const [least, most] = condition.unscripted ? lookSeconds.unscripted : lookSeconds.demo;
    yield [{ ...setUp, running: true, declutched: false, cutPercent: 0 }, chance.between(least, most)];
    for (let passes = chance.between(2, 6); passes > 0; passes--) {
      yield* condition.unscripted ? unscriptedOperation(chance, condition) : demoPass(chance);
      if (hasDial(machine, gear) && chance.happens(0.4)) yield [{ dial: chance.between(0, 1) }, chance.between(4, 9)];
    }
    const byClutch = machine.clutch && gear && chance.happens(0.7);
    yield [byClutch ? { declutched: true } : { running: false }, chance.between(8, 16)];
    if (chance.happens(0.2)) {
      // Jogging the spindle round to measure.
      yield [{ running: true, declutched: false, jogging: true }, chance.between(0.2, 0.5)];
      yield [{ ...(byClutch ? { declutched: true } : { running: false }), jogging: false }, chance.between(4, 8)];
    }
    gear = chance.pick(machine.gears);
  }
}
