import { expect, onTestFinished, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import { encodeFrame } from "../../src/sources/board/wire.js";
import { startReceiver } from "../outputs/fixture.js";
import { sendFrames } from "../rig/frames.js";
import { launchMosquitto } from "../rig/mosquitto.mjs";
import { scratchFolder } from "../rig/program.js";
import { openPty } from "../rig/pty.js";
import { fileWith, plateText, serve } from "./rig.js";

const path = "/api/machines/lathe-1";

async function serveOn(port: string, settings = {}, machine = "lathe-15") {
  const data = scratchFolder();
  fileWith(JSON.stringify({ machines: [{ id: "lathe-1", machine, port }], ...settings }), "workshop.yaml", data);
  const service = await serve(data);
  return {
    ...service,
    summary: async () => (await service.get("/api/machines"))[0],
    save: async (patch: object) => expect((await service.send("PATCH", `${path}/settings`, patch)).status).toBe(200),
  };
}

/** A service whose lathe has been cutting at 60 % of its limit for two seconds. */
async function serveInCut() {
  const pty = await openPty();
  const lathe = new SimulatedLathe(loadMachine("lathe-15"), 1);
  Object.assign(lathe.instructions, { automatic: false, gear: "500", running: true });
  for (let step = 0; step < 150; step++) lathe.step();
  const timer = setInterval(() => pty.write(encodeFrame(lathe.step())), 100);
  onTestFinished(() => clearInterval(timer));
  const service = await serveOn(pty.path);
  const readings = async (state: string) => (await service.get(path)).recent.filter((each) => each.state === state);
  const goesOn = async (state: string) => {
    const { length } = await readings(state);
    await expect.poll(async () => (await readings(state)).length).toBeGreaterThan(length + 20);
  };
  await goesOn("idle");
  lathe.instructions.cutPercent = 60;
  await goesOn("cutting");
  async function finishedCuts() {
    await goesOn("cutting");
    lathe.instructions.cutPercent = 0;
    await goesOn("idle");
    return (await service.get(`${path}/history/cuts`)).cuts;
  }
  return { ...service, pty, finishedCuts };
}

test("a name, a limit, an alarm's settings and the same link are saved in a cut, which stays one cut", async () => {
  const { summary, save, send, get, pty, finishedCuts } = await serveInCut();
  const [before, [firstReading]] = [await summary(), (await get(path)).recent];

  await save({ name: "By the door", limitsKw: { 500: 1 }, alarms: { "drive-overload": { onDelaySeconds: 1.5 } } });
  const saved = await summary();
  expect(saved).toMatchObject({ name: "By the door", state: "cutting", gear: { limitKw: 1 } });
  expect(saved.revision).toBeGreaterThan(before.revision);
  await expect.poll(summary).toMatchObject({ alarms: [{ id: "drive-overload" }] });

  await save({ alarms: { "drive-overload": { enabled: false } } });
  const quiet = await summary();
  expect(quiet).toMatchObject({ alarms: [], quietAlarms: [{ id: "drive-overload", endedBy: "switched-off" }] });

  const link = await send("PUT", `${path}/link`, { port: pty.path });
  expect(link).toMatchObject({ status: 200, board: { connected: true } });
  expect(await summary()).toMatchObject({ state: "cutting", revision: quiet.revision });

  expect((await get(path)).recent[0]).toEqual(firstReading);
  expect(await finishedCuts()).toHaveLength(1);
});

test("a speed that is retyped in a cut begins a new watch, and the cut so far is kept", async () => {
  const { save, get } = await serveInCut();
  await save({ speeds: { 63: 64 } });
  const cuts = async () => (await get(`${path}/history/cuts`)).cuts;
  await expect.poll(cuts).toMatchObject([{ gear: "500" }]);
});

test("`maintenance-due` ends when it is switched off, and is back without a minute's wait when switched on", async () => {
  const pty = await openPty();
  sendFrames(pty, { pulses: 0, rms: 0 });
  const file = fileWith(`${plateText}tasks:\n  - { id: oil, title: Oil the ways, everyDays: 7 }\n`, "lathe.yaml");
  const { summary, save, send } = await serveOn(pty.path, {}, file);
  const done = { task: "oil", by: "Budi", result: "done", at: Date.now() - 10 * 86_400_000 };
  expect(await send("POST", `${path}/maintenance/log`, done)).toMatchObject({ status: 201 });
  const due = async () => (await summary()).alarms.filter(({ id }) => id === "maintenance-due");
  await expect.poll(due).toHaveLength(1);
  await save({ alarms: { "maintenance-due": { enabled: false } } });
  expect(await due()).toEqual([]);
  await save({ alarms: { "maintenance-due": null } });
  await expect.poll(due).toHaveLength(1);
});

test("a change of units restarts no output, and one of MQTT restarts no other", async () => {
  const broker = await launchMosquitto();
  onTestFinished(broker.close);
  const statuses = await broker.listen("+/+/status");
  // An output that starts again forgets what was refused, and how long it was asked to wait.
  const influx = await startReceiver((_, index) => (index === 0 ? [400, "partial write: dropped=1"] : [204]));
  const webhook = await startReceiver(() => [429, "", { "retry-after": "300" }]);
  const pty = await openPty();
  // The speed of these frames does not belong to their levers, so the webhook has an alarm to send.
  sendFrames(pty);
  const outputs = { influx: `${influx.url}/lathe`, mqtt: broker.url, webhook: { url: webhook.url } };
  const { get, send } = await serveOn(pty.path, { site: "shop", ...outputs });
  const health = async () => Object.fromEntries((await get("/api/workshop")).outputs.map((each) => [each.name, each]));
  const settled = { influx: { dropped: 1 }, webhook: { ok: false }, mqtt: { ok: true } };
  await expect.poll(health).toMatchObject(settled);

  expect((await send("PATCH", "/api/settings", { units: "imperial" })).status).toBe(200);
  expect((await send("PATCH", "/api/settings", { mqtt: { url: `${broker.url}/hall` } })).status).toBe(200);
  await expect
    .poll(() => statuses.filter(({ text }) => text === "online").map(({ topic }) => topic))
    .toEqual(["lathe-monitor/shop/status", "hall/shop/status"]);
  await expect.poll(health).toMatchObject(settled);
  expect(webhook.requests).toHaveLength(1);
});
