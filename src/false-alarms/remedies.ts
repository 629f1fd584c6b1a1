// Which settings would have spared an alarm. Each is found by trying it, since the rules alone know what they raise.
import { type AlarmId, type Machine, momentaryAlarmIds } from "../machine/machine.js";
import { linkLostDefaults } from "../monitor/alarms/link-watch.js";
import type { Alarm } from "../monitor/events.js";
import { Monitor } from "../monitor/monitor.js";
import { rules } from "../monitor/rules/index.js";
import type { Sample } from "../monitor/sample.js";
import type { ReplayContext } from "../replay/alarm-report.js";

export type Setting =
  | { kind: "limitKw"; gear: string; from: number; to: number }
  | { kind: "maxTorqueNm" | "topRpm" | "chuckTopRpm" | "onDelaySeconds"; from: number; to: number }
  | { kind: "off" };

/** A replay starts with less than the live monitor knew, so it may raise the same alarm a moment apart. */
export const sameAlarmMs = 5000;

const delays = [0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30];
/** These mean harm within seconds, so a long wait would be the same as none. */
const longestDelay: Partial<Record<AlarmId, number>> = { stall: 3, overspeed: 3, "drive-overload": 10 };
const loadFactors = [1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5, 1.75, 2];
const speedFactors = [1.02, 1.05, 1.1, 1.15];

/** Whether samples raise it, and not a due date or a learned cut. */
export function isReplayable(id: AlarmId): boolean {
  return id === "link-lost" || rules.some((rule) => rule.id === id);
}

export function alarmsOf(samples: Iterable<Sample>, machine: Machine, { memory, jobTopRpm }: ReplayContext): Alarm[] {
  const alarms = new Map<string, Alarm>();
  const monitor = new Monitor(machine, {
    onEvent: (event) => event.type === "alarm" && alarms.set(event.alarm.key, event.alarm),
    remembered: { memory, secondsAgo: 0 },
  });
  monitor.jobTopRpm = jobTopRpm;
  for (const sample of samples) monitor.sample(sample);
  return [...alarms.values()];
}

/** Whether one of the same kind sounds at some time while `alarm` did. */
export function hasLike(alarms: Alarm[], alarm: Alarm): boolean {
  const end = ({ clearedAt }: Alarm): number => clearedAt ?? Number.POSITIVE_INFINITY;
  return alarms.some(
    (one) => one.id === alarm.id && one.raisedAt <= end(alarm) + sameAlarmMs && end(one) >= alarm.raisedAt,
  );
}

/**
 * For each setting that bears on the alarm, its values from the least change up. Only limits that were typed are
 * here: one that follows from the motor's plate or a gear's teeth is not a matter of opinion.
 */
export function ladders(id: AlarmId, machine: Machine, gear: string | null, typedKw: number | null): Setting[][] {
  const steps = (from: number, factors: number[]) =>
    factors.map((by) => ({ from, to: Number((from * by).toPrecision(3)) }));
  const raised = (kind: "maxTorqueNm" | "topRpm" | "chuckTopRpm", factors: number[]): Setting[] =>
    machine[kind] === undefined ? [] : steps(machine[kind], factors).map((step) => ({ kind, ...step }));
  const defaults = rules.find((rule) => rule.id === id)?.defaults ?? linkLostDefaults;
  const from = machine.alarms[id]?.onDelaySeconds ?? defaults.onDelaySeconds;
  const waits = momentaryAlarmIds.includes(id)
    ? []
    : delays.filter((to) => to > from && to <= (longestDelay[id] ?? to));
  const isLoad = id === "drive-overload" || id === "impact";
  return [
    isLoad && gear && typedKw
      ? steps(typedKw, loadFactors).map((step): Setting => ({ kind: "limitKw", gear, ...step }))
      : [],
    isLoad ? raised("maxTorqueNm", loadFactors) : [],
    ...(id === "overspeed" ? [raised("topRpm", speedFactors), raised("chuckTopRpm", speedFactors)] : []),
    waits.map((to): Setting => ({ kind: "onDelaySeconds", from, to })),
    [{ kind: "off" }],
  ];
}
