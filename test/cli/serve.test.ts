import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import { encodeFrame } from "../../src/sources/board/wire.js";
import { run, scratchFolder, startService } from "../rig/program.js";
import { openPty } from "../rig/pty.js";

async function simulatedOnPty(machine, instructions) {
  const pty = await openPty();
  const lathe = new SimulatedLathe(loadMachine(machine), 1);
  Object.assign(lathe.instructions, { automatic: false }, instructions);
  const timer = setInterval(() => pty.write(encodeFrame(lathe.step())), 100);
  onTestFinished(() => clearInterval(timer));
  return pty;
}

function fileWith(text, name = "workshop.yaml") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

test("it starts with no board, says why, and stops cleanly", async () => {
  const data = scratchFolder();
  const service = await startService([
    "serve",
    "--machine",
    "lathe-15",
    "--port",
    join(data, "ttyNone"),
    "--data",
    data,
  ]);
  await expect
    .poll(() => service.get("/api/machines"))
    .toMatchObject([{ id: "lathe-15", state: "offline", rpm: null, gear: null, alarms: [{ id: "link-lost" }] }]);
  await expect.poll(service.output).toContain("ttyNone");
  expect(await service.stop()).toBe(0);
});

test("in a workshop, one failing board leaves the others alone", async () => {
  const [first, second] = [
    await simulatedOnPty("lathe-15", { gear: "250" }),
    await simulatedOnPty("variable-speed", {}),
  ];
  const config = fileWith(`
data: history
timeZone: Asia/Jakarta
machines:
  - { id: bay-1, name: 'Bay 1, "old" / #2+', machine: lathe-15, port: ${first.path} }
  - { id: bay-2, machine: variable-speed, port: ${second.path} }
`);
  const { get } = await startService(["serve", "--config", config]);
  const machines = () => get("/api/machines");
  await expect.poll(machines).toMatchObject([
    { id: "bay-1", name: 'Bay 1, "old" / #2+', state: "idle", gear: { plateRpm: 250 } },
    { id: "bay-2", state: "idle", gear: null },
  ]);
  await second.unplug();
  await expect.poll(machines).toMatchObject([
    { state: "idle", alarms: [] },
    { state: "offline", alarms: [{ id: "link-lost" }] },
  ]);
  expect((await get("/api/workshop")).timeZone).toBe("Asia/Jakarta");
});

test("a tooth count changed in a copy of the machine file moves the live limit", async () => {
  const original = readFileSync("machines/lathe-15.yaml", "utf8");
  const copy = fileWith(original.replace(/(Z11:[^Z]*teeth: )18/, "$120"), "copy.yaml");
  const pty = await simulatedOnPty(copy, { gear: "63" });
  const { get } = await startService(["serve", "--machine", copy, "--port", pty.path, "--data", scratchFolder()]);
  await expect.poll(() => get("/api/machines")).toMatchObject([{ state: "idle", gear: { plateRpm: 63 } }]);
  expect((await get("/api/machines"))[0].gear.limitKw).toBeGreaterThan(1.25);
});

test("a port number that is taken is explained", async () => {
  const { url } = await startService(["demo", "--history-days", "0"]);
  const { status, stderr } = await run(["demo", "--history-days", "0", "--listen", new URL(url).host]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^Cannot listen on .* has that port\..*\n$/)]);
});

const entry = (id, port) => `  - { id: ${id}, machine: lathe-15, port: ${port} }\n`;

test.each([
  [["--machine", "lathe-51"], /no machine "lathe-51".*lathe-15/],
  [["--listen", "everywhere"], /HOST:PORT/],
  [["--time-zone", "Jakarta"], /not a time zone/],
  [["--firmata"], /Give --machine/],
  [["--influx", "http://me:secret@127.0.0.1:1/db"], /LATHE_INFLUX/],
  [["--config", `machines:\n${entry("a", "x")}${entry("b", "x")}`], /workshop.yaml:3: .*"x" is given twice/],
  [["--config", `machines:\n${entry('"a/b"', "x")}`], /workshop.yaml:2: .*letters/i],
  [["--config", "machines:\n  - { id: a, name: , machine: lathe-15, port: x }\n"], /workshop.yaml:2: .*must be text/],
  [["--config", "version: 2\n"], /workshop.yaml:1: .*Update lathe-monitor/],
  [["--config", "timezone: UTC\n"], /workshop.yaml:1: .*timeZone/],
])("bad input gets one clear message: %j", async ([flag, value], message) => {
  const given = value === undefined ? [flag] : [flag, flag === "--config" ? fileWith(value) : value];
  const { status, stderr } = await run(["serve", "--data", scratchFolder(), ...given]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\n\s+at |secret@/);
});
