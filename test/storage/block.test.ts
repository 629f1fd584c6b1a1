import fc from "fast-check";
import { expect, test } from "vitest";
import { packBlock, unpackBlock } from "../../src/storage/codec/block.js";
import { packSeconds, unpackSeconds } from "../../src/storage/codec/extremes.js";
import { monday, reading } from "./readings.js";

const inSteps = (perUnit: number) => fc.integer({ min: -1000, max: 2_000_000_000 }).map((steps) => steps / perUnit);
const plain = { noNullPrototype: true };
const state = fc.constantFrom("stopped", "starting", "idle", "cutting", "coasting");
const name = fc.option(fc.string({ unit: "grapheme" }));
const sensed = fc.record(
  {
    refreshMs: inSteps(1),
    mainsHz: inSteps(1000),
    kw: inSteps(10_000),
    loadPercent: inSteps(100),
    hz: inSteps(100),
    volts: inSteps(10),
    quickAmps: inSteps(1000),
    strayPulses: inSteps(1),
    phaseAmps: fc.tuple(inSteps(1000), inSteps(1000), inSteps(1000)),
    driveFault: fc.option(fc.string().map((en) => ({ en, id: `${en}!` }))),
  },
  { ...plain, requiredKeys: ["refreshMs"] },
);
const anyReading = fc.record(
  {
    at: fc.nat(2000),
    state,
    rpm: inSteps(1000),
    sensed: fc.option(sensed, { nil: undefined }),
    amps: fc.option(inSteps(1000)),
    clipped: fc.boolean(),
    levers: fc.array(name, { maxLength: 4 }),
    gear: name,
    powerKw: inSteps(1000),
    torqueNm: inSteps(100),
    loadPercent: inSteps(10),
    expectedRpm: fc.option(fc.record({ low: inSteps(10), high: inSteps(10) }, plain)),
    motorHeatPercent: inSteps(10),
  },
  plain,
);

test("a block gives back every field of its readings", () => {
  fc.assert(
    fc.property(fc.array(anyReading, { minLength: 1 }), fc.option(state), (intervals, stateBefore) => {
      let at = monday;
      const readings = intervals.map((one) => {
        at += one.at;
        return { ...one, at };
      });
      const block = { before: stateBefore && { at: monday, state: stateBefore }, readings };
      expect(unpackBlock(readings[0].at, packBlock(block))).toEqual(block);
    }),
  );
});

test("a value that is not finite spoils no other reading", () => {
  const readings = [reading(monday, { rpm: Number.NaN, torqueNm: Number.POSITIVE_INFINITY }), reading(monday + 100)];
  expect(unpackBlock(monday, packBlock({ before: null, readings })).readings[1]).toEqual(readings[1]);
});

test("a minute of seconds comes back unchanged", () => {
  const extremes = fc.array(fc.option(fc.integer({ min: -1e6, max: 1e12 })), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(59), extremes)), (entries) => {
      const seconds = new Map(entries.map(([second, values]) => [monday + 1000 * second, values]));
      expect(unpackSeconds(monday, packSeconds(monday, seconds))).toEqual(seconds);
    }),
  );
});
