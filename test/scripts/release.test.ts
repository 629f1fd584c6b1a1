import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../rig/program.js";

test("--version, the lock file and the head of the changelog name one release", async () => {
  const version = (await run(["--version"])).stdout.trim();
  expect(JSON.parse(readFileSync("package-lock.json", "utf8")).version).toBe(version);
  expect(/^## (\d+\.\d+\.\d+)$/m.exec(readFileSync("CHANGELOG.md", "utf8"))?.[1]).toBe(version);
});
