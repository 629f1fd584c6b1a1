// What a sample holds beyond speed, current and levers. A replay needs it to judge as the live monitor did.
import type { Reading } from "../../monitor/events.js";
import type { Sample } from "../../monitor/sample.js";

/** Stored by position, with their steps in a unit: add at the end, and never reorder. */
export const figures = [
  ["mainsHz", 1000],
  ["kw", 10_000],
  ["loadPercent", 100],
  ["hz", 100],
  ["volts", 10],
  ["quickAmps", 1000],
  ["strayPulses", 1],
  ["refreshMs", 1],
] as const;

const signals = ["phaseAmps", "driveFault", ...figures.map(([name]) => name)] as const;

export type Signal = (typeof signals)[number];

export interface StoredReading extends Reading {
  /** The sample's other signals; and its speed or current where the reading blanks them, as a failed sensor's. */
  sensed?: Partial<Pick<Sample, Signal | "rpm" | "amps">>;
}

/** A bit for each signal that is there. */
export function signalBits({ sensed }: StoredReading): number {
  let bits = 0;
  if (sensed) for (const [index, name] of signals.entries()) if (sensed[name] !== undefined) bits |= 1 << index;
  return bits;
}

export function signalsOf(bits: number): Signal[] {
  return signals.filter((_, index) => bits & (1 << index));
}

/** The sample that a reading was made of, on the readings' clock. */
export function sampleOf({ at, rpm, amps, clipped, levers, sensed }: StoredReading): Sample {
  return { timeMs: at, rpm, amps, clipped, levers, ...sensed };
}
