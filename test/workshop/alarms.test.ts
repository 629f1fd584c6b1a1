import { expect, test } from "vitest";
import { openStore } from "../../dist/storage/store.js";
import { startReceiver } from "../outputs/fixture.js";
import { call } from "../rig/call.js";
import { movableClock, scratchFolder, startService } from "../rig/program.js";
import { serve } from "./rig.js";

const path = "/api/machines/variable-speed";

/** A machine whose board never answers, so that `link-lost` stands. */
async function unheard(flags: string[] = [], data = scratchFolder()) {
  const service = await serve(data, ["--machine", "variable-speed", "--port", `${data}/tty`, ...flags], movableClock);
  const machine = async () => (await service.get("/api/machines"))[0];
  await service.pollAhead(async () => (await machine()).alarms).toMatchObject([{ id: "link-lost" }]);
  return { ...service, machine, data };
}

test("the phone and both logs say that an alarm was switched off, not that its cause is gone", async () => {
  const phone = await startReceiver();
  const service = await unheard(["--webhook", phone.url]);
  await service.send("PATCH", `${path}/settings`, { alarms: { "link-lost": { enabled: false } } });
  await expect.poll(() => phone.requests.length).toBe(2);
  const { text, alarms } = JSON.parse(phone.requests[1].body);
  expect(text).toMatch(/^Switched off: .*\nThis alarm was switched off, and its cause may still be there: No valid/);
  expect(alarms).toMatchObject([{ change: "cleared", endedBy: "switched-off" }]);
  expect((await service.get(`${path}/history/alarms`)).alarms).toMatchObject([{ endedBy: "switched-off" }]);
  expect(await (await call(`${service.url}${path}/history/alarms.csv`)).text()).toContain("was switched off");
  expect(service.output()).toContain("link-lost ended (switched-off)");
});

test("the phone says that a machine was removed, not that its alarm has cleared", async () => {
  const [phone, data] = [await startReceiver(), scratchFolder()];
  const service = await serve(data, ["--webhook", phone.url], movableClock);
  for (const name of ["One", "Two"])
    await service.send("POST", "/api/machines", { name, builtIn: "variable-speed", port: `${data}/${name}` });
  const texts = () => phone.requests.map(({ body }) => JSON.parse(body).text);
  await service.advance(7);
  await expect.poll(texts).toHaveLength(2);
  await service.send("DELETE", "/api/machines/two");
  await expect.poll(texts).toHaveLength(3);
  expect(texts()[2]).toMatch(/^No longer watched: Two .*\nThe machine was removed from the monitor/);
});

test("a shelf runs out, and the alarm sounds again", async () => {
  const { machine, send, advance } = await unheard();
  const [{ key }] = (await machine()).alarms;
  await send("POST", `${path}/alarms/${key}/shelve`, { minutes: 15 });
  await advance(14 * 60);
  expect(await machine()).toMatchObject({ alarms: [], quietAlarms: [{ key }] });
  await advance(61);
  expect(await machine()).toMatchObject({ alarms: [{ key, shelvedUntil: null }], quietAlarms: [] });
});

test("a shelf ends at a start that finds the clock set back", async () => {
  const first = await unheard();
  const [{ key }] = (await first.machine()).alarms;
  await first.send("POST", `${path}/alarms/${key}/shelve`, { minutes: 15 });
  await first.stop();
  const store = await openStore(first.data);
  const [alarm] = await store.readState("variable-speed", "alarms");
  const hour = 3_600_000;
  store.keepState("variable-speed", "alarms", [{ ...alarm, shelvedUntil: alarm.shelvedUntil + hour }]);
  store.keepState("variable-speed", "mark", { at: Date.now() + hour, cut: null });
  await store.close();
  await unheard([], first.data);
});

test("an occurrence that a newer one replaced can be acknowledged, alone or in a list", async () => {
  const demo = await startService(["demo", "--history-days", "0"], movableClock);
  const lathe = "/api/machines/lathe-15";
  const log = async () => (await demo.get(`${lathe}/history/alarms?id=link-lost`)).alarms;
  for (const count of [1, 2, 3]) {
    await demo.post(`${lathe}/simulator`, { fault: "link-lost" });
    await demo.pollAhead(log).toHaveLength(count);
    await demo.post(`${lathe}/simulator`, { fault: null });
    await demo.pollAhead(async () => (await log())[0].clearedAt).not.toBeNull();
  }
  const [newest, second, first] = await log();
  expect((await demo.post(`${lathe}/alarms/${first.key}/acknowledge`, {})).status).toBe(200);
  expect((await demo.post(`${lathe}/alarms/acknowledge`, { keys: [second.key, "unknown"] })).status).toBe(200);
  expect((await log()).map(({ acknowledgedAt }) => acknowledgedAt !== null)).toEqual([false, true, true]);
  expect((await demo.get("/api/machines"))[0].quietAlarms).toMatchObject([{ key: newest.key }]);
  expect((await demo.post(`${lathe}/alarms/unknown/acknowledge`, {})).status).toBe(404);
});
