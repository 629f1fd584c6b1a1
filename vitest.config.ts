import { defineConfig } from "vitest/config";
import { quickTests } from "./test/rig/quick.js";

// The time limits only catch hangs: no test asserts a speed.
export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "quick" ? quickTests() : ["test/**/*.test.ts"],
    isolate: mode !== "quick",
    globalSetup: ["test/rig/provide-spec.ts"],
    setupFiles: ["test/rig/seed.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    // So that no test which looks for a board can find a real one.
    env: { LATHE_MONITOR_DEVICE_ROOT: "/nonexistent" },
    maxWorkers: 2,
  },
}));
