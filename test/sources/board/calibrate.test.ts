import { expect, test } from "vitest";
import { boardSource, frameConverter } from "../../../src/sources/board/calibrate.js";
import { nthFrame } from "../../rig/frames.js";

const sensors = { magnets: 4, ampsPerCount: 0.1, noiseFloorAmps: 0.5, levers: true, leverTolerance: 60 };
const positions = [
  { name: "low", reading: 254 },
  { name: "high", reading: 340 },
];
const machine = { sensors, levers: [{ id: "A", positions }] };

test("frames become rpm, amps and position names", () => {
  const convert = frameConverter(machine);
  convert(nthFrame(1), 100);
  expect(convert(nthFrame(2), 200)).toEqual({ timeMs: 200, rpm: 600, amps: 4, clipped: false, levers: ["low"] });
});

test.each([
  [193, null],
  [194, "low"],
  [290, "low"],
  [305, "high"],
  [1023, null],
])("a ladder reading of %d is %s", (reading, position) => {
  expect(frameConverter(machine)(nthFrame(1, { levers: [reading, 0, 0] }), 0).levers).toEqual([position]);
});

test("the clamp's noise reads as no current, and unsensed levers as none", () => {
  const convert = frameConverter({ ...machine, sensors: { ...sensors, levers: false } });
  expect(convert(nthFrame(1, { rms: 400 }), 0)).toMatchObject({ amps: 0, levers: [] });
});

/** The speeds that a source gives of these frames. */
function speedsOf(frames) {
  const speeds = [];
  let send = (_frame, _timeMs: number) => {};
  const board = { onFrame: (listener) => (send = listener) };
  boardSource(board, { ...machine, motor: { ratedAmps: 5 } }).onSample(({ rpm }) => speeds.push(rpm));
  for (const frame of frames) send(frame, frame.nowUs / 1000);
  return speeds;
}

const frames = (count: number, changes = (_n: number) => ({})) =>
  Array.from({ length: count }, (_, index) => nthFrame(index + 1, changes(index + 1)));

test("a spindle that is found turning never reads as standing, however slow, and nor after the board's reset", () => {
  expect(speedsOf(frames(4))).toEqual([600, 600, 600]);
  expect(speedsOf([...frames(4), ...frames(3)])).toEqual([600, 600, 600, 600, 600]);
  const slow = frames(20, (n) => ({ pulses: Math.floor(n / 5), edgeUs: 500_000 * Math.floor(n / 5) }));
  expect(new Set(speedsOf(slow))).toEqual(new Set([30]));
});

test("a spindle at rest reads 0 at once, also in a start or a stall, and within 3 s at a running current", () => {
  const still = { pulses: 0, edgeUs: 0 };
  expect(speedsOf(frames(3, () => ({ ...still, rms: 0 })))).toEqual([0, 0, 0]);
  expect(speedsOf(frames(3, () => ({ ...still, rms: 30_000 })))).toEqual([0, 0, 0]);
  expect(speedsOf(frames(32, () => still))).toEqual([0, 0]);
});
