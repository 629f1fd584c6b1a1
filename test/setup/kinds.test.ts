import { describe, expect, test } from "vitest";
import { parseMachine } from "../../src/machine/load.js";
import { Monitor } from "../../src/monitor/monitor.js";
import { SensorTap } from "../../src/setup/measure/sensor-tap.js";
import { reviewed } from "./reviewed.js";

const motor = { ratedKw: 2.2, ratedRpm: 1435, ratedAmps: 4.8, ratedVolts: 400, mainsHz: 50 };
const plate = { speeds: [{ rpm: 70 }, { rpm: 300 }] };
/** As four magnets and a 30 A / 1 V clamp give it, to an ADC of 1024 counts in 5 V. */
const runAt = (rpm: number, amps: number) => ({ pulsesPerSecond: rpm / 15, counts: amps * 6.827, clipped: false });
const fitted = { motor, plate, magnets: 4, clampAmps: 30 };
const measured = { ...fitted, noLoad: runAt(72, 2.8), runs: { 70: runAt(72, 2.83), 300: runAt(310, 2.9) } };

describe("nonsense is not saved", () => {
  test.each([
    [{ motor: { ...motor, ratedKw: 22, ratedAmps: 5 } }, "No motor gives 22 kW from 5 A at 400 V. Is it 2.2 kW?"],
    [{ motor: { ...motor, ratedKw: 22, ratedVolts: undefined } }, "No motor gives 22 kW"],
    [{ motor: { ...motor, ratedVolts: null } }, "Type the motor's power, speed, current and voltage"],
    [{ motor: { ...motor, ratedAmps: 8.7 } }, "Few motors give"],
    [{ motor: { ...motor, slow: { ratedKw: 1.1, ratedRpm: 714, ratedAmps: 3.5 } } }, "A two-speed motor needs"],
    [{ motor: { ...motor, starter: "star-delta" }, inverter: { lowestHz: 5, highestHz: 60 } }, "An inverter drives"],
    [{ inverter: { lowestHz: 60, highestHz: 5 } }, "The inverter's lowest"],
    [{ plate: { speeds: [{ rpm: 50, lowRpm: 1100 }] } }, "A range can't run"],
    [{ clampAmps: null }, "Type the clamp's rating"],
    [{ magnets: 360, plate: { speeds: [{ rpm: 2000 }] } }, "With 360 pulses"],
  ])("%j", (changes, words) => expect(reviewed({ ...fitted, ...changes }).said).toContain(`blocker: ${words}`));

  test("an odd plate is saved once the owner stands by it, and an impossible one never", () => {
    const odd = { ...fitted, motor: { ...motor, ratedAmps: 8.7 } };
    expect(reviewed({ ...odd, accepted: reviewed(odd).doubts }).said).toMatch(/^note: Few motors[^\n]*$/);
    const { said, doubts } = reviewed({ motor: { ...motor, ratedKw: 22 } }, reviewed(fitted).text);
    expect([said.slice(0, 17), doubts]).toEqual(["blocker: No motor", []]);
  });
});

describe("correcting the sensors afterwards", () => {
  const right = reviewed(measured).machine;

  test("a 30 A clamp that was taken for 20 A is pointed out, and then leaves a free spindle idle", () => {
    const wrong = reviewed({ ...measured, clampAmps: 20 });
    expect(wrong.said).toContain("note: Motors like this one idle at about 2.6 A, and the clamp read 1.87 A");
    const { machine } = reviewed({ clampAmps: 30 }, wrong.text);
    expect(machine.motor.noLoadAmps).toBeCloseTo(2.8, 1);
    expect(machine.gears[1].learned?.idleAmps).toBeCloseTo(2.9, 1);

    const states = [];
    const monitor = new Monitor(machine, { onEvent: (event) => event.reading && states.push(event.reading.state) });
    for (let tick = 0; tick < 200; tick++)
      monitor.sample({ timeMs: 100 * tick, rpm: 310, amps: 2.9, clipped: false, levers: [] });
    expect(new Set(states.slice(100))).toEqual(new Set(["idle"]));
  });

  test("another clamp changes no current, nor does a correction change one from a data sheet", () => {
    const { machine } = reviewed({ clampAmps: 50, newClamp: true }, reviewed(measured).text);
    expect([machine.motor, machine.gears]).toEqual([right.motor, right.gears]);
    const sheet = "version: 1\nmotor: { ratedKw: 2.2, ratedRpm: 1435, ratedAmps: 4.8, noLoadAmps: 2.8 }\nspeeds: [70]";
    expect(reviewed({ clampAmps: 30 }, sheet).machine.motor.noLoadAmps).toBe(2.8);
  });

  test("a rating with which the motor would have idled above its full load is refused", () => {
    expect(reviewed({ clampAmps: 100 }, reviewed(measured).text).said).toMatch(/^blocker: .*idling at 9.33 A/);
  });

  test("miscounted magnets correct the learned speeds, and magnets added since do not", () => {
    const miscounted = { ...measured, magnets: 5 };
    const wrong = reviewed({ ...miscounted, accepted: reviewed(miscounted).doubts });
    expect(wrong.machine.gears[1].learned?.idleRpm).toBe(248);
    expect(reviewed({ magnets: 4 }, wrong.text).machine.gears).toEqual(right.gears);
    const added = reviewed({ magnets: 8 }, reviewed(measured).text);
    expect([added.machine.gears, added.said.slice(0, 25)]).toEqual([right.gears, "note: The speeds measured"]);
  });
});

describe("each kind of lathe is learned with no complaint", () => {
  function learned(draft: object) {
    const { findings, machine } = reviewed({ ...fitted, ...draft });
    expect(findings.filter(({ step }) => step !== "sensors")).toEqual([]);
    return machine;
  }

  test("single-phase, idling at 85 % of its rated current", () => {
    const single = { ...motor, type: "single-phase", ratedKw: 0.75, ratedAmps: 6.3, ratedVolts: 230 };
    const machine = learned({ motor: single, noLoad: runAt(72, 5.35), runs: { 300: runAt(310, 5.4) } });
    expect(machine.motor).toMatchObject({ type: "single-phase", ratedVolts: 230, noLoadAmps: 5.35 });
  });

  test("two-speed, with a no-load current for each plate, and levers that name two gears", () => {
    const machine = learned({
      motor: { ...motor, slow: { ratedKw: 1.1, ratedRpm: 714, ratedAmps: 3.5 } },
      plate: {
        levers: [{ id: "A", positions: ["1", "2"] }],
        speeds: [45, 90, 190, 380].map((rpm, at) => ({ rpm, slow: at % 2 === 0, setting: [at >> 1] })),
      },
      noLoad: runAt(92, 2.8),
      slowNoLoad: runAt(46, 3),
      runs: { "levers 0 slow": runAt(46, 3.02), "levers 0": runAt(92, 2.82) },
    });
    expect(machine.motor).toMatchObject({ noLoadAmps: 2.8, slow: { noLoadAmps: 3 } });
    expect(machine.gears.slice(0, 2)).toMatchObject([
      { motor: "slow", limitKw: 1.1, learned: { idleRpm: 46 } },
      { limitKw: 2.2, learned: { idleRpm: 92 } },
    ]);
  });

  test("an inverter that stops short of the rated frequency", () => {
    const inverter = { lowestHz: 10, highestHz: 40 };
    const machine = learned({ inverter, runs: { 300: runAt(248, 2.8) } });
    expect([machine.inverter, machine.gears[1].learned?.idleRpm]).toEqual([inverter, 310]);
    expect(reviewed({ ...fitted, inverter, runs: { 300: runAt(150, 2.8) } }).said).toContain("must be at 40 Hz");
  });

  test("a DC motor's range, at any speed within it, and again at another", () => {
    const dc = { type: "dc", ratedKw: 0.35, ratedRpm: 5000, ratedAmps: 2.4, ratedVolts: 180, mainsHz: 50 };
    const draft = { ...fitted, clampAmps: 5, motor: dc, plate: { speeds: [{ lowRpm: 50, rpm: 1100 }] } };
    const at = (rpm: number) => ({ runs: { 1100: runAt(rpm, 6 * 0.3) } });
    const first = reviewed({ ...draft, ...at(400) });
    expect([first.said, reviewed(at(900), first.text).said]).toEqual(["", ""]);
    expect(first.machine.gears[0]).toMatchObject({ rangeRpm: [50, 1100], learned: { idleAmps: 0.3 } });
    expect(first.machine.topRpm).toBe(reviewed(draft).machine.topRpm);
    expect(reviewed({ ...draft, ...at(1600) }).said).toContain("outside the range of 50 to 1100 rpm");
  });

  test("star-delta, where the steady run in star is not taken", async () => {
    const { startSeconds } = learned({ motor: { ...motor, starter: "star-delta" } });
    const listeners = [];
    const tap = new SensorTap({ onFrame: (listener) => listeners.push(listener), status: () => ({ connected: true }) });
    await tap.look(4);
    let seq = 0;
    async function runAfter(seconds: number, counts: number) {
      for (const end = seq + 10 * seconds; seq < end; seq++) {
        const time = { nowUs: 1e5 * seq, edgeUs: 1e5 * seq };
        listeners[0]({ seq, ...time, pulses: 2 * seq, rms: 100 * counts, clipped: false, levers: [0, 0, 0] });
      }
      return (await tap.look(4, startSeconds)).sensors?.run;
    }
    expect(await runAfter(8, 10)).toBeNull();
    expect(await runAfter(11, 30)).toMatchObject({ counts: 30 });
  });
});

test("a lathe that exists gains an inverter, or a second plate, and loses them again", () => {
  const before = reviewed(measured);
  const slow = { ratedKw: 1.1, ratedRpm: 714, ratedAmps: 3.5 };
  const inverter = { lowestHz: 15, highestHz: 70 };
  const changed = reviewed({ motor: { ...motor, slow }, slowSpeeds: [true], inverter }, before.text);
  expect(changed.machine).toMatchObject({ inverter, motor: { slow }, gears: [{ motor: "slow" }, { learned: {} }] });
  expect(changed.machine.gears[0].learned).toBeUndefined();
  const back = parseMachine(reviewed({ motor: { ...motor, slow: null }, inverter: null }, changed.text).text, "x.yaml");
  expect([back.inverter, back.motor, back.gears[0].motor]).toEqual([undefined, before.machine.motor, undefined]);
});
