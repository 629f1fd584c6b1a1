// The simulator's motor and headstock, felt by the compiled firmware on the emulated chip, watched through `serve`.
import { expect, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { usualCondition } from "../../src/simulator/condition.js";
import { type Controls, Headstock } from "../../src/simulator/headstock.js";
import { openPage } from "../rig/browser.js";
import { restingShop, runOnPty, wiredChip } from "../rig/emulated-board.js";
import { scratchFolder, startService } from "../rig/program.js";
import { openPty } from "../rig/pty.js";

// On a loaded computer the emulated chip runs far slower than real time.
const patiently = { timeout: 120_000 };
const cycleSeconds = 0.02;
const machine = loadMachine("lathe-15");
const gear = machine.gears.find(({ id }) => id === "125");

/** The resistor that gives this reading under the 10 kΩ pull-up. */
const ohmsOf = (reading: number) => (10_000 * reading) / (1023 - reading);

/** lathe-15 in its 125 rpm gear, switched off, moving in the chip's own time. */
function latheOnChip() {
  const leverOhms = machine.levers.map(({ id, positions }) =>
    ohmsOf((positions.find(({ name }) => name === gear.levers[id]) ?? positions[0]).reading),
  );
  const shop = { ...restingShop(), leverOhms };
  const [chip, condition] = [wiredChip(shop), usualCondition(machine)];
  const headstock = new Headstock(machine, condition);
  const controls: Controls = {
    ...{ on: false, dial: 1, braked: false, phaseLost: false, volts: 1, frequency: 1 },
    ...{ plate: machine.motor, gearRpm: gear.designRpm, cutTorque: 0, corners: undefined },
    ...{ grip: condition.beltGrip, slip: 0, braking: false, jammed: false, handRpm: 0 },
  };
  const clamp = { plugged: true };
  let percentNow = () => 0;
  function cycle() {
    const torque = ((percentNow() / 100) * gear.limitKw) / machine.motor.ratedKw;
    controls.cutTorque = Math.max(0, torque - headstock.dragTorque);
    headstock.step(controls, cycleSeconds);
    shop.rpm = headstock.rpm;
    shop.amps = clamp.plugged ? headstock.motor.current * machine.motor.ratedAmps : 0;
    chip.after(cycleSeconds, cycle);
  }
  cycle();

  /** Takes the load evenly from one percentage of the gear's limit to another, and leaves it there. */
  async function work(seconds: number, from: number, to = from) {
    const began = chip.seconds;
    percentNow = () => from + (to - from) * Math.min(1, (chip.seconds - began) / seconds);
    await expect.poll(() => chip.seconds, patiently).toBeGreaterThan(began + seconds);
  }
  return { chip, controls, clamp, work };
}

test("a light square bar raises nothing, a creeping taper raises the overload, and it outlasts the clamp", async () => {
  const [pty, { chip, controls, clamp, work }] = [await openPty(), latheOnChip()];
  runOnPty(pty, () => chip);
  const service = await startService(["serve", "--machine", "lathe-15", "--port", pty.path, "--data", scratchFolder()]);
  const summary = async () => (await service.get("/api/machines"))[0];
  const history = async () => (await service.get("/api/machines/lathe-15/history/alarms")).alarms;
  await expect.poll(summary, patiently).toMatchObject({ state: "stopped", gear: { plateRpm: 125 } });
  controls.on = true;
  const [page] = await Promise.all([openPage(service.url), work(5, 0)]);
  const overloadShown = page.getByRole("listitem").filter({ hasText: "Drive overload" });

  // Its corners reach about 80 % of the limit.
  controls.corners = { perRevolution: 4, engaged: 0.5 };
  await work(7, 45);
  expect(await summary()).toMatchObject({ state: "cutting" });
  controls.corners = undefined;
  await work(6, 45, 85);
  expect(await history()).toEqual([]);

  await work(7, 85, 130);
  await overloadShown.waitFor(patiently);
  const { alarms } = await summary();
  expect(alarms).toMatchObject([{ id: "drive-overload", clearedAt: null }]);

  clamp.plugged = false;
  await page.getByRole("listitem").filter({ hasText: "Current sensor fault" }).waitFor(patiently);
  // Longer than any alarm takes to clear.
  await work(4, 130);
  const standing = (await summary()).alarms;
  expect(standing.map(({ id }) => id).sort()).toEqual(["current-sensor-fault", "drive-overload"]);
  expect(standing).toContainEqual(expect.objectContaining({ key: alarms[0].key, clearedAt: null, held: true }));
  await overloadShown.getByText(/^Held/).waitFor(patiently);
}, 400_000);
