import { loadMachine } from "../../dist/machine/load.js";
import { Monitor } from "../../dist/monitor/monitor.js";
import { SimulatedLathe } from "../../dist/simulator/lathe.js";
import { frameConverter } from "../../dist/sources/board/calibrate.js";

export const hourMs = 3_600_000;
export const dayMs = 24 * hourMs;

/** The monitor's events, from time 0, for an hour of the simulated lathe at 10 Hz: at work, or switched off. */
export function simulatedHour(working) {
  const machine = loadMachine("lathe-15");
  const lathe = new SimulatedLathe(machine, 1);
  if (!working) Object.assign(lathe.instructions, { automatic: false, running: false });
  const convert = frameConverter(machine);
  const events = [];
  const monitor = new Monitor(machine, { onEvent: (event) => events.push(event) });
  // Live readings are a millisecond or two off the beat, which costs space.
  for (let tenth = 0; tenth < 36_000; tenth++) monitor.sample(convert(lathe.step(), 100 * tenth + ((tenth * 7) % 3)));
  return events.filter(({ type }) => type === "reading" || type === "cut");
}

export function shifted(event, byMs) {
  return { ...event, [event.type]: { ...event[event.type], at: event[event.type].at + byMs } };
}
