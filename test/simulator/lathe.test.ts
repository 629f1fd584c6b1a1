// The simulator alone, with no monitor: does it behave as lathes do?
import { expect, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";

function latheOf(name, gear, condition = {}) {
  const machine = loadMachine(name === "lathe-15" ? name : `examples/${name}-lathe.yaml`);
  const lathe = new SimulatedLathe(machine, 3, condition);
  Object.assign(lathe.instructions, { automatic: false, running: false, gear });
  function trace(seconds, instructions = {}) {
    Object.assign(lathe.instructions, instructions);
    return Array.from({ length: 10 * seconds }, () => ({ frame: lathe.step(), ...lathe.truth }));
  }
  /** The means over two seconds, once the change has settled. */
  function settled(instructions = {}) {
    const last = trace(20, { running: true, ...instructions }).slice(-20);
    const mean = (key) => last.reduce((sum, truth) => sum + truth[key], 0) / last.length;
    return { rpm: mean("rpm"), amps: mean("amps"), kw: mean("shaftKw") };
  }
  trace(3);
  return { condition: lathe.condition, trace, settled };
}

function expectWithin(value, low, high) {
  expect(value).toBeGreaterThan(low);
  expect(value).toBeLessThan(high);
}

test.each([
  ["plate", "300", 1.5, 3.6],
  ["single-phase", "420", 1.1, 7.6],
  ["star-delta", "250", 11, 21.5],
  ["two-speed", "320", 3, 6.6],
  ["two-speed", "160", 2.4, 5.7],
  ["dc", "1000", 0.75, 5.2],
  ["variator", "2200", 1.5, 3.5],
  ["clutch", "400", 4, 7.6],
])("%s at full load in gear %s gives its plate's %f kW and %f A", (name, gear, ratedKw, ratedAmps) => {
  const { rpm, amps, kw } = latheOf(name, gear).settled({ cutPercent: 100, dial: 1 });
  expectWithin(kw / ratedKw, 0.96, 1.03);
  expectWithin(amps / ratedAmps, 0.97, 1.04);
  expectWithin(rpm / Number(gear), 0.96, 1);
});

test("high mains raise the idle current and not the idle speed; low mains deepen the slip by their square", () => {
  const [low, high] = [90, 110].map((mainsPercent) => {
    const { settled } = latheOf("lathe-15", "500", { mainsPercent, beltCreepPerKw: 0 });
    return { idle: settled(), cut: settled({ cutPercent: 50 }) };
  });
  expectWithin(high.idle.amps / low.idle.amps, 1.55, 1.85);
  expectWithin(high.idle.rpm / low.idle.rpm, 0.999, 1.003);
  expectWithin((low.idle.rpm - low.cut.rpm) / (high.idle.rpm - high.cut.rpm), 1.4, 1.7);
});

test("in star a motor draws a third or less, and the change-over opens the circuit", () => {
  const amps = latheOf("star-delta", "250")
    .trace(10, { running: true })
    .map((truth) => truth.amps);
  expect(amps[50]).toBeLessThanOrEqual(amps[99] / 3);
  expect(amps.slice(55, 65)).toContain(0);
});

test("an inverter keeps the current of a torque, whatever the dial or the mains", () => {
  const { settled, condition } = latheOf("inverter", "400");
  const fast = settled({ dial: 0.6, cutPercent: 60 });
  condition.mainsPercent = 110;
  const slow = settled({ dial: 0 });
  expectWithin(slow.amps / fast.amps, 0.95, 1.08);
  expectWithin(slow.kw / fast.kw, 0.38, 0.44);
});

test("with the clutch out the spindle stops and the motor idles", () => {
  const { settled } = latheOf("clutch", "820");
  expect(settled().rpm).toBeGreaterThan(820);
  expect(settled({ declutched: true })).toMatchObject({ rpm: 0, amps: expect.closeTo(3.6, 0) });
});

test("a slack belt creeps more, and then slides to a halt while the motor runs on", () => {
  const { settled, condition } = latheOf("lathe-15", "500");
  const tight = settled({ cutKw: 1.5 });
  condition.beltCreepPerKw += 0.02;
  expectWithin(1 - settled().rpm / tight.rpm, 0.028, 0.037);
  condition.beltGrip = 0.6;
  const sliding = settled();
  expect(sliding.rpm).toBe(0);
  expectWithin(sliding.kw, 0.58 * 2.2, 0.63 * 2.2);
});

test("cold oil and drag take power at idle, and a blunt tool in the cut", () => {
  const { settled, condition } = latheOf("lathe-15", "1000");
  const warm = settled().kw;
  const sharp = settled({ cutKw: 1 }).kw - warm;
  condition.toolWear = 0.3;
  expectWithin((settled().kw - warm) / sharp, 1.25, 1.33);
  condition.drag = 2;
  expectWithin(settled({ cutKw: 0 }).kw / warm, 1.95, 2.05);
  Object.assign(condition, { drag: 1, oilC: 5 });
  expect(settled().kw).toBeGreaterThan(1.5 * warm);
});

test("a heavy chuck coasts for longer, and the brake stops it sooner", () => {
  const [braked, light, heavy] = [{}, { braked: false }, { braked: false, chuckInertia: 2 }].map((condition) => {
    const { settled, trace } = latheOf("lathe-15", "1880", condition);
    settled();
    return trace(120, { running: false }).findIndex(({ rpm }) => rpm === 0);
  });
  expectWithin(braked, 10, light / 4);
  expectWithin(heavy / light, 1.7, 2);
});

test("a crash is over within half a second, and the lathe runs on", () => {
  const { settled, trace } = latheOf("lathe-15", "125");
  const idle = settled();
  const blow = trace(3, { fault: "impact" });
  expectWithin(blow.filter(({ amps }) => amps > 10).length, 1, 5);
  expect(blow.at(-1).rpm).toBeCloseTo(idle.rpm, 0);
});

test("the board tells its own supply and times the mains by its own clock, unless its firmware is old", () => {
  const lastFrame = (condition, running = true) =>
    latheOf("plate", "300", condition).trace(5, { running }).at(-1).frame;
  const usual = lastFrame({});
  const odd = lastFrame({ boardVolts: 4.6, clockError: 0.005 });
  expectWithin(odd.extras.supplyMv, 4560, 4640);
  expectWithin(odd.rms / usual.rms, 1.08, 1.095);
  expectWithin(usual.extras.mainsNs, 19.96e6, 20.04e6);
  expect(odd.extras.mainsNs / usual.extras.mainsNs).toBeCloseTo(1.005, 4);
  expect(lastFrame({}, false).extras.mainsNs).toBe(0);
  expect(lastFrame({ oldFirmware: true }).extras).toBeUndefined();
});
