import { vi } from "vitest";

// A worker runs many test files, and loads each library once. Our own modules, and the hooks that the rig's modules
// register, start afresh for each file.
vi.resetModules();
