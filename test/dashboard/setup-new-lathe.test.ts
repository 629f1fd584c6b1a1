import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { Monitor } from "../../src/monitor/monitor.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import { frameConverter } from "../../src/sources/board/calibrate.js";
import { checkPage } from "../rig/browser.js";
import { connectViewer } from "../rig/viewer.js";
import { framesOf, freeRpm, levers, plateSpeeds, trueLathe } from "../setup/lathe.js";
import { strip, textOf } from "./rig.js";
import { startSetup } from "./setup-rig.js";

test("from an empty folder, a 12-speed lathe is set up on a phone; healthy work raises nothing, and a slipping belt is caught", {
  timeout: 300_000,
}, async () => {
  const { data, player, service, page, fill, press, next, says, tapPosition, runGear } = await startSetup(trueLathe, {
    width: 390,
  });

  await fill("Name of this lathe", "Bay 2 <b>lathe</b>: #1");
  await page.getByRole("radio", { name: "hp" }).check();
  await fill("Power (hp)", "5");
  await fill("Motor speed (rpm)", "1730");
  await fill("Voltage (V)", "460");
  await fill("Full-load current (A)", "7,4");
  await press("Next");
  await says("1730 rpm is the speed of a 60 Hz motor");
  await page.getByRole("radio", { name: "60 Hz" }).check();
  await checkPage(page);
  await next("The speed plate");

  await page.getByRole("radio", { name: "2", exact: true }).check();
  for (const [at, { id, positions }] of levers.entries()) {
    await fill(`Lever on A${at + 1}`, id);
    await fill(`Positions of A${at + 1}`, positions.join(", "));
  }
  await page.getByLabel("Range low, Step 1").focus();
  await page.keyboard.type(plateSpeeds.join("\n"));
  await page.reload();
  expect(await page.getByLabel("Range mid, Step 3").inputValue()).toBe("350");
  await checkPage(page);
  await next("Magnets and clamp");

  await fill("Magnets on the spindle", "3");
  await fill("The clamp's rating (A)", "30");
  await checkPage(page);
  await next("Learn the levers");

  for (const [at, gear] of [0, 5, 10, 11].entries()) {
    player.engage(gear, false);
    if (at < 3) await tapPosition(0, at, levers[0].readings[at]);
    await tapPosition(1, at, levers[1].readings[at]);
  }
  await checkPage(page);
  await next("Run the motor with no load");

  await press("Measure");
  await says("Start the motor");
  player.engage(0, true);
  await fill("A clamp meter shows (A)", "3.1");
  await checkPage(page);
  await next("Run each gear", "Next");

  for (const gear of plateSpeeds.keys()) {
    await runGear(gear, gear + 1);
    if (gear === 5) await page.reload().then(() => says("6 of 12"));
  }
  player.engage(7, false);
  await checkPage(page);
  await next("Check and save");
  expect(await page.locator(".setup .notice").allInnerTexts()).toEqual([]);
  await checkPage(page);

  // The monitor's delays run on the computer's clock, so from here the lathe runs in real time.
  player.pace = 1;
  const viewer = await connectViewer(service.url);
  await press("Save and start monitoring");
  await page.getByRole("link", { name: "Watch the lathe" }).click();
  await textOf(page.locator(".machine-name")).toContain("Bay 2 <b>lathe</b>: #1");

  const [file, ...others] = readdirSync(join(data, "machines"));
  const machine = loadMachine(join(data, "machines", file));
  expect(others).toEqual([]);
  expect(machine.sensors.ampsPerCount / trueLathe.sensors.ampsPerCount).toBeCloseTo(1, 1);
  for (const [at, { learned }] of machine.gears.entries()) {
    expect((learned?.idleRpm ?? 0) / freeRpm(trueLathe, at)).toBeCloseTo(1, 2);
  }

  async function workFor(count: number, state: string, plateRpm: number) {
    const from = viewer.readings.length;
    const seen = () => viewer.readings.slice(from).filter((one) => one.state === state && one.gear === `${plateRpm}`);
    await expect.poll(() => seen().length, { timeout: 60_000 }).toBeGreaterThan(count);
  }
  for (const gear of [7, 6]) {
    player.engage(gear, true);
    player.instructions.cutPercent = 0;
    await workFor(30, "idle", plateSpeeds[gear]);
    player.instructions.cutPercent = 80;
    await workFor(50, "cutting", plateSpeeds[gear]);
  }
  expect(viewer.alarms).toEqual([]);

  player.instructions.fault = "belt-slip";
  await textOf(strip(page)).toMatch(/belt/i);
  expect(viewer.alarms.map(({ id, change }) => `${id} ${change}`)).toEqual(["belt-slip raised"]);

  // Real time allows only half a minute of work. The same file and monitor take two hours of it, in every gear.
  const [convert, alarms] = [frameConverter(machine), []];
  const monitor = new Monitor(machine, {
    onEvent: (event) => event.type === "alarm" && alarms.push(event.alarm.text.en),
  });
  for (const [at, frame] of framesOf(new SimulatedLathe(trueLathe, 9), 7200).entries())
    monitor.sample(convert(frame, 100 * at));
  expect(alarms).toEqual([]);
});
