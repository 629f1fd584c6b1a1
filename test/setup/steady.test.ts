import fc from "fast-check";
import { expect, test } from "vitest";
import { steadyLevers, steadyRun } from "../../src/setup/measure/steady.js";
import type { Run } from "../../src/setup/wizard/draft.js";
import { nthFrame } from "../rig/frames.js";
import { framesOf, freeRpm, latheAtRest, runningFree, trueLathe } from "./lathe.js";

const series = (changes: (n: number) => object, length = 60) =>
  Array.from({ length }, (_, n) => nthFrame(n + 1, changes(n + 1)));

test("whatever is called steady, from one gear through a stop to the next, is a gear's true speed or rest", () => {
  const gear = fc.integer({ min: 0, max: 11 });
  const property = fc.property(gear, gear, fc.nat(9999), fc.integer({ min: 1, max: 8 }), (from, to, seed, magnets) => {
    const machine = { ...trueLathe, sensors: { ...trueLathe.sensors, magnets } };
    const lathe = latheAtRest(machine, seed);
    const frames = [from, to].flatMap((at) => {
      Object.assign(lathe.instructions, { gear: machine.gears[at].id, running: true });
      return framesOf(lathe, 25);
    });
    for (let end = 1; end <= frames.length; end++) {
      const run = steadyRun(frames.slice(0, end), magnets);
      if (typeof run === "string" || run.pulsesPerSecond === 0) continue;
      const rpm = (60 * run.pulsesPerSecond) / magnets;
      expect(Math.min(...[from, to].map((at) => Math.abs(rpm / freeRpm(machine, at) - 1)))).toBeLessThan(0.006);
      expect(Math.abs((run.counts * machine.sensors.ampsPerCount) / 3.1 - 1)).toBeLessThan(0.08);
    }
    expect(steadyRun(frames, magnets)).toMatchObject({ clipped: false });
  });
  fc.assert(property, { numRuns: 30 });
});

test("lost lines, and counters that wrap, change nothing", () => {
  const frames = runningFree(trueLathe, 5);
  const { nowUs, pulses } = frames[frames.length - 12];
  const wrapped = frames
    .map((f) => ({
      ...f,
      nowUs: (f.nowUs - nowUs) >>> 0,
      edgeUs: (f.edgeUs - nowUs) >>> 0,
      pulses: (f.pulses - pulses) >>> 0,
    }))
    .filter((_, at) => at % 7 !== 3);
  expect(((steadyRun(wrapped, 3) as Run).pulsesPerSecond * 20) / freeRpm(trueLathe, 5)).toBeCloseTo(1, 2);
});

test.each([
  ["brief", series(() => ({}), 25)],
  ["current", series((n) => ({ rms: n % 20 < 10 ? 4000 : 4800 }))],
  [
    "speed",
    series((n) => ({ edgeUs: Math.round(n * 100_000 + 150 * n * n), nowUs: Math.round(n * 100_000 + 150 * n * n) })),
  ],
  ["pulses", series((n) => ({ pulses: 4 * n - Math.floor(n / 9) }))],
  ["speed", series((n) => (n > 52 ? { pulses: 208, edgeUs: 5_200_000 } : {}))],
])("names what is unsteady: %s", (reason, frames) => {
  expect(steadyRun(frames, 4)).toBe(reason);
});

test("a lever is read only while it stands still", () => {
  expect(steadyLevers(series((n) => ({ levers: [250 + (n % 2) * 8, n > 57 ? 1023 : 512, 1023] })))).toEqual([
    254,
    null,
    1023,
  ]);
});
