// A link is lost under an overload, from the cables through `serve` to the API.
// The cases run side by side: each is mostly a wait, on the real clock that a meter answers by.
import { setTimeout as sleep } from "node:timers/promises";
import { type TestContext, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import { encodeFrame } from "../../src/sources/board/wire.js";
import { launchService, scratchFolder } from "../rig/program.js";
import { launchPty } from "../rig/pty.js";
import { pzem, sdm630, serveOn } from "../rig/stand-ins.js";

type Trouble = "meter is silent" | "meter repeats" | "board is silent" | "board repeats";

async function openPty({ onTestFinished }: TestContext) {
  const pty = await launchPty();
  onTestFinished(pty.close);
  return pty;
}

async function serve({ onTestFinished }: TestContext, flags: string[]) {
  const service = await launchService(["serve", "--data", scratchFolder(onTestFinished), ...flags]);
  onTestFinished(() => service.stop("SIGKILL"));
  return service;
}

/** lathe-15, idling in its 125 rpm gear, whose limit is 1.13 kW. */
async function watchedLathe(context: TestContext, { hasMeter = true, hasClamp = true }) {
  const { expect, onTestFinished } = context;
  const [cable, line] = [await openPty(context), await openPty(context)];
  const flags = ["--machine", "lathe-15", "--port", cable.path];
  if (hasMeter) flags.push("--device", `pzem-004t=${line.path}`);
  const lathe = new SimulatedLathe(loadMachine("lathe-15"), 1);
  Object.assign(lathe.instructions, { automatic: false, running: false, gear: "125" });
  const rig = { trouble: null as Trouble | null };
  let [steps, frame] = [0, ""];
  let reading = { amps: 0, watts: 0, volts: 220 };
  let idleReading = reading;

  function step() {
    const next = lathe.step();
    if (next && rig.trouble !== "board repeats")
      frame = encodeFrame(hasClamp ? next : { ...next, rms: 0, extras: undefined });
    if (rig.trouble !== "board is silent") void cable.write(frame);
    if (++steps % 10 > 0) return;
    const { amps, shaftKw, cutting } = lathe.truth;
    const wander = 1 + 0.001 * (steps % 3);
    reading = { amps: amps * wander, watts: amps && (1000 * (0.22 + 1.14 * shaftKw) * wander) / 3, volts: 220 };
    if (!cutting) idleReading = reading;
  }

  // The board's clock keeps time however late a timer fires.
  const startMs = performance.now();
  const timer = setInterval(() => {
    while (100 * steps < performance.now() - startMs) step();
  }, 20);
  onTestFinished(() => clearInterval(timer));
  const meter = pzem(() => (rig.trouble === "meter repeats" ? idleReading : reading));
  serveOn(line, (request) => (rig.trouble === "meter is silent" ? undefined : meter(request)));

  const service = await serve(context, flags);
  const machine = async () => (await service.get("/api/machines"))[0];
  await expect.poll(machine).toMatchObject({ state: "stopped", amps: 0, alarms: [] });
  lathe.instructions.running = true;
  await expect.poll(machine).toMatchObject({ state: "idle", gear: { id: "125" } });
  await sleep(5000);
  return Object.assign(rig, { lathe, machine });
}

test.concurrent.for<[Trouble, string, Parameters<typeof watchedLathe>[1], RegExp]>([
  ["meter is silent", "beside a board", {}, /PZEM/],
  ["meter is silent", "beside a board with no clamp", { hasClamp: false }, /PZEM/],
  ["meter repeats", "beside a board", {}, /PZEM/],
  ["meter repeats", "beside a board with no clamp", { hasClamp: false }, /PZEM/],
  ["board is silent", "beside a meter", {}, /the Arduino/i],
  ["board repeats", "beside a meter", {}, /the Arduino/i],
  ["board repeats", "alone", { hasMeter: false }, /not being watched/],
])(
  "the %s, %s: the overload stays, and the loss is an alarm of its own",
  async ([trouble, , fitted, named], context) => {
    const { expect } = context;
    const rig = await watchedLathe(context, fitted);
    const { lathe, machine } = rig;
    const alarm = async (wanted: string) => (await machine()).alarms.find(({ id }) => id === wanted);
    lathe.instructions.cutKw = 2.1;
    await expect.poll(() => alarm("drive-overload")).toBeDefined();
    const { key } = await alarm("drive-overload");
    await sleep(2000);
    expect(lathe.truth.shaftKw).toBeGreaterThan(1.9);
    expect(lathe.truth.shaftKw).toBeLessThan(2.6);

    rig.trouble = trouble;
    await expect.poll(async () => (await alarm("link-lost"))?.message).toMatch(named);
    // Longer than any off-delay.
    await sleep(6000);
    const { alarms, quietAlarms, state } = await machine();
    const overload = alarms.find(({ id }) => id === "drive-overload");
    expect(alarms.map(({ id }) => id).sort()).toEqual(["drive-overload", "link-lost"]);
    expect(overload.key).toBe(key);
    expect(quietAlarms.map(({ id }) => id)).not.toContain("drive-overload");
    expect(quietAlarms.map(({ id }) => id)).not.toContain("phase-loss");
    expect(state).not.toBe("idle");
    const isBlind = fitted.hasMeter === false || fitted.hasClamp === false;
    expect(overload.held ?? false).toBe(isBlind);

    rig.trouble = null;
    lathe.instructions.cutKw = 0;
    await expect.poll(machine).toMatchObject({ state: "idle", alarms: [] });
  },
);

test.concurrent("an SDM630 in three-wire mode is named, and the overload is seen by its current", async (context) => {
  const { expect } = context;
  const line = await openPty(context);
  let amps = 2.9;
  serveOn(
    line,
    sdm630(() => ({ amps, volts: 0, watts: 0 })),
  );
  const flags = ["--machine", "lathe-15", "--device", `eastron-sdm630=${line.path}`];
  const service = await serve(context, flags);
  const machine = () => expect.poll(async () => (await service.get("/api/machines"))[0]);
  await machine().toMatchObject({ alarms: [{ id: "sensor-mismatch", message: expect.stringMatching(/three-wire/) }] });
  amps = 7.5;
  await machine().toMatchObject({
    state: "cutting",
    alarms: expect.arrayContaining([expect.objectContaining({ id: expect.stringMatching(/overload/) })]),
  });
});
