import { describe, expect, test } from "vitest";
import { findingsOf } from "../../src/design/findings.js";
import { parseMachine } from "../../src/machine/load.js";
import { machineWarnings } from "../../src/machine/warnings.js";
import { blindSpots } from "../../src/monitor/blind-spots.js";
import { lathe15, scripted, simulated } from "./scenario.js";

const plate = (motor, rest = "speeds: [250, 500, 1000]") =>
  parseMachine(`version: 1\nmotor: ${motor}\n${rest}\n`, "test");

/** Adds the jitter of a timed speed. */
function timed(rpm, amps, rest = {}) {
  let sign = 1;
  return () => {
    sign = -sign;
    return { rpm: rpm * (1 + sign * 5e-5), amps, ...rest };
  };
}

describe("a tested 18.5 kW motor", () => {
  // Shaft power, current and speed (Haumer and others, Modelica Conference 2009).
  const table = [
    [1.845, 11.2, 1496],
    [3.549, 12.27, 1493],
    [5.325, 13.87, 1490],
    [7.521, 16.41, 1486],
    [9.372, 18.78, 1482],
    [11.01, 21.07, 1479],
    [12.93, 23.92, 1475],
    [14.95, 27.05, 1471],
    [16.36, 29.4, 1467],
    [18.5, 32.85, 1462],
    [20.18, 35.92, 1458],
    [22.17, 39.35, 1453],
  ];
  const machine = plate("{ ratedKw: 18.5, ratedRpm: 1462, ratedAmps: 32.85, noLoadAmps: 11 }", "speeds: [1462]");

  // The bench has no headstock, so the drag that is assumed of one shows as an error in a light load.
  test.each(table)("at %s kW reads within 5 percent of rated power, and within its doubt", (kw, amps, rpm) => {
    const { feed, monitor } = scripted(machine, "1462");
    feed(10, timed(1497, 11.1, { mainsHz: 50 }));
    feed(10, timed(rpm, amps));
    const { powerKw, powerDoubtKw } = monitor.reading;
    expect(Math.abs(powerKw - kw)).toBeLessThan(Math.min(0.05 * 18.5, powerDoubtKw));
  });
});

describe("speed against the mains frequency", () => {
  test("a supply that slows by one percent is no cut", () => {
    const { feed, of, monitor } = scripted(lathe15, "125");
    feed(10, timed(138.1, 2.83, { mainsHz: 50 }));
    feed(20, (share) => ({ rpm: 138.1 * (1 - share / 100), mainsHz: 50 * (1 - share / 100) }));
    feed(10, timed(138.1 * 0.99, 2.83));
    expect(of("cut")).toEqual([]);
    expect(monitor.reading.state).toBe("idle");
  });

  test("a taper that creeps up over three minutes is followed all the way", () => {
    const { run, monitor, lathe, ids } = simulated(lathe15);
    run(15, { gear: "125", running: true });
    for (let percent = 12; percent <= 130; percent++) {
      run(1.5, { cutPercent: percent });
      expect(Math.abs(monitor.reading.powerKw - lathe.truth.shaftKw) / 2.2).toBeLessThan(0.06);
      if (percent === 90) expect(ids()).toEqual([]);
    }
    expect(ids()).toEqual(["drive-overload"]);
  });

  test("a load below the threshold of a cut is shown", () => {
    const { run, monitor } = simulated(lathe15);
    run(30, { gear: "125", running: true });
    const idleKw = monitor.reading.powerKw;
    run(5, { cutKw: 0.06 });
    expect(monitor.reading.state).toBe("idle");
    expect(monitor.reading.powerKw - idleKw).toBeCloseTo(0.06, 1.3);
  });

  test("a gear's speed is remembered, so that a new monitor reads a light cut that is under way", () => {
    const machine = plate("{ ratedKw: 2.2, ratedRpm: 1435, ratedAmps: 4.8, noLoadAmps: 2.8 }");
    const first = scripted(machine, "500");
    first.feed(20, timed(531, 2.8, { mainsHz: 50 }));
    const memory = JSON.parse(JSON.stringify(first.monitor.memory));
    const readingWith = (options) => {
      const { feed, monitor } = scripted(machine, "500", options);
      feed(10, timed(524.5, 2.95, { mainsHz: 50 }));
      return monitor.reading;
    };
    expect(readingWith({}).state).toBe("idle");
    expect(readingWith({ remembered: { memory, secondsAgo: 60 } })).toMatchObject({
      state: "cutting",
      powerKw: expect.closeTo(0.7, 0.5),
    });
  });

  test("the memory that release 0.2.0 stored still opens", () => {
    const load = { slipGain: 1.1, slipVariance: 0.01, voltage: 1, last: { gear: "125", freeRpm: 138, cutting: true } };
    const { feed, monitor } = scripted(lathe15, "125", {
      remembered: { memory: { heatPercent: 5, load }, secondsAgo: 1 },
    });
    feed(10, timed(138.1, 2.83));
    expect(monitor.reading.state).toBe("idle");
    expect(monitor.memory.load.slipGain).toBeCloseTo(1.1);
  });
});

describe("an interrupted cut", () => {
  function squareBar(rpm, lowAmps, highAmps) {
    const scene = scripted(lathe15, "63");
    scene.feed(15, timed(62.8, 2.8, { mainsHz: 50 }));
    const speed = timed(rpm, 0);
    let step = 0;
    scene.feed(30, () => ({ ...speed(), amps: step++ % 2 ? lowAmps : highAmps }));
    return scene;
  }

  test("is a cut, and no lost phase", () => {
    const { monitor, ids } = squareBar(62.4, 2.9, 3.5);
    expect(monitor.reading).toMatchObject({ state: "cutting", rough: true });
    expect(ids()).toEqual([]);
  });

  test("whose peaks surely pass the limit warns, and says so", () => {
    const { raised, monitor } = squareBar(62.2, 4, 4.6);
    expect(monitor.reading.loadPercent).toBeLessThan(100);
    expect(raised()).toMatchObject([{ id: "drive-overload", severity: "warning" }]);
    expect(raised()[0].text.en).toMatch(/interrupted.*peaks/);
  });
});

describe("a limit of a tenth of the motor's rating", () => {
  const machine = { ...lathe15, gears: lathe15.gears.map((gear) => ({ ...gear, limitKw: 0.2 })) };

  test("is watched with speed and current", () => {
    const { run, ids } = simulated(machine);
    run(30, { gear: "125", running: true });
    expect(ids()).toEqual([]);
    run(10, { cutPercent: 158 });
    expect(ids()).toEqual(["drive-overload"]);
  });

  test("is declared unseen below the power that the current alone can tell", () => {
    const sample = { timeMs: 0, rpm: null, amps: 2.8, clipped: false, levers: [] };
    expect(blindSpots(machine, sample).seenFromKw).toBeGreaterThan(0.5);
    expect(blindSpots(lathe15, { ...sample, rpm: 130 }).seenFromKw).toBeUndefined();
  });

  test.each([0.2, 0.5, 0.6, 0.7, 0.8, 1.5])("at %s kW, the design report and the blind spots agree", (limitKw) => {
    const limited = { ...lathe15, gears: lathe15.gears.map((gear) => ({ ...gear, limitKw })) };
    const sample = { timeMs: 0, rpm: null, amps: 2.8, clipped: false, levers: [] };
    const warned = findingsOf(limited, [], []).some(({ kind }) => kind === "light-limit");
    expect(warned).toBe(blindSpots(limited, sample).seenFromKw !== undefined);
  });
});

test("a meter that counts one phase of three is named, and the load is taken from speed and current", () => {
  const { run, ids, monitor } = simulated(lathe15, {
    change: (sample, { truth }) => ({ ...sample, kw: sample.amps > 1 ? (0.2 + 1.15 * truth.shaftKw) / 3 : 0 }),
  });
  run(20, { gear: "125", running: true });
  run(15, { cutPercent: 170 });
  expect(ids().sort()).toEqual(["drive-overload", "sensor-mismatch"]);
  expect(monitor.reading.loadPercent).toBeCloseTo(170, -1.5);
});

test("two gears of nearly one speed, with different limits and no switches, are warned of", () => {
  const motor = "{ ratedKw: 2.2, ratedRpm: 1435, ratedAmps: 4.8 }";
  const warnings = (other) => machineWarnings(plate(motor, `speeds: [210, { rpm: ${other}, limitKw: 1 }]`));
  expect(warnings(215)[0].en).toMatch(/210 and 215 rpm gears can't be told apart/);
  expect(warnings(260)).toEqual([]);
});

test.each([0.3, 1, 2, 3, 6])(
  "a cut that begins %s s after a running lathe is joined reads right, and so does the idling after it",
  (wait) => {
    const { run, lathe, monitor, of } = simulated(lathe15);
    Object.assign(lathe.instructions, { automatic: false, gear: "1000", running: true });
    for (let step = 0; step < 200; step++) lathe.step();
    const error = () => Math.abs(monitor.reading.powerKw - lathe.truth.shaftKw) / 2.2;
    run(wait);
    run(6, { cutPercent: 80 });
    expect(error()).toBeLessThan(0.05);
    run(4, { cutPercent: 0 });
    expect(error()).toBeLessThan(0.05);
    expect(of("cut")).toHaveLength(1);
  },
);
