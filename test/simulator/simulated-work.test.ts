import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { blindSpots } from "../../src/monitor/blind-spots.js";
import { Monitor } from "../../src/monitor/monitor.js";
import { Chance } from "../../src/simulator/chance.js";
import { faultsOf, hiddenFaultsOf, modelOf } from "../../src/simulator/faults.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import { Scorecard } from "../../src/simulator/scorecard.js";
import { shiftCondition } from "../../src/simulator/shift.js";
import { sizedLathes } from "../../src/simulator/sized-lathe.js";
import { frameConverter } from "../../src/sources/board/calibrate.js";
import { lathe15, simulated } from "../monitor/scenario.js";

const examples = readdirSync("examples").filter((file) => file.endsWith(".yaml") && file !== "workshop.yaml");
const machines = [lathe15, loadMachine("variable-speed"), ...examples.map((file) => loadMachine(`examples/${file}`))];

const feeder = loadMachine("examples/tile-box-feeder.yaml");
machines.push({ ...feeder, id: "12 rpm with only four magnets", sensors: { ...feeder.sensors, magnets: 4 } });
machines.push({ ...lathe15, id: "lathe-15 with one magnet", sensors: { ...lathe15.sensors, magnets: 1 } });

/** A tile machine's parts outlast any blow, and some of their motors draw too little for a lost phase to show. */
const alsoHidden = {
  "tile-extruder": ["impact", "phase-loss"],
  "tile-mixer": ["impact", "phase-loss"],
  "tile-press": ["phase-loss"],
};

function alarmsOf({ gears, sensors }, gear, fault) {
  // So much power is over the drive's limit long before the motor is hot.
  if (fault === "motor-overload") return ["drive-overload", fault];
  // A halt that falls between two pulses is only pulses that stop.
  const pulsesPerSecond = (sensors.magnets * gears.find(({ id }) => id === gear)?.designRpm) / 60;
  if (fault === "belt-halt" && pulsesPerSecond < 1.5) return ["speed-sensor-fault"];
  return [modelOf(fault).alarm ?? fault];
}

describe.each(machines)("$id", (machine) => {
  test("half an hour of healthy work raises nothing and is seen as work", () => {
    const { run, ids, of } = simulated(machine, { seed: 7 });
    run(1800);
    expect(ids()).toEqual([]);
    const states = new Set(of("reading").map(({ reading }) => reading.state));
    expect([...states]).toEqual(expect.arrayContaining(["stopped", "starting", "idle", "cutting"]));
    expect(of("cut").length).toBeGreaterThan(15);
  });

  const { gears } = machine;
  const someGears = new Set([gears[0], gears[gears.length >> 1], gears.at(-1)].map((gear) => gear?.id ?? null));

  const hidden = [...hiddenFaultsOf(machine), ...(alsoHidden[machine.id] ?? [])];
  const faults = faultsOf(machine).filter((fault) => !hidden.includes(fault));

  test.each(hidden)("%s is a declared blind spot", (fault) => {
    const { run, of } = simulated(machine);
    run(20, { dial: 0.5, running: true });
    expect(blindSpots(machine, of("reading").at(-1).sample).unseen).toContain(modelOf(fault).alarm ?? fault);
  });

  test.each(faults)("%s is named once, in slow and fast gears, and clears when mended", (fault) => {
    for (const gear of someGears) {
      const { run, ids, monitor } = simulated(machine);
      run(40, { gear, dial: 0.5, running: true });
      const expected = alarmsOf(machine, gear, fault);
      run(40, { fault });
      for (let waited = 0; waited < 900 && ids().length < expected.length; waited += 10) run(10);
      expect(ids(), `gear ${gear}`).toEqual(expected);
      const active = () => monitor.alarms.list().filter(({ clearedAt }) => clearedAt === null);
      run(60, { fault: null });
      // A hot motor takes minutes to cool.
      for (let waited = 0; waited < 600 && active().some(({ id }) => id === "motor-overload"); waited += 10) run(10);
      expect(active(), `gear ${gear}`).toEqual([]);
      expect(ids(), `gear ${gear}`).toEqual(expected);
    }
  });
});

describe("a lathe known only by its plate", () => {
  const plateOnly = (levers) => ({
    ...lathe15,
    kind: "plate",
    sensors: { ...lathe15.sensors, levers },
    gears: lathe15.gears.map((gear) => ({
      ...gear,
      basis: "plate",
      designRpm: gear.plateRpm,
      limitKw: 2.2,
      capacityKw: null,
    })),
  });

  test.each([true, false])("is quiet although its plate is up to a ninth off (lever switches: %s)", (levers) => {
    const { run, ids } = simulated(lathe15, { believed: plateOnly(levers) });
    run(3600);
    expect(ids()).toEqual([]);
  });

  test.each([true, false])("catches a slipping belt by the speed at which the run began (switches: %s)", (levers) => {
    for (const { id } of lathe15.gears) {
      const { run, ids } = simulated(lathe15, { believed: plateOnly(levers) });
      run(30, { gear: id, running: true });
      run(10, { fault: "belt-slip" });
      expect(ids(), `gear ${id}`).toEqual(["belt-slip"]);
    }
  });
});

test("without lever switches the gear is found from the speed", () => {
  const { run, monitor } = simulated({ ...lathe15, sensors: { ...lathe15.sensors, levers: false } });
  for (const { id } of lathe15.gears) {
    run(30, { gear: id, running: true, cutPercent: 60 });
    expect(monitor.reading.gear).toBe(id);
    expect(monitor.reading.loadPercent).toBeGreaterThan(45);
    expect(monitor.reading.loadPercent).toBeLessThan(75);
  }
});

describe("unscripted work, from cold, on a wandering supply", () => {
  const lathes = [...machines.filter(({ id }) => /lathe-15$|-lathe$/.test(id)), ...sizedLathes()];
  const shifts = [
    ...lathes.map((machine) => ({ machine, name: machine.id, oldFirmware: false })),
    { machine: lathe15, name: "lathe-15 with no frequency", oldFirmware: true },
  ].map((shift, index) => ({ ...shift, seed: index + 1 }));
  const cards = [];

  beforeAll(() => {
    for (const { machine, seed, oldFirmware } of shifts) {
      const lathe = new SimulatedLathe(machine, seed, shiftCondition(machine, new Chance(seed), oldFirmware));
      const [convert, card, events] = [frameConverter(machine), new Scorecard(machine), []];
      const monitor = new Monitor(machine, { onEvent: (event) => events.push(event) });
      for (let timeMs = 100; timeMs <= 20 * 60_000; timeMs += 100) {
        monitor.sample(convert(lathe.step(), timeMs));
        card.add(lathe.truth, events.splice(0));
      }
      cards.push(card);
    }
  });

  test.each(shifts)("$name raises no false alarm, and misses no overload", (shift) => {
    const { falseAlarms, overloads } = cards[shifts.indexOf(shift)];
    expect(falseAlarms).toEqual([]);
    expect(overloads.filter(({ missed }) => missed)).toEqual([]);
  });

  test("95 % of the cuts are seen, and 90 % read within 5 % of rated power", () => {
    const cuts = cards.flatMap((card) => card.cuts);
    expect(cards.flatMap(({ overloads }) => overloads).length).toBeGreaterThan(10);
    expect(cuts.filter(({ seen }) => seen).length / cuts.length).toBeGreaterThanOrEqual(0.95);
    expect(cuts.filter(({ error }) => Math.abs(error) <= 0.05).length / cuts.length).toBeGreaterThanOrEqual(0.9);
  });

  test("the truth lies within the doubt 90 to 99 times in 100", () => {
    const sum = (key) => cards.reduce((total, { doubt }) => total + doubt[key], 0);
    expect(sum("within") / sum("stated")).toBeGreaterThanOrEqual(0.9);
    expect(sum("within") / sum("stated")).toBeLessThanOrEqual(0.99);
  });
});
