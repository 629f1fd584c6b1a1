import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseMachine } from "../../src/machine/load.js";
import { steadyRun } from "../../src/setup/measure/steady.js";
import { draftSchema } from "../../src/setup/wizard/draft.js";
import { review } from "../../src/setup/wizard/review.js";
import { frameConverter } from "../../src/sources/board/calibrate.js";
import { nthFrame } from "../rig/frames.js";

/** A motor that idles at 2.8 A, through a 20 A / 1 V clamp. */
function idling(supplyVolts: number, bandgapVolts = 1.1) {
  const extras = { supplyMv: (1100 * supplyVolts) / bandgapVolts, mainsNs: 2e7, refused: 0 };
  return Array.from({ length: 50 }, (_, n) => nthFrame(n, { rms: (100 * (2.8 / 20) * 1024) / supplyVolts, extras }));
}
const ampsOf = (frames, text) => frames.map(frameConverter(parseMachine(text, "lathe.yaml"))).at(-1).amps;
const saved = (draft, text = readFileSync("machines/lathe-15.yaml", "utf8")) =>
  review(draftSchema.parse(draft), { text, fileName: "lathe.yaml" }, "2031-02-03").outcome;

test("set-up learns the same no-load current on a Nano's supply that the monitor then reads", () => {
  const { motor, text } = saved({ noLoad: steadyRun(idling(4.6), 4) });
  expect(motor.noLoadAmps).toBeCloseTo(2.8, 2);
  expect(ampsOf(idling(4.6), text)).toBeCloseTo(2.8, 2);
});

test("a meter's reading holds on another supply, with a bandgap that is far off, until the rating is typed anew", () => {
  const { text } = saved({ noLoad: steadyRun(idling(4.6, 1.17), 4), meterAmps: 2.8 });
  for (const volts of [4.6, 5.1]) expect(ampsOf(idling(volts, 1.17), text)).toBeCloseTo(2.8, 2);
  expect(saved({ clampAmps: 30, newClamp: true }, text).sensors.supplyVolts).toBeUndefined();
});
