import { expect, onTestFinished, test } from "vitest";
import { WorkerLink } from "../../src/threads/worker-link.js";

function link(file = "side-jobs.mjs") {
  const work = { home: new URL(file, import.meta.url).href, load: null };
  const made = new WorkerLink(work, { resourceLimits: {}, keepsAlive: true, stopped: () => new Error("gone") });
  onTestFinished(() => made.end());
  return made;
}

test("calls are answered in order, and a failed one leaves the thread running", async () => {
  const worker = link();
  const outcomes = await Promise.allSettled([
    worker.call("whichThread", []),
    worker.call("after", [50]),
    worker.call("crash", []),
    worker.call("uncopiable", []),
    worker.call("after", [0]),
    worker.call("whichThread", []),
  ]);
  const id = outcomes[0].value;
  expect(outcomes.map(({ status, value }) => value ?? status)).toEqual([id, 50, "rejected", "rejected", 0, id]);
});

test("silence is counted only while a call waits, and ending rejects every call", async () => {
  const worker = link();
  await worker.call("whichThread", []);
  expect(worker.silentMs()).toBe(0);
  const calls = Promise.allSettled([worker.call("hang", [() => undefined]), worker.call("whichThread", [])]);
  await expect.poll(() => worker.silentMs()).toBeGreaterThan(20);
  await worker.end();
  expect((await calls).map(({ reason }) => reason.message)).toEqual(["gone", "gone"]);
  await expect(worker.call("whichThread", [])).rejects.toThrow("gone");
});

test("work that cannot be loaded fails the call", async () => {
  await expect(link("missing.mjs").call("whichThread", [])).rejects.toMatchObject({ code: "ERR_MODULE_NOT_FOUND" });
});
