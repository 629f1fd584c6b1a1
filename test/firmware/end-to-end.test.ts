import fc from "fast-check";
import { expect, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { encodeFrame } from "../../src/sources/board/wire.js";
import { openPage, serverAway } from "../rig/browser.js";
import { call } from "../rig/call.js";
import { beaconPin, oldFirmwareHex, restingShop, runOnPty, wiredChip } from "../rig/emulated-board.js";
import { firmataBoard, firmataMachineFile } from "../rig/firmata-board.js";
import { nthFrame, sendFrames } from "../rig/frames.js";
import { scratchFolder, startService } from "../rig/program.js";
import { openPty } from "../rig/pty.js";
import { usbTree } from "../rig/usb.js";

// On a loaded computer the emulated chip runs far slower than real time.
const patiently = { timeout: 90_000 };
const summary = async (service) => (await service.get("/api/machines"))[0];
const watch = (service) => expect.poll(() => summary(service), patiently);
const alarm = (fields) => ({ alarms: expect.arrayContaining([expect.objectContaining(fields)]) });

const { motor, gears } = loadMachine("lathe-15");
/**
 * The spindle and the current at a speed of the motor. The currents are worked out from the measured circuit of a
 * 2.2 kW motor like lathe-15's (Qu, Ranta, Hinkkanen and Luomi, 2012), at 392 V and at 10 % more.
 */
const running = (gear: number, motorRpm: number, amps: number) => ({
  rpm: (gears[gear].designRpm * motorRpm) / motor.ratedRpm,
  amps,
});
/** 2.2 kW at the usual voltage and 2.3 kW at the high one, where a key or a shaft of the low gears breaks at 2 kW. */
const overload = { usual: [1435, 4.7], high: [1445, 5] } as const;
const idling = { usual: [1497, 2.8], high: [1497.5, 3.78] } as const;

test("the firmware reads 0 A at rest, idles quietly on high mains, and takes an overload to the page and the beacon", async () => {
  const shop = { ...restingShop(), leverOhms: [3300, 3300, 3300] };
  const [pty, chip] = [await openPty(), wiredChip(shop)];
  // A Nano on USB.
  chip.supplyVolts = 4.6;
  async function letRun(seconds: number) {
    const until = chip.seconds + seconds;
    await expect.poll(() => chip.seconds, patiently).toBeGreaterThan(until);
  }
  const lamp = [];
  runOnPty(pty, () => {
    lamp.push(chip.isHigh(beaconPin));
    return chip;
  });
  /** The share of the last 2.4 emulated seconds for which the lamp was lit. */
  const litShare = () => expect.poll(() => lamp.slice(-240).filter(Boolean).length / 240, patiently);
  const args = ["serve", "--machine", "lathe-15", "--port", pty.path, "--data", scratchFolder()];
  const service = await startService(args);
  const page = await openPage(service.url, { allow: [serverAway] });
  const overloadShown = () => page.locator(".strip.critical", { hasText: /Z1\d/ }).waitFor(patiently);
  const raised = async () => (await service.get("/api/machines/lathe-15/history/alarms")).alarms.map(({ id }) => id);
  await watch(service).toMatchObject({ state: "stopped", gear: { plateRpm: 63 } });
  await letRun(3.5);
  expect(await summary(service)).toMatchObject({ rpm: 0, amps: 0, alarms: [], link: { badLines: 0 } });
  expect((await summary(service)).link.outdated).toBeUndefined();

  Object.assign(shop, running(0, ...idling.high));
  await watch(service).toMatchObject({ state: "idle" });
  await letRun(8);
  const idle = await summary(service);
  expect(idle).toMatchObject({ state: "idle", rpm: expect.closeTo(shop.rpm, 1), amps: expect.closeTo(3.78, 1) });
  expect(idle.loadPercent).toBeLessThan(25);
  expect(await raised()).toEqual([]);
  await litShare().toBe(0);

  Object.assign(shop, running(0, ...overload.high));
  await overloadShown();
  await litShare().toBeCloseTo(0.5, 1);
  const { amps, alarms } = await summary(service);
  expect(amps).toBeCloseTo(5, 1);
  await expect.poll(raised).toEqual(["drive-overload"]);
  expect(alarms).toMatchObject([{ id: "drive-overload", severity: "critical" }]);

  await service.stop();
  await page.locator(".strip.stale").waitFor();
  const restarted = await startService([...args, "--listen", new URL(service.url).host]);
  expect(await summary(restarted)).toMatchObject(alarm({ key: alarms[0].key, raisedAt: alarms[0].raisedAt }));
  await overloadShown();
}, 300_000);

test("the page says that a board has the old firmware, and why to flash it", async () => {
  const [pty, chip] = [await openPty(), wiredChip(restingShop(), oldFirmwareHex)];
  runOnPty(pty, () => chip);
  const service = await startService(["serve", "--machine", "lathe-15", "--port", pty.path, "--data", scratchFolder()]);
  const page = await openPage(service.url);
  await page.getByText(/old firmware.*false alarms.*lathe-monitor flash/).waitFor(patiently);
  expect((await summary(service)).link).toMatchObject({ connected: true, badLines: 0 });
}, 300_000);

test("serve --firmata watches the lathe through StandardFirmata, and recovers from being unplugged", async () => {
  const shop = { ...running(3, ...idling.usual), ohmsA: 3300, pinB: 9, ohmsC: 10_000 };
  const { pty, powerUp, beaconLit } = await firmataBoard(shop);
  const machine = ["--machine", firmataMachineFile()];
  const service = await startService(["serve", "--firmata", ...machine, "--port", pty.path, "--data", scratchFolder()]);
  const idle = { state: "idle", rpm: expect.closeTo(shop.rpm, -1), amps: expect.closeTo(shop.amps, 1), alarms: [] };
  await watch(service).toMatchObject({ ...idle, gear: { plateRpm: 125 } });

  await pty.unplug();
  await watch(service).toMatchObject({ state: "offline", rpm: null, ...alarm({ id: "link-lost" }) });
  Object.assign(shop, running(3, ...overload.usual));
  await pty.plug();
  powerUp();
  await watch(service).toMatchObject({ alarms: [{ id: "drive-overload" }] });
  await expect.poll(beaconLit).toBe(true);
  expect(await service.stop()).toBe(0);
}, 300_000);

test("serve finds the board, and outlasts noise, an endless line and a return under another name", async () => {
  const [usb, pty] = [usbTree(), await openPty()];
  usb.attach("ttyACM0", pty.path, { serial: "A1" });
  const stop = sendFrames(pty);
  const service = await startService(["serve", "--machine", "lathe-15", "--data", scratchFolder()], {
    LATHE_MONITOR_DEVICE_ROOT: usb.root,
  });
  await watch(service).toMatchObject({ rpm: expect.closeTo(600), link: { connected: true } });

  stop();
  for (const noise of fc.sample(fc.uint8Array({ minLength: 500, maxLength: 1000 }), 100)) void pty.write(noise);
  void pty.write(encodeFrame(nthFrame(1)).replace("4000", "9000"));
  await pty.write(`$LM1,${"9".repeat(3e6)}`);
  await watch(service).toMatchObject({ state: "offline", rpm: null, ...alarm({ id: "link-lost" }) });
  sendFrames(pty);
  await watch(service).toMatchObject({ rpm: expect.closeTo(600) });
  expect((await summary(service)).link.badLines).toBeGreaterThan(100);

  usb.detach("ttyACM0");
  await pty.unplug();
  await watch(service).toMatchObject({ state: "offline", link: { connected: false } });
  await pty.plug();
  const port = usb.attach("ttyACM1", pty.path, { serial: "A1" });
  await watch(service).toMatchObject({ rpm: expect.closeTo(600), link: { port } });

  const [header, ...rows] = (await (await call(`${service.url}/api/machines/lathe-15/samples.csv`)).text())
    .trim()
    .split(/\r?\n/);
  const stored = rows.map((row) => Number(row.split(",")[header.split(",").indexOf("amps")]));
  expect(Math.max(...stored)).toBeCloseTo(3.9, 1);
}, 300_000);
