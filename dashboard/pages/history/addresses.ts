import type { Alarm } from "../../../src/monitor/events.js";
import type { alarmWindowMs } from "../../../src/storage/history.js";
import { href } from "../../kit/index.js";

const aroundAlarmMs: typeof alarmWindowMs = 15_000;

export function rangeHref(machine: string, from: number, to: number, more: { alarm?: string } = {}): string {
  return href("history", machine, { from: Math.floor(from), to: Math.ceil(to), ...more });
}

export function alarmHref(machine: string, { key, raisedAt }: Pick<Alarm, "key" | "raisedAt">): string {
  return rangeHref(machine, raisedAt - aroundAlarmMs, raisedAt + aroundAlarmMs, { alarm: key });
}
