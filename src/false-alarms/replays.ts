// What "This was false" asks of a side thread.
import { piecesOf } from "../files/pieces.js";
import { sensedLeverIds } from "../machine/levers.js";
import type { AlarmId, Machine } from "../machine/machine.js";
import type { MachinePatch } from "../machine/patch.js";
import { readYamlText } from "../machine/yaml-file.js";
import type { Alarm } from "../monitor/events.js";
import { Monitor } from "../monitor/monitor.js";
import type { Sample } from "../monitor/sample.js";
import { sampleLines } from "../outputs/history-csv.js";
import { packReport, type ReplayContext, unpackReport } from "../replay/alarm-report.js";
import { readRecording } from "../sources/recording/recording.js";
import { type StoredReading, signalBits, signalsOf } from "../storage/codec/signals.js";
import type { Connection } from "../storage/db/connection.js";
import { alarmPage } from "../storage/db/records.js";
import { pruned, stretchesBetween } from "../storage/db/stretches.js";
import { alarmWindowMs } from "../storage/history.js";
import { readStatedSettings, reviseMachineFile } from "../workshop/settings/revise.js";
import { alarmsOf, hasLike, ladders, type Setting, sameAlarmMs } from "./remedies.js";
import { readingsWithLead, samplesOf, withDatabase } from "./stored-readings.js";

export interface AlarmCase {
  data: string;
  /** As it is in force, and its file. */
  machine: Machine;
  file: string;
  alarm: Alarm;
  /** As the live monitor has it now. */
  context: Partial<ReplayContext>;
}

export interface KeptRecording {
  /** The report, in base64. */
  zip: string;
  samples: number;
  seconds: number;
  /** Whether a replay of it raises the alarm again. */
  reproduced: boolean;
}

export interface Remedy {
  setting: Setting;
  /** For `PATCH /api/machines/ID/settings`. */
  patch: MachinePatch;
  /** Alarms of this kind in the replayed history that the setting takes away; the latest few are listed. */
  sparedCount: number;
  spared: Pick<Alarm, "raisedAt" | "severity">[];
  /** Alarms of any kind that only this setting raises. */
  added: number;
}

export interface Remedies {
  /** The settings in force already spare it. */
  sparedNow: boolean;
  remedies: Remedy[];
  /** What was replayed, and how many alarms of this kind the settings in force raise in it. */
  history: { from: number; to: number; alarms: number } | null;
}

const hourMs = 3_600_000;
const longestAlarmMs = 600_000;
const history = { spanMs: 4 * hourMs, mostMs: 30 * 24 * hourMs, budgetMs: 15_000, listed: 10 };

function samplesIn(recording: Uint8Array, machine: Machine): Sample[] {
  const { rows } = readRecording(() => piecesOf(recording), machine);
  return [...rows].flatMap((row) => ("sample" in row ? row.sample : []));
}

/** What was learned of the motor is not stored with the readings: it was as it is now, or as yet unknown. */
function contextsOf({ machine, context }: AlarmCase, [first]: StoredReading[]): [ReplayContext, ReplayContext] {
  const fresh = new Monitor(machine, { onEvent() {} }).memory;
  const from = ({ load: { slipGain, slipVariance, voltage } }: ReplayContext["memory"]): ReplayContext => ({
    jobTopRpm: context.jobTopRpm ?? null,
    memory: { heatPercent: first?.motorHeatPercent ?? 0, load: { slipGain, slipVariance, voltage } },
  });
  return [from(context.memory ?? fresh), from(fresh)];
}

/** Null if there are no more readings than the `earlier` one has. `told` goes into the file as it is. */
export async function recordAlarm(
  of: AlarmCase,
  told: object,
  earlier: KeptRecording | null,
): Promise<KeptRecording | null> {
  const { machine, alarm } = of;
  const to = Math.min(alarm.clearedAt ?? Number.POSITIVE_INFINITY, alarm.raisedAt + longestAlarmMs) + alarmWindowMs;
  const readings = await withDatabase(of.data, (db) => readingsWithLead(db, machine, { from: alarm.raisedAt, to }));
  const [first, last] = [readings[0], readings.at(-1)];
  if (!first || !last || readings.length <= (earlier?.samples ?? 0)) return null;
  const levers = sensedLeverIds(machine);
  const signals = signalsOf(readings.reduce((bits, reading) => bits | signalBits(reading), 0));
  let text = "";
  for await (const lines of sampleLines(levers, [{ levers, readings }], signals)) text += lines;
  const recording = Buffer.from(text);

  const samples = samplesIn(recording, machine);
  const missMs = (context: ReplayContext): number =>
    Math.min(
      ...alarmsOf(samples, machine, context).map(({ id, raisedAt }) =>
        id === alarm.id ? Math.abs(raisedAt - alarm.raisedAt) : Number.POSITIVE_INFINITY,
      ),
    );
  const [learned, fresh] = contextsOf(of, readings);
  const [withLearned, withFresh] = [missMs(learned), missMs(fresh)];
  const context = withFresh < withLearned ? fresh : learned;
  const reproduced = Math.min(withLearned, withFresh) <= sameAlarmMs;
  // The file in force may since have been changed to spare this very alarm.
  if (earlier?.reproduced && !reproduced) return null;
  const facts = {
    format: 1 as const,
    ...told,
    alarm: { ...alarm },
    seconds: (alarm.raisedAt - first.at) / 1000,
    reproduced,
    context,
  };
  const zip = Buffer.from(packReport({ recording, machineText: readYamlText(of.file), facts })).toString("base64");
  return { zip, samples: readings.length, seconds: (last.at - first.at) / 1000, reproduced };
}

function patchOf(setting: Setting, id: AlarmId): MachinePatch {
  if (setting.kind === "off") return { alarms: { [id]: { enabled: false } } };
  if (setting.kind === "onDelaySeconds") return { alarms: { [id]: { onDelaySeconds: setting.to } } };
  if (setting.kind === "limitKw") return { limitsKw: { [setting.gear]: setting.to } };
  return { [setting.kind]: setting.to };
}

/** A limit needs the whole gearbox worked out again, which an alarm's own settings do not. */
function machineWith({ machine, file, alarm: { id } }: AlarmCase, setting: Setting): Machine {
  const own =
    setting.kind === "off" ? { enabled: false } : setting.kind === "onDelaySeconds" && { onDelaySeconds: setting.to };
  if (!own) return reviseMachineFile(file, { patch: patchOf(setting, id) }).content;
  return { ...machine, alarms: { ...machine.alarms, [id]: { ...machine.alarms[id], ...own } } };
}

type Trial = Remedy & { machine: Machine };

/** Goes back from the latest reading until the time for it is used up. Each span is replayed from a rest before it. */
function replayHistory(db: Connection, of: AlarmCase, trials: Trial[]): Remedies["history"] {
  const { machine, alarm } = of;
  const whole = stretchesBetween(db, machine.id, 0, Number.MAX_SAFE_INTEGER).filter(
    (one) => one.pruned === pruned.nothing,
  );
  const latest = whole.at(-1)?.lastAt;
  if (latest === undefined) return null;
  const done = { from: latest + 1, to: latest, alarms: 0 };
  const deadline = performance.now() + history.budgetMs;
  while (performance.now() < deadline && latest - done.from < history.mostMs) {
    const before = whole.filter(({ firstAt }) => firstAt < done.from);
    if (before.length === 0) break;
    const to = Math.min(
      done.from,
      before.reduce((most, { lastAt }) => Math.max(most, lastAt + 1), 0),
    );
    const from = Math.max(
      to - history.spanMs,
      before.reduce((least, { firstAt }) => Math.min(least, firstAt), to),
    );
    const readings = readingsWithLead(db, machine, { from, to });
    const [samples, [context]] = [samplesOf(readings), contextsOf(of, readings)];
    // A gap is also a time when the computer was off, which raised nothing.
    const lost = alarmPage(db, machine.id, { from: from - sameAlarmMs, to, id: "link-lost", limit: 1000 }).alarms;
    const raisedBy = (judged: Machine): Alarm[] =>
      alarmsOf(samples, judged, context).filter((one) => one.id !== "link-lost" || hasLike(lost, one));
    const isIn = ({ raisedAt }: Alarm): boolean => raisedAt >= from;
    const present = raisedBy(machine);
    const ofKind = present.filter((one) => isIn(one) && one.id === alarm.id).reverse();
    for (const trial of trials) {
      const changed = raisedBy(trial.machine);
      const spared = ofKind.filter((one) => !hasLike(changed, one));
      trial.sparedCount += spared.length;
      trial.spared = [...trial.spared, ...spared.map(({ raisedAt, severity }) => ({ raisedAt, severity }))].slice(
        0,
        history.listed,
      );
      trial.added += changed.filter((one) => isIn(one) && !hasLike(present, one)).length;
    }
    [done.from, done.alarms] = [from, done.alarms + ofKind.length];
  }
  return done;
}

export async function findRemedies(of: AlarmCase, kept: KeptRecording, gear: string | null): Promise<Remedies> {
  const { machine, file, alarm } = of;
  const { recording, facts } = unpackReport(Buffer.from(kept.zip, "base64"));
  const samples = samplesIn(recording, machine);
  const spares = (judged: Machine): boolean => !hasLike(alarmsOf(samples, judged, facts.context), alarm);
  if (spares(machine)) return { sparedNow: true, remedies: [], history: null };

  const typedKw = (gear && readStatedSettings(file).limitsKw[gear]) || null;
  const trials = ladders(alarm.id, machine, gear, typedKw).flatMap((ladder): Trial[] => {
    for (const setting of ladder) {
      const patch = patchOf(setting, alarm.id);
      const changed = machineWith(of, setting);
      if (spares(changed)) return [{ setting, patch, machine: changed, sparedCount: 0, spared: [], added: 0 }];
    }
    return [];
  });
  const replayed = await withDatabase(of.data, (db) => replayHistory(db, of, trials));
  return { sparedNow: false, remedies: trials.map(({ machine: _, ...remedy }) => remedy), history: replayed };
}
