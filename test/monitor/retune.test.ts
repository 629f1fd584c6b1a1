import { describe, expect, test } from "vitest";
import { loadMachine, machineFilePath } from "../../src/machine/load.js";
import { sameHardware } from "../../src/monitor/hardware.js";
import { reviseMachineFile } from "../../src/workshop/settings/revise.js";
import { lathe15, scripted, simulated } from "./scenario.js";

const revised = (revision, name = "lathe-15") => reviseMachineFile(machineFilePath(name), revision).content;
const patched = (patch, name?) => revised({ patch }, name);
const edited = (path, value) => revised({ edits: [{ path, value }] });
const changesOf = ({ of }) => of("alarm").map(({ change, alarm }) => `${alarm.id} ${change}`);

describe("a monitor that is retuned in a cut goes on as one that had the new settings from the start", () => {
  const examples = ["clutch", "dc", "inverter", "plate", "two-speed", "variator"];
  const machines = ["lathe-15", "variable-speed", ...examples.map((kind) => `examples/${kind}-lathe.yaml`)];
  const sensors = {
    "every sensor": (sample) => sample,
    "no lever switches": (sample) => ({ ...sample, levers: [] }),
    "a clamp alone": (sample) => ({ ...sample, rpm: null }),
  };
  const cases = machines.flatMap((name) => Object.keys(sensors).map((fitted) => [name, fitted]));

  test.each(cases)("%s with %s", (name, fitted) => {
    const before = loadMachine(name);
    const gear = before.gears[before.gears.length >> 1];
    const alarms = { "drive-overload": { onDelaySeconds: 2, offDelaySeconds: 1, deadbandPercent: 10 } };
    const limit = gear
      ? { limitsKw: { [gear.id]: 0.8 * gear.limitKw } }
      : { maxTorqueNm: (0.8 * 9549 * before.motor.ratedKw) / (0.6 * before.topRpm) };
    const after = patched({ name: "Renamed", alarms, ...limit }, name);

    const [retuned, born, unchanged] = [before, after, before].map((believed, index) => {
      const watched = simulated(before, { seed: 7, believed, change: sensors[fitted] });
      watched.run(20, { gear: gear?.id ?? null, dial: 0.6, running: true });
      watched.run(6, { cutPercent: 50 });
      expect(watched.monitor.cutUnderWay).not.toBeNull();
      if (index === 0) expect(watched.monitor.retune(after, 26_000)).toBe(true);
      watched.run(8, { cutPercent: 125 });
      watched.run(8, { cutPercent: 0 });
      watched.run(15, { running: false });
      const readings = watched.of("reading").filter(({ reading }) => reading.at > 26_000);
      const cuts = watched.of("cut").map(({ cut: { at, seconds, meanKw } }) => ({ at, seconds, meanKw }));
      return { readings, cuts, alarms: watched.of("alarm"), memory: watched.monitor.memory };
    });
    expect(retuned).toEqual(born);
    expect(retuned.cuts.some(({ at, seconds }) => at < 25_000 && at + 1000 * seconds > 30_000)).toBe(true);
    if (fitted === "every sensor") expect(retuned.readings).not.toEqual(unchanged.readings);
  });
});

describe("in a cut", () => {
  function cutting(kw, machine = lathe15) {
    const watched = scripted(machine);
    watched.start();
    watched.feed(5, watched.working(kw));
    return { ...watched, retune: (patch) => watched.monitor.retune(patched(patch), watched.now()) };
  }
  const lowLimit = { limitsKw: { 500: 1 } };

  test.each([
    ["drive-overload", lowLimit, 0.8],
    ["overspeed", { chuckTopRpm: 400 }, 0.5],
    ["overspeed", { topRpm: 400 }, 0.5],
  ])("a lowered limit raises %s after the usual delay: %j", (id, patch, delaySeconds) => {
    const { retune, feed, now, raised, of } = cutting(1.3);
    const at = now();
    retune(patch);
    feed(3);
    expect(raised()).toMatchObject([{ id, raisedAt: at + 100 + 1000 * delaySeconds }]);
    expect(of("cut")).toEqual([]);
  });

  test("a delay that is running goes on through a change of another alarm", () => {
    const slow = { ...lowLimit, alarms: { "drive-overload": { onDelaySeconds: 8 } } };
    const [retuned, unchanged] = [cutting(1.3, patched(slow)), cutting(1.3, patched(slow))];
    retuned.retune({ ...slow, alarms: { ...slow.alarms, stall: { enabled: false } } });
    for (const { feed } of [retuned, unchanged]) feed(4);
    expect(retuned.ids()).toEqual(["drive-overload"]);
    expect(retuned.raised()).toEqual(unchanged.raised());
  });

  test("an alarm stands until samples show the load to be within the raised limit", () => {
    const watched = cutting(1.3, patched(lowLimit));
    watched.retune({ limitsKw: { 500: 1.1 } });
    watched.feed(10);
    watched.retune({});
    watched.feed(2);
    expect(changesOf(watched)).toEqual(["drive-overload raised"]);
    watched.feed(2);
    expect(changesOf(watched)).toEqual(["drive-overload raised", "drive-overload cleared"]);
    expect(watched.monitor.alarms.list()[0].endedBy).toBeUndefined();
  });

  test("an alarm that is switched off ends at once and says why, and comes back when it is switched on", () => {
    const { retune, feed, now, monitor, ids } = cutting(1.3, patched(lowLimit));
    retune({ ...lowLimit, alarms: { "drive-overload": { enabled: false } } });
    expect(monitor.alarms.list()).toMatchObject([{ clearedAt: now(), endedBy: "switched-off" }]);
    feed(5);
    retune(lowLimit);
    feed(0.5);
    expect(ids()).toEqual(["drive-overload"]);
    feed(0.5);
    expect(ids()).toEqual(["drive-overload", "drive-overload"]);
  });

  test("a gear that was changed while `shift-while-running` was off is no shift once it is on", () => {
    const { run, monitor, ids } = simulated(lathe15);
    run(10, { gear: "500", running: true });
    monitor.retune(patched({ alarms: { "shift-while-running": { enabled: false } } }), 10_000);
    run(40, { gear: "250" });
    expect(monitor.reading).toMatchObject({ gear: "250", state: "idle" });
    monitor.retune(lathe15, 50_000);
    run(5);
    expect(ids()).toEqual([]);
  });

  test.each([
    [true, ["tool-wear"]],
    [false, []],
  ])("`tool-wear` judges that cut by its new setting, enabled: %s", (enabled, expected) => {
    const { monitor, feed, working, retune, ids } = cutting(
      0.8,
      patched({ alarms: { "tool-wear": { enabled: !enabled } } }),
    );
    monitor.tool.learn(1, 0);
    feed(5, working(0));
    feed(5, working(1.6));
    retune({ alarms: { "tool-wear": { enabled } } });
    feed(5, working(0));
    expect(ids()).toEqual(expected);
  });
});

test("`link-lost` takes a new delay in a silence, and is not dated from before it was switched on", () => {
  const { start, silence, monitor, now, raised } = scripted();
  const retune = (settings) => monitor.retune(patched({ alarms: { "link-lost": settings } }), now());
  start();
  const heardAt = now();
  silence(1);
  retune({ onDelaySeconds: 10 });
  silence(20);
  retune({ enabled: false });
  silence(60);
  retune({ enabled: true });
  silence(1);
  expect(raised().map(({ raisedAt }) => raisedAt - heardAt)).toEqual([10_000, 81_000]);
});

describe("the hardware", () => {
  test("is the same with other words, tasks, limits and strengths of parts", () => {
    const stronger = edited(["drive", "factors", "service"], 1.1);
    expect(stronger.gears).not.toEqual(lathe15.gears);
    const others = [stronger, patched({ maxTorqueNm: 100 }), { ...lathe15, tasks: [], notes: [] }];
    expect(others.map((other) => sameHardware(lathe15, other))).toEqual([true, true, true]);
  });

  test.each([
    ["the motor's plate", () => edited(["motor", "ratedAmps"], lathe15.motor.ratedAmps + 0.1)],
    ["a calibration", () => edited(["sensors", "ampsPerCount"], 0.123)],
    ["a measured speed", () => edited(["learned", "500"], { idleRpm: 520, idleAmps: 2.8 })],
    ["a speed", () => patched({ speeds: { 500: 510 } })],
    ["a new field of the machine", () => ({ ...lathe15, brake: true })],
    ["a new field of a gear", () => ({ ...lathe15, gears: lathe15.gears.map((gear) => ({ ...gear, reverse: true })) })],
  ])("differs by %s, and the monitor then takes nothing of the change", (_, other) => {
    const { monitor, start, ids } = scripted();
    expect(monitor.retune({ ...other(), chuckTopRpm: 100 }, 0)).toBe(false);
    start();
    expect(ids()).toEqual([]);
  });
});
