// The unscripted machinist alone, with no monitor.
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { Chance } from "../../src/simulator/chance.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import { bite, operationNames } from "../../src/simulator/operations.js";
import { shiftCondition } from "../../src/simulator/shift.js";
import { sizedLathes } from "../../src/simulator/sized-lathe.js";
import { Supply } from "../../src/simulator/supply.js";

const lathe15 = loadMachine("lathe-15");
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

function trace(lathe, seconds) {
  return Array.from({ length: 10 * seconds }, () => ({ frame: lathe.step(), ...lathe.truth }));
}

function shift(machine, seed, seconds, change = {}) {
  const condition = { ...shiftCondition(machine, new Chance(seed)), ...change };
  return trace(new SimulatedLathe(machine, seed, condition), seconds);
}

test("a seed gives the same shift again, and another seed another", () => {
  expect(shift(lathe15, 1, 60)).toEqual(shift(lathe15, 1, 60));
  expect(shift(lathe15, 2, 60)).not.toEqual(shift(lathe15, 1, 60));
});

describe("two hours with no operation too heavy", () => {
  const cutting = shift(lathe15, 3, 7200, { tooHeavyShare: 0 }).filter(({ operation }) => operation);

  test("hold every operation", () => {
    expect(new Set(cutting.map(({ operation }) => operation))).toEqual(new Set(operationNames));
  });

  test("stay within the limit, but for the corners of square bar", () => {
    expect(cutting.filter(({ meanKw, limitKw }) => meanKw > limitKw)).toEqual([]);
    const knocked = cutting.filter(({ peakKw, limitKw }) => peakKw > limitKw);
    expect(new Set(knocked.map(({ operation }) => operation))).toEqual(new Set(["square bar"]));
  });

  test("give the motor the mean load of square bar", () => {
    const square = cutting.filter(({ operation }) => operation === "square bar");
    expect(mean(square.map(({ shaftKw }) => shaftKw)) / mean(square.map(({ meanKw }) => meanKw))).toBeCloseTo(1, 1);
  });
});

test.each(sizedLathes())("$id pulls operations that are too heavy without stalling", (machine) => {
  const cutting = shift(machine, 4, 900, { tooHeavyShare: 1 }).filter(({ operation }) => operation);
  expect(cutting.some(({ meanKw, limitKw }) => meanKw > 1.15 * limitKw)).toBe(true);
  expect(cutting.filter(({ rpm }) => rpm < 0.7 * machine.gears[0].designRpm)).toEqual([]);
});

test("square bar takes all of its torque at the corners", () => {
  const corners = { perRevolution: 4, engaged: 0.5 };
  expect([bite(corners, 0, 0.1), bite(corners, 0.13, 0.1)]).toEqual([2, 0]);
  expect(bite(corners, 0.9, 1.25)).toBeCloseTo(1);
});

test("a cold motor slips a fifth less, and has mostly warmed after half an hour at full load", () => {
  const [cold, hot] = [{ warmth: 0 }, {}].map((condition) => {
    const lathe = new SimulatedLathe(lathe15, 1, { ...condition, beltCreepPerKw: 0 });
    Object.assign(lathe.instructions, { automatic: false, gear: "500" });
    const lastRpm = (seconds) =>
      mean(
        trace(lathe, seconds)
          .slice(-50)
          .map(({ rpm }) => rpm),
      );
    const idleRpm = lastRpm(15);
    lathe.instructions.cutKw = 2;
    return { first: idleRpm - lastRpm(10), later: idleRpm - lastRpm(1800) };
  });
  expect(cold.first / hot.first).toBeCloseTo(0.8, 1);
  expect(cold.later / hot.later).toBeGreaterThan(0.95);
});

test.each([
  ["town", 0.015, 0.001],
  ["village", 0.03, 0.003],
])("a %s's voltage wanders by %f, and its frequency by %f", (grid, volts, frequency) => {
  const supply = new Supply(new Chance(1));
  const seconds = Array.from({ length: 100_000 }, () => {
    supply.step(grid, 100, 1);
    return { ...supply };
  });
  expect(deviation(seconds.map((second) => second.volts)) / volts).toBeCloseTo(1, 0.5);
  expect(deviation(seconds.map((second) => second.frequency)) / frequency).toBeCloseTo(1, 0.5);
});
