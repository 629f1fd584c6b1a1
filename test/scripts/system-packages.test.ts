import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../rig/program.js";
import { openPty } from "../rig/pty.js";

const question = "[y/N]";
const installation = (prefix: string) => [
  `${prefix}env DEBIAN_FRONTEND=noninteractive apt-get update -qq`,
  expect.stringMatching(`^${prefix}env DEBIAN_FRONTEND=noninteractive apt-get install -y .* socat `),
];

/** Runs the script on a pty. Its PATH has only stand-ins, which note their command line and do nothing. */
async function start({ uid = 1000, env = {}, typing = true, reading = true } = {}) {
  const folder = scratchFolder();
  const log = join(folder, "log");
  writeFileSync(log, "");
  for (const name of ["sudo", "env", "apt-get"]) {
    writeFileSync(join(folder, name), `#!/bin/sh\necho "${name} $*" >> "${log}"\n`, { mode: 0o755 });
  }
  const pty = await openPty();
  const terminal = openSync(pty.path, constants.O_RDWR | constants.O_NOCTTY);
  const asUser = `--import=data:text/javascript,process.getuid=()=>${uid}`;
  const child = spawn(process.execPath, [asUser, "scripts/system-packages.mjs"], {
    env: { PATH: folder, ...env },
    stdio: [typing ? terminal : "ignore", terminal, reading ? terminal : "ignore"],
  });
  onTestFinished(() => {
    child.kill();
    closeSync(terminal);
  });
  const status = once(child, "exit").then(([code]) => code);
  return { pty, status, commands: () => readFileSync(log, "utf8").split("\n").filter(Boolean) };
}

test.each(["y", "Yes"])("at a terminal, sudo waits for a %s", async (answer) => {
  const { pty, status, commands } = await start();
  await expect.poll(pty.received).toContain(question);
  expect(pty.received()).toContain(" socat ");
  expect(commands()).toEqual([]);
  await pty.write(`${answer}\n`);
  expect(await status).toBe(0);
  expect(commands()).toEqual(installation("sudo "));
});

test.each(["n", "", "yesterday"])("the answer %j installs nothing, and names what is missing", async (answer) => {
  const { pty, status, commands } = await start();
  await expect.poll(pty.received).toContain(question);
  await pty.write(`${answer}\n`);
  expect(await status).toBe(1);
  expect(commands()).toEqual([]);
  await expect.poll(pty.received).toMatch(/run the tests again: .* socat /);
});

test.each([
  ["as root", { uid: 0 }, ""],
  ["in CI", { env: { CI: "true" } }, "sudo "],
  ["with no terminal to type at", { typing: false }, "sudo "],
])("%s it installs without asking", async (_, setting, prefix) => {
  const { status, commands } = await start(setting);
  expect(await status).toBe(0);
  expect(commands()).toEqual(installation(prefix));
});

test("where the question could not be seen, nothing waits and nothing is installed", async () => {
  const { status, commands } = await start({ reading: false });
  expect(await status).toBe(1);
  expect(commands()).toEqual([]);
});
