import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { quickTests } from "./test/rig/quick.js";
import { RealPartsFirst } from "./test/rig/real-parts-first.js";

// The time limits only catch hangs: no test asserts a speed.
export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "quick" ? quickTests() : ["test/**/*.test.ts"],
    globalSetup: ["test/rig/provide-spec.ts"],
    isolate: false,
    setupFiles: ["test/rig/fresh-modules.ts", "test/rig/seed.ts"],
    sequence: { sequencer: RealPartsFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    // So that no test which looks for a board can find a real one.
    env: { LATHE_MONITOR_DEVICE_ROOT: "/nonexistent" },
    // A test of a real part waits for more than half of its time.
    maxWorkers: mode === "quick" ? availableParallelism() : Math.min(8, 2 * availableParallelism() + 1),
    maxConcurrency: 8,
  },
}));
