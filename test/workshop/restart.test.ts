import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "vitest";
import { movableClock, scratchFolder, startService } from "../rig/program.js";
import { playLathe, trueLathe } from "../setup/lathe.js";
import { serve } from "./rig.js";

test.each(["SIGTERM", "SIGKILL"] as const)("an alarm and a cut end where the watch did, at a %s", async (signal) => {
  const args = ["demo", "--history-days", "0", "--data", scratchFolder()];
  const first = await startService(args, movableClock);
  await first.post("/api/machines/lathe-15/simulator", { running: true, gear: "250", cutPercent: 130 });
  const overloadedMs = async () => {
    const { now, machines } = await first.get("/api/workshop");
    return now - (machines[0].alarms.find(({ id }) => id === "drive-overload")?.raisedAt ?? now);
  };
  await first.pollAhead(overloadedMs).toBeGreaterThan(0);
  // In real time, which the store's thread needs to commit: a kill takes whatever it has not.
  const seenMs = await overloadedMs();
  await expect.poll(overloadedMs).toBeGreaterThan(seenMs + 3000);
  await first.stop(signal);
  const stoppedAt = first.dateMs();
  await pause(100);

  const { get, pollAhead } = await startService(args, first.sameClock());
  const overload = async () => (await get("/api/machines/lathe-15/history/alarms?id=drive-overload")).alarms;
  await pollAhead(overload).toMatchObject([{ clearedAt: expect.any(Number) }]);
  const [{ raisedAt, clearedAt }] = await overload();
  expect(clearedAt).toBeGreaterThan(raisedAt);
  expect(clearedAt).toBeLessThanOrEqual(stoppedAt);
  const { cuts } = await get("/api/machines/lathe-15/history/cuts");
  expect(cuts.filter(({ at, peakLoadPercent }) => at < stoppedAt && peakLoadPercent > 100)).toHaveLength(1);
});

test("a lost link that is back at the next start ended at the stop, and one that is switched off ends at once", async () => {
  const data = scratchFolder();
  const flags = ["--machine", "variable-speed", "--port", join(data, "tty")];
  const path = "/api/machines/variable-speed";
  const first = await serve(data, flags, movableClock);
  const alarms = async () => (await first.get("/api/machines"))[0].alarms;
  const enable = (enabled: boolean) =>
    first.send("PATCH", `${path}/settings`, { alarms: { "link-lost": { enabled } } });
  await first.pollAhead(alarms).toMatchObject([{ id: "link-lost" }]);
  await enable(false);
  expect(await alarms()).toEqual([]);
  await enable(true);
  await first.pollAhead(alarms).toMatchObject([{ id: "link-lost" }]);
  await first.stop();
  const stoppedAt = first.dateMs();

  symlinkSync((await playLathe(trueLathe, 1)).pty.path, join(data, "tty"));
  const { get } = await serve(data, flags, first.sameClock());
  const clearedAt = async () => (await get(`${path}/history/alarms?id=link-lost`)).alarms[0].clearedAt;
  await expect.poll(clearedAt).not.toBeNull();
  expect(await clearedAt()).toBeLessThanOrEqual(stoppedAt);
});
