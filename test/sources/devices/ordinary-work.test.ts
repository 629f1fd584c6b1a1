import { expect, test } from "vitest";
import { SimulatedLathe } from "../../../src/simulator/lathe.js";
import { frameConverter } from "../../../src/sources/board/calibrate.js";
import type { Values } from "../../../src/sources/devices/values.js";
import { bench, lathe } from "./bench.js";

const inSteps = (value: number, step: number) => step * Math.round(value / step);

test.each([
  ["a fine meter", 1, 0.001, 0.0001],
  ["a coarse meter", 2, 0.1, 0.01],
])("in half an hour of ordinary work, %s is neither lost nor miswired", (_, seed, ampsStep, kwStep) => {
  const simulated = new SimulatedLathe(lathe, seed, { unscripted: true });
  const convert = frameConverter(lathe);
  const { run } = bench("pzem-004t=line");
  const complaints = new Set<string>();
  // It shows the mean of the second before last.
  let [shown, next, sum] = [
    { amps: 0, kw: 0 },
    { amps: 0, kw: 0 },
    { amps: 0, kw: 0 },
  ];
  for (let step = 1; step <= 18_000; step++) {
    const frame = simulated.step();
    const { amps, shaftKw } = simulated.truth;
    sum.amps += amps / 10;
    sum.kw += Math.min(0.2 * amps, (0.22 + 1.14 * Math.max(0, shaftKw)) / 3) / 10;
    if (step % 10 === 0) [shown, next, sum] = [next, sum, { amps: 0, kw: 0 }];
    const device: Values = { volts: 220, amps: inSteps(shown.amps, ampsStep), kw: inSteps(shown.kw, kwStep) };
    const { rpm, amps: clampAmps } = convert(frame, 100 * step);
    for (const { lostLinks, miswired } of run(0.1, { board: { rpm, amps: clampAmps }, device })) {
      if (lostLinks || miswired) complaints.add(miswired?.en ?? "lost");
    }
  }
  expect([...complaints]).toEqual([]);
});
