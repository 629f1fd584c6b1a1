import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sensedLeverIds } from "../../src/machine/levers.js";
import { loadMachine } from "../../src/machine/load.js";
import type { Alarm } from "../../src/monitor/events.js";
import { Monitor } from "../../src/monitor/monitor.js";
import type { Sample } from "../../src/monitor/sample.js";
import { frameConverter } from "../../src/sources/board/calibrate.js";
import { openStore } from "../../src/storage/store.js";
import { call } from "../rig/call.js";
import { run, scratchFolder } from "../rig/program.js";
import { framesOf, latheAtRest } from "../setup/lathe.js";
import { fileWith, plateText, serve } from "../workshop/rig.js";

const api = "/api/machines/old-one";
const start = Date.UTC(2025, 2, 3, 8);

/** Stores what a monitor makes of the samples, and serves that history. */
async function served(text: string, samplesOf: (machine) => Sample[]) {
  const [data, file] = [scratchFolder(), fileWith(text, "lathe.yaml")];
  const [machine, store] = [loadMachine(file), await openStore(data)];
  const raised = new Map<string, Alarm>();
  store.nameLevers(machine.id, sensedLeverIds(machine));
  const monitor = new Monitor(machine, {
    newKey: randomUUID,
    onEvent(event) {
      store.record(event);
      if (event.type === "alarm") raised.set(event.alarm.key, event.alarm);
    },
  });
  for (const sample of samplesOf(machine)) monitor.sample(sample);
  await store.close();
  const service = await serve(data, ["--machine", file, "--port", "none"]);
  async function replayed(route: string, name: string, ...flags: string[]) {
    const path = join(scratchFolder(), name);
    writeFileSync(path, Buffer.from(await (await call(`${service.url}${api}/${route}`)).arrayBuffer()));
    const { stdout, stderr } = await run(["replay", path, "--json", ...flags]);
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  }
  return { ...service, data, file, alarms: [...raised.values()], replayed };
}

/** Each step is some instructions for the simulated lathe, and how many seconds they hold. */
const worked = (steps: [object, number][]) => (machine) => {
  const [lathe, convert] = [latheAtRest(machine), frameConverter(machine)];
  const frames = steps.flatMap(([instructions, seconds]) => {
    Object.assign(lathe.instructions, instructions);
    return framesOf(lathe, seconds);
  });
  return frames.map((frame, index) => convert(frame, start + 100 * index));
};

const sampled = (seconds: number, at: (second: number) => Partial<Sample>) => () =>
  Array.from({ length: 10 * seconds }, (_, index) => {
    return { timeMs: start + 100 * index, rpm: null, amps: null, clipped: false, levers: [], ...at(index / 10) };
  });

const slowText = plateText
  .replace("- 70 #", "- { rpm: 12, limitKw: 0.7 } #")
  .replace("speeds:", "sensors: { magnets: 12 }\nspeeds:");
const fault = { en: "=Overcurrent, code 3", id: "Arus lebih, kode 3" };

test.each([
  [
    "a slow spindle, long after its idling",
    slowText,
    worked([
      [{ gear: "12" }, 5],
      [{ running: true }, 25],
      [{ cutPercent: 60 }, 90],
      [{ cutPercent: 135 }, 20],
      [{ cutPercent: 0 }, 20],
    ]),
    ["drive-overload"],
  ],
  [
    "sensors that fail",
    plateText,
    worked([
      [{ gear: "190", running: true }, 20],
      [{ fault: "speed-sensor-fault" }, 20],
      [{ fault: null }, 20],
      [{ fault: "current-sensor-fault" }, 20],
    ]),
    ["speed-sensor-fault", "current-sensor-fault"],
  ],
  [
    "a drive alone",
    `${plateText}inverter: { lowestHz: 10, highestHz: 70 }\n`,
    sampled(100, (second) => {
      const on = second > 25 && second < 80;
      const loadPercent = !on ? 0 : second > 50 && second < 60 ? 140 : 6;
      return { hz: on ? 25 : 0, loadPercent, refreshMs: 500, driveFault: second > 80 ? fault : null };
    }),
    ["drive-overload", "drive-fault"],
  ],
  [
    "a meter alone",
    plateText,
    sampled(110, (second) => {
      const [kw, amps] = second < 25 ? [0.004, 0] : second > 50 && second < 65 ? [2.5, 4.4] : [0.3, 2];
      return { kw, amps, volts: 398, refreshMs: 1000, phaseAmps: [amps, amps, second > 90 ? 0 : amps] };
    }),
    ["drive-overload", "phase-loss"],
  ],
])("the export and the saved file replay to the same alarms: %s", async (_, text, samplesOf, ids) => {
  const { alarms, replayed, send, file } = await served(text, samplesOf);
  expect(alarms.map(({ id }) => id)).toEqual(ids);
  const same = ({ id, severity, raisedAt, text }: Alarm) => {
    return { id, severity, raisedAt: expect.closeTo((raisedAt - start) / 1000, 0), message: text.en };
  };
  expect(await replayed("samples.csv?signals=all", "all.csv", "--machine", file)).toMatchObject({
    skippedRows: 0,
    alarms: alarms.map(same),
  });
  const last = alarms.at(-1);
  expect((await send("PUT", `${api}/alarms/${last.key}/false`)).markedFalse.recording.reproduced).toBe(true);
  expect((await replayed(`alarms/${last.key}/report.zip`, "sent.zip")).alarms.at(-1)).toMatchObject(same(last));
});

test("a false alarm is offered the least change that spares it, with its effect, and its recording outlasts pruning", async () => {
  const cut = (percent: number, seconds: number): [object, number][] => [
    [{ cutPercent: percent }, seconds],
    [{ cutPercent: 0 }, 40],
  ];
  const text = plateText.replace("limitKw: 1.4", "limitKw: 1");
  const steps = worked([
    [{ gear: "460", running: true }, 100],
    ...cut(115, 3),
    ...cut(115, 3),
    ...cut(150, 12),
    [{ running: false }, 20],
  ]);
  const service = await served(text, steps);
  expect(service.alarms.map(({ id }) => id)).toEqual(Array(3).fill("drive-overload"));
  const { key } = service.alarms[1];
  const path = `${api}/alarms/${key}`;
  expect((await service.get(`${path}/remedies`)).error).toContain("Mark the alarm");
  expect((await service.get(`${api}/alarms/none`)).error).toContain("no such alarm");
  const marked = await service.send("PUT", `${path}/false`, { note: "Parting off" });
  expect(marked).toMatchObject({
    markedFalse: { who: "Budi (localhost)", note: "Parting off" },
    readings: { length: 300 },
  });

  // The two brief ones go; the long and heavy one goes only with the alarm itself.
  const { remedies, history } = await service.get(`${path}/remedies`);
  expect(history).toMatchObject({ from: start, alarms: 3 });
  expect(remedies).toMatchObject([
    { setting: { kind: "limitKw", gear: "460", from: 1, to: expect.closeTo(1.17, 0.7) }, sparedCount: 2, added: 0 },
    { setting: { kind: "onDelaySeconds", from: 0.8, to: expect.closeTo(3, -0.4) }, sparedCount: 2 },
    { setting: { kind: "off" }, sparedCount: 3 },
  ]);
  expect((await service.send("PATCH", `${api}/settings`, remedies[1].patch)).status).toBe(200);
  expect(await service.get(`${path}/remedies`)).toMatchObject({ sparedNow: true });
  await service.stop("SIGKILL");

  const store = await openStore(service.data, { retention: { sampleDays: 0.0001 } });
  for (let at = start + 7_200_000; at < start + 7_300_000; at += 100) {
    store.record({ type: "reading", machine: "old-one", reading: { ...marked.readings[0], at } });
  }
  await store.close();
  const again = await serve(service.data, ["--machine", service.file, "--port", "none"]);
  const saved = join(scratchFolder(), "sent.zip");
  const zip = Buffer.from(await (await call(`${again.url}${path}/report.zip`)).arrayBuffer());
  const left = await (await call(`${again.url}${api}/samples.csv?to=${start + 50_000}`)).text();
  expect(left.trim().split("\n")).toHaveLength(1);
  writeFileSync(saved, zip);
  expect(JSON.parse((await run(["replay", saved, "--json"])).stdout).alarms).toHaveLength(2);
  expect((await run(["replay", saved, "--machine", service.file])).stdout).toMatch(
    /Alarms +none[\s\S]*Reported +drive-overload/,
  );
  writeFileSync(saved, zip.subarray(0, -30));
  expect(await run(["replay", saved])).toMatchObject({ status: 2, stderr: expect.stringContaining("cut off") });
});
