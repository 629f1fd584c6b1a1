import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import module from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder, startService } from "../rig/program.js";

const bundle = fileURLToPath(new URL("../../dist/bundle", import.meta.url));

async function startAndStop(env: object): Promise<void> {
  const data = scratchFolder();
  const service = await startService(["serve", "--data", data, "--port", join(data, "no-board")], env);
  expect(await service.get("/healthz")).toEqual({ ok: true });
  expect(await service.stop()).toBe(0);
}

test("the service leaves a compile cache where Node has one, and starts from it", async () => {
  const env = { TMPDIR: scratchFolder() };
  await startAndStop(env);
  expect(readdirSync(env.TMPDIR)).toEqual("enableCompileCache" in module ? ["node-compile-cache"] : []);
  await startAndStop(env);
});

test("the service starts where no cache can be written", async () => {
  // Even root can make no folder inside a file.
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  await startAndStop({ TMPDIR: file, HOME: file });
});

test("the bundle holds the service, and not the work of its other threads", () => {
  const code = readdirSync(bundle)
    .map((name) => readFileSync(join(bundle, name), "utf8"))
    .join("\n");
  const holds = (name: string) => code.includes(`function ${name}(`);
  expect(["runProgram", "reportPage", "writeBackup", "replayForPage"].filter(holds)).toEqual(["runProgram"]);
});
