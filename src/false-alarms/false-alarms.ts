import { readFile } from "node:fs/promises";
import type { Request, Response } from "express";
import { z } from "zod";
import { UserError } from "../messages/user-error.js";
import type { Alarm, Reading } from "../monitor/events.js";
import type { MonitorMemory } from "../monitor/monitor.js";
import { whoOf } from "../server/access/who.js";
import { parseInput } from "../server/http/input.js";
import { alarmWindowMs } from "../storage/history.js";
import type { Store } from "../storage/store.js";
import type { Workshop } from "../workshop/workshop.js";
import { isReplayable } from "./remedies.js";
import type { AlarmCase, KeptRecording, Remedies } from "./replays.js";
import { thread } from "./thread.js";

export interface AlarmParts {
  workshop: Workshop;
  store: Store;
  data: string;
}

interface FalseMark {
  at: number;
  who: string;
  note: string;
}

/** `GET /api/machines/ID/alarms/KEY`. */
export interface AlarmDetail {
  alarm: Alarm;
  from: number;
  to: number;
  readings: Reading[];
  /** False for an alarm that no recording can raise again. */
  replayable: boolean;
  markedFalse: (FalseMark & { recording: Omit<KeptRecording, "zip"> | null }) | null;
}

export type AlarmRequest = Request<{ id: string; key: string }>;
type Kept = FalseMark & { recording: KeptRecording | null };

const marking = z.strictObject({ note: z.string().trim().max(1000).default("") });

const words = {
  unknown: { en: "This machine has had no such alarm.", id: "Mesin ini tidak pernah punya alarm itu." },
  unmarked: { en: "Mark the alarm as false first.", id: "Tandai dulu alarm ini sebagai palsu." },
  noReadings: { en: "No readings are stored for that time.", id: "Tidak ada data tersimpan untuk waktu itu." },
};

const stateKey = ({ key }: Alarm): string => `false alarm ${key}`;

async function find({ workshop, store }: AlarmParts, { params: { id, key } }: AlarmRequest) {
  workshop.watch(id);
  const [alarm] = (await store.alarms(id, { from: 0, to: Number.MAX_SAFE_INTEGER, key, limit: 1 })).alarms;
  if (!alarm) throw new UserError(words.unknown, "not-found");
  return { id, alarm, kept: (await store.readState<Kept | null>(id, stateKey(alarm))) ?? null };
}

async function caseOf({ workshop, store, data }: AlarmParts, id: string, alarm: Alarm): Promise<AlarmCase> {
  const station = workshop.watch(id);
  const memory = (await store.readState<{ memory: MonitorMemory }>(id, "memory"))?.memory;
  const context = { memory, jobTopRpm: station.summary().job?.topRpm ?? null };
  return { data, machine: station.machine, file: workshop.machine(id).file?.path ?? "", alarm, context };
}

/** An alarm may be marked while it sounds, so its recording is brought up to date whenever it is used. */
async function keep(parts: AlarmParts, id: string, alarm: Alarm, { recording: earlier, ...mark }: Kept): Promise<Kept> {
  const { version } = JSON.parse(await readFile(new URL("../../package.json", import.meta.url), "utf8"));
  await parts.store.flush();
  const of = await caseOf(parts, id, alarm);
  const recording = (await thread.run("recordAlarm", [of, { version, note: mark.note }, earlier])) ?? earlier;
  const kept = { ...mark, recording };
  parts.store.keepState(id, stateKey(alarm), kept);
  await parts.store.flush();
  return kept;
}

async function recordingOf(parts: AlarmParts, request: AlarmRequest) {
  const { id, alarm, kept } = await find(parts, request);
  if (!kept) throw new UserError(words.unmarked, "conflict");
  const { recording } = await keep(parts, id, alarm, kept).catch(() => kept);
  if (!recording) throw new UserError(words.noReadings, "not-found");
  return { id, alarm, recording };
}

export async function detail(parts: AlarmParts, request: AlarmRequest): Promise<AlarmDetail> {
  const { id, alarm, kept } = await find(parts, request);
  const range = { from: alarm.raisedAt - alarmWindowMs, to: alarm.raisedAt + alarmWindowMs };
  const readings: Reading[] = [];
  for await (const run of (await parts.store.readings(id, range)).runs) {
    for (const { sensed: _, ...reading } of run.readings)
      if (reading.at > (readings.at(-1)?.at ?? 0)) readings.push(reading);
  }
  const summary = ({ zip: _, ...rest }: KeptRecording) => rest;
  const markedFalse = kept && { ...kept, recording: kept.recording && summary(kept.recording) };
  return { alarm, ...range, readings, replayable: isReplayable(alarm.id), markedFalse };
}

export async function markFalse(parts: AlarmParts, request: AlarmRequest): Promise<AlarmDetail> {
  const { note } = parseInput(marking, request.body ?? {});
  const { id, alarm, kept } = await find(parts, request);
  await keep(parts, id, alarm, kept ?? { at: Date.now(), who: whoOf(request), note, recording: null });
  return detail(parts, request);
}

export async function unmark(parts: AlarmParts, request: AlarmRequest): Promise<AlarmDetail> {
  const { id, alarm } = await find(parts, request);
  parts.store.keepState(id, stateKey(alarm), null);
  await parts.store.flush();
  return detail(parts, request);
}

export async function remedies(parts: AlarmParts, request: AlarmRequest): Promise<Remedies> {
  const { id, alarm, recording } = await recordingOf(parts, request);
  if (!recording.reproduced) return { sparedNow: false, remedies: [], history: null };
  const { readings } = await detail(parts, request);
  const gear = readings.findLast(({ at, gear }) => gear && at <= alarm.raisedAt)?.gear ?? null;
  return thread.run("findRemedies", [await caseOf(parts, id, alarm), recording, gear]);
}

export async function sendReport(parts: AlarmParts, request: AlarmRequest, response: Response): Promise<void> {
  const { id, alarm, recording } = await recordingOf(parts, request);
  const time = new Date(alarm.raisedAt).toISOString().slice(0, 19).replaceAll(":", "");
  response.attachment(`${id}-${alarm.id}-${time}.zip`).send(Buffer.from(recording.zip, "base64"));
}
