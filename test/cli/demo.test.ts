import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { movableClock, scratchFolder, startService } from "../rig/program.js";

const machine = "/api/machines/lathe-15";

test("the demo begins with weeks of history, apart from real data", async () => {
  const data = scratchFolder();
  const { get } = await startService(["demo", "--data", data]);
  expect(await get("/api/workshop")).toMatchObject({ simulated: true, machines: [{ alarms: [], quietAlarms: [] }] });
  const wear = await get(`${machine}/wear`);
  expect(wear.runningHours).toBeGreaterThan(5);
  expect(wear.gears).toHaveLength(15);
  expect((await get(`${machine}/maintenance/log`)).length).toBeGreaterThan(5);
  const [belt] = (await get(`${machine}/trends`)).trends;
  expect(Math.max(...belt.weeks.map(({ median }) => median))).toBeGreaterThan(belt.bound);
  expect(belt).toMatchObject({ lately: { median: expect.closeTo(0, 0) }, work: [{ result: "done" }] });
  const tool = await get(`${machine}/tool`);
  expect([tool.toolChanges, tool.cuts.at(-1).workKw / tool.lesson.workKw]).toEqual([1, expect.closeTo(1.4, 1)]);
  expect(readdirSync(data)).toEqual(["demo"]);
  expect(existsSync(join(data, "demo", "lathe-monitor.db"))).toBe(true);
});

test("a visitor's fault raises its alarm, whose state, the job and the wear outlast a kill", async () => {
  const args = ["demo", "--history-days", "0", "--data", scratchFolder()];
  const first = await startService(args, movableClock);
  const summary = async (service) => (await service.get("/api/machines"))[0];
  await first.post(`${machine}/simulator`, { gear: "63", fault: "drive-overload" });
  await first.pollAhead(async () => (await summary(first)).alarms).toMatchObject([{ id: "drive-overload" }]);
  expect(await summary(first)).toMatchObject({
    state: "cutting",
    gear: { plateRpm: 63, limitKw: expect.closeTo(1.13, 1) },
  });
  await first.pollAhead(async () => (await first.get(`${machine}/wear`)).runningHours * 3600).toBeGreaterThan(6);

  const [{ key }] = (await summary(first)).alarms;
  const job = { material: "mild-steel", tool: "hss", diameterMm: 40, depthMm: 1, feedMmPerRev: 0.2, topRpm: 900 };
  await first.put(`${machine}/job`, job);
  expect((await first.post(`${machine}/alarms/${key}/shelve`, { minutes: 0 })).status).toBe(400);
  await first.post(`${machine}/alarms/${key}/shelve`, { minutes: 30 });
  expect((await first.post(`${machine}/alarms/${key}/acknowledge`, {})).status).toBe(200);
  await first.stop("SIGKILL");

  const second = await startService(args, first.sameClock());
  expect(await summary(second)).toMatchObject({
    job,
    alarms: [],
    quietAlarms: [{ key, acknowledgedAt: expect.any(Number), shelvedUntil: expect.any(Number) }],
  });
  expect((await second.get(`${machine}/wear`)).runningHours * 3600).toBeGreaterThan(4);
});
