import { expect, onTestFinished, test, vi } from "vitest";
import { SideThread } from "../../src/threads/side-thread.js";

const jobs = (limits = {}) => new SideThread(new URL("side-jobs.mjs", import.meta.url).href, null, limits);

function moveClock() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
}

test("jobs share one other thread, which ends when it has been idle", async () => {
  moveClock();
  const thread = jobs();
  const [first, second] = await Promise.all([thread.run("whichThread", []), thread.run("whichThread", [])]);
  expect(first).toBeGreaterThan(0);
  expect(second).toBe(first);
  vi.advanceTimersByTime(15_000);
  expect(await thread.run("whichThread", [])).not.toBe(first);
});

test("progress, refusals and bugs come back, and the next job still runs", async () => {
  const [thread, told] = [jobs(), []];
  await expect(thread.run("refuse", [])).rejects.toMatchObject({ text: { id: "Tidak." }, code: "not-found" });
  await expect(thread.run("crash", [])).rejects.toThrow("a bug");
  expect(await thread.run("count", [3, (number) => told.push(number)])).toBe("done");
  expect(told).toEqual([1, 2, 3]);
});

test("a job is stopped when it is cancelled, runs too long or takes too much memory", async () => {
  moveClock();
  const [thread, controller] = [jobs({ heapMb: 24 }), new AbortController()];
  await expect(thread.run("hang", [() => controller.abort()], controller.signal)).rejects.toThrow("cancelled");
  await expect(thread.run("hang", [() => vi.advanceTimersByTime(120_000)])).rejects.toThrow("too much time");
  await expect(thread.run("hoard", [])).rejects.toMatchObject({ code: "too-large" });
  expect(await thread.run("whichThread", [])).toBeGreaterThan(0);
});

test("the queue is bounded", async () => {
  const thread = jobs({ mostWaiting: 2 });
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => thread.run("whichThread", [])));
  expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "fulfilled", "rejected"]);
});
