import { expect, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { diagnoseSensors } from "../../src/setup/doctor/diagnose-sensors.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import type { Frame } from "../../src/sources/source.js";
import { framesOf, latheAtRest, runningFree } from "./lathe.js";

const machine = loadMachine("lathe-15");
const free = runningFree(machine, 7, 20).slice(-100);

function faults(frames: Frame[], against: typeof machine | null = machine) {
  return diagnoseSensors(frames, against)
    .filter(({ level }) => level === "fault")
    .map(({ subject, words }) => `${subject.en}: ${words.en}`);
}

test("every gear running free is well", () => {
  for (const [at, { plateRpm }] of machine.gears.entries()) {
    const verdicts = diagnoseSensors(runningFree(machine, at, 20).slice(-100), machine);
    expect(verdicts.map(({ level }) => level)).toEqual(Array(5).fill("ok"));
    expect(verdicts[0].words.en).toContain(`the ${plateRpm} rpm gear`);
  }
});

test("a lathe at rest is said to be untested", () => {
  const [speed, clamp] = diagnoseSensors(framesOf(latheAtRest(machine), 10), machine);
  for (const verdict of [speed, clamp]) expect(`${verdict.level}: ${verdict.words.en}`).toMatch(/^note: .*nothing ran/);
});

test("no ten seconds of an hour's healthy work put the speed sensor or the clamp at fault", () => {
  const frames = framesOf(new SimulatedLathe(machine, 5), 3600);
  for (let from = 0; from + 100 < frames.length; from += 23) {
    expect(faults(frames.slice(from, from + 100)).filter((fault) => !fault.startsWith("Lever"))).toEqual([]);
  }
});

test.each<[RegExp, (frame: Frame, at: number) => Partial<Frame>]>([
  [/^Speed sensor: .*no pulses come/, () => ({ pulses: 0, edgeUs: 0 })],
  [/^Speed sensor: .*right with 8, not 4/, ({ pulses }) => ({ pulses: 2 * pulses })],
  [/^Speed sensor: The pulses come unevenly/, ({ pulses }, at) => ({ pulses: pulses + Math.floor(at / 7) })],
  [/^Current clamp: .*reads no current/, () => ({ rms: 60 })],
  [/^Current clamp: .*too large for the board/, () => ({ rms: 40_000, clipped: true })],
  [/^Current clamp: .*bias is wrong/, () => ({ clipped: true })],
  [/^Current clamp: .*latched/, ({ rms }) => ({ rms: 0.4 * rms })],
  [/^Lever B: No switch is closed/, ({ levers: [a, , c] }) => ({ levers: [a, 1023, c] })],
  [/^Lever B: .*none of its positions/, ({ levers: [a, , c] }) => ({ levers: [a, 380, c] })],
  [/^Lever B: The reading wanders/, ({ levers: [a, , c] }, at) => ({ levers: [a, (at * 37) % 900, c] })],
])("finds %s, and nothing else", (words, spoil) => {
  expect(faults(free.map((frame, at) => ({ ...frame, ...spoil(frame, at) })))).toEqual([expect.stringMatching(words)]);
});

test("no pulses are no fault where a clutch may be out, nor unwired ladders where there is no machine", () => {
  expect(
    faults(
      free.map((frame) => ({ ...frame, pulses: 0 })),
      { ...machine, clutch: true },
    ),
  ).toEqual([]);
  expect(
    faults(
      free.map((frame, at) => ({ ...frame, levers: [1023, (at * 37) % 900, 1023] })),
      null,
    ),
  ).toEqual([]);
});
