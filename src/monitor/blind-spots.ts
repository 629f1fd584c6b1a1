import { type AlarmId, alarmIds, type Machine } from "../machine/machine.js";
import { rules } from "./rules/index.js";
import type { Sample } from "./sample.js";
import { hasSenses, quickMs } from "./senses.js";

/** What a set of sensors can't see, as the alarms that it can't raise and those that it raises late. */
export interface BlindSpots {
  unseen: AlarmId[];
  late: AlarmId[];
  /** Switched off in the machine's settings. */
  off: AlarmId[];
  /** Present where a limit lies below the least power that these sensors can tell from idling: that power. */
  seenFromKw?: number;
}

/** Judged by a sample of the source. Alarms that could not befall this machine or its sensors are in neither list. */
export function blindSpots(machine: Machine, sample: Sample): BlindSpots {
  const isThreePhase = (machine.motor.type ?? "three-phase") === "three-phase";
  const hasDial = sample.hz === undefined && (machine.inverter || machine.gears.every(({ rangeRpm }) => rangeRpm));
  const cannotHappen: Partial<Record<AlarmId, boolean>> = {
    "drive-fault": !machine.inverter && sample.hz === undefined,
    "phase-loss": !isThreePhase,
    "lever-fault": machine.levers.length === 0,
    "speed-sensor-fault": sample.rpm === null,
    "current-sensor-fault": sample.amps === null || sample.rpm === null,
  };
  const alsoUnseen: Partial<Record<AlarmId, boolean>> = {
    "phase-loss": !sample.phaseAmps && (sample.rpm === null || sample.amps === null || machine.inverter !== undefined),
    "wrong-speed": Boolean(hasDial),
  };
  const possible = rules.filter(({ id }) => !cannotHappen[id] && machine.alarms[id]?.enabled !== false);
  const unseen = possible.filter(({ id, needs }) => alsoUnseen[id] || !hasSenses(sample, needs));
  const isSlow = (sample.refreshMs ?? 0) > quickMs;
  const late = possible.filter((rule) => isSlow && rule.waitsForLoad && !unseen.includes(rule));
  const off = alarmIds.filter((id) => machine.alarms[id]?.enabled === false);
  return { unseen: unseen.map(({ id }) => id), late: late.map(({ id }) => id), off };
}
