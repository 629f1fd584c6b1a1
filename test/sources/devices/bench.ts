// A source on a clock that the test moves, with a board and a device that say what they are told to.
import { afterEach, beforeEach, vi } from "vitest";
import { loadMachine } from "../../../src/machine/load.js";
import type { Sample } from "../../../src/monitor/sample.js";
import { parseAddress } from "../../../src/sources/devices/address.js";
import { deviceSource } from "../../../src/sources/devices/device-source.js";
import { Report } from "../../../src/sources/devices/report.js";
import type { Values } from "../../../src/sources/devices/values.js";
import { listeners } from "../../../src/sources/listeners.js";
import type { LinkStatus, Source } from "../../../src/sources/source.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

export const lathe = loadMachine("lathe-15");

/** Whichever is left out is silent. */
interface Said {
  board?: Pick<Sample, "rpm" | "amps">;
  device?: Values | (() => Values);
}

/** As a real meter gives these values: the last digits differ from each second to the next. */
export function live(values: Values): () => Values {
  return () => {
    const wander = 1 + 0.00137 * (1 + (Math.floor(performance.now() / 1000) % 3));
    return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value * wander]));
  };
}

export function bench(spec: string, { machine = lathe, hasBoard = true, everyMs = 200 } = {}) {
  const frames = listeners<[Sample]>();
  const report = new Report(parseAddress(spec, "none"));
  const boardStatus = { connected: true, problem: null } as LinkStatus;
  const board = { onSample: frames.add, status: () => boardStatus } as Source;
  const source = deviceSource([report], machine, hasBoard ? board : null);
  /** Gives the samples of that time. */
  function run(seconds: number, { board, device }: Said): Sample[] {
    const samples: Sample[] = [];
    const stop = source.onSample((sample) => samples.push(sample));
    for (let tenths = 0; tenths < 10 * seconds; tenths++) {
      vi.advanceTimersByTime(100);
      const timeMs = performance.now();
      if (device && timeMs % everyMs === 0) report.take(typeof device === "function" ? device() : device, timeMs);
      if (board) frames.emit({ timeMs, ...board, clipped: false, levers: ["1", "low", "high"] });
    }
    stop();
    return samples;
  }
  return { run, boardStatus, status: source.status };
}
