import { gapMs } from "../codec/block.js";
import {
  type Buckets,
  channels,
  type Extremes,
  extremeColumns,
  extremesOf,
  floorTo,
  unpackSeconds,
  widen,
} from "../codec/extremes.js";
import type { Chart, Range } from "../history.js";
import type { Connection } from "./connection.js";
import { type BlockCursor, readingsPage } from "./readings.js";
import { minuteMs, rollupStepsMs } from "./rollups.js";
import { pruned, type Stretch, stretchesBetween } from "./stretches.js";

/** Single readings are given as long as a point would cover less than this. */
const finestStepMs = 300;

/** `widthMs` is 0 for a single reading. */
interface Point {
  at: number;
  widthMs: number;
  extremes: Extremes;
}

function pointsOf(buckets: Buckets, widthMs: number): Point[] {
  return Array.from(buckets, ([at, extremes]) => ({ at, widthMs, extremes }));
}

function readingPoints(db: Connection, stretches: Stretch[], range: Range): Point[] {
  const buckets: Buckets = new Map();
  // A little beyond each end, so that the line runs to the edges.
  const wider = { from: range.from - gapMs, to: range.to + gapMs };
  for (const stretch of stretches) {
    let next: BlockCursor | null = null;
    do {
      const page = readingsPage(db, stretch.id, wider, next);
      for (const reading of page.readings) widen(buckets, reading.at, extremesOf(reading));
      next = page.next;
    } while (next);
  }
  return pointsOf(buckets, 0);
}

function secondPoints(db: Connection, stretches: Stretch[], { from, to }: Range, stepMs: number): Point[] {
  const buckets: Buckets = new Map();
  const start = floorTo(from, stepMs);
  for (const stretch of stretches) {
    const minutes = db.all<{ at: number; data: Uint8Array }>(
      "SELECT at, data FROM seconds WHERE stretch = ? AND at > ? AND at < ?",
      stretch.id,
      start - minuteMs,
      to,
    );
    for (const minute of minutes) {
      for (const [at, extremes] of unpackSeconds(minute.at, minute.data)) {
        if (at >= start && at < to) widen(buckets, floorTo(at, stepMs), extremes);
      }
    }
  }
  return pointsOf(buckets, stepMs);
}

// One string of JSON crosses from SQLite many times faster than as many rows.
const selectRollups = `
  SELECT json_group_array(json(point)) AS points FROM (
    SELECT json_array(min(at), ${extremeColumns.map((name) => `${name.slice(-3)}(${name})`)}) AS point
    FROM rollups WHERE machine = ?1 AND step_ms = ?2 AND at >= ?3 AND at < ?4
    GROUP BY CAST((at - ?3) / ?5 AS INTEGER))`;

/** Points of at least `wantedMs`, from the coarsest roll-up that is fine enough. */
function rollupPoints(db: Connection, machine: string, { from, to }: Range, wantedMs: number): Point[] {
  const storedMs = rollupStepsMs.findLast((stepMs) => stepMs <= wantedMs) ?? minuteMs;
  const widthMs = Math.ceil(wantedMs / storedMs) * storedMs;
  const row = db.get<{ points: string }>(selectRollups, machine, storedMs, floorTo(from, widthMs), to, widthMs);
  const points: [number, ...Extremes][] = JSON.parse(row?.points ?? "[]");
  return points.map(([at, ...extremes]) => ({ at: floorTo(at, widthMs), widthMs, extremes }));
}

/** Adds coarser points wherever retention has left no finer ones. */
function filled(fine: Point[], coarse: Point[]): Point[] {
  const widthMs = coarse[0]?.widthMs ?? 1;
  const covered = new Set(fine.map((point) => floorTo(point.at, widthMs)));
  return [...fine, ...coarse.filter((point) => !covered.has(point.at))];
}

function pointsFor(db: Connection, machine: string, range: Range, wantedMs: number): Point[] {
  if (wantedMs > minuteMs / 2) return rollupPoints(db, machine, range, Math.max(wantedMs, minuteMs));
  const stretches = stretchesBetween(db, machine, range.from - minuteMs, range.to + gapMs);
  const lost = Math.max(...stretches.map((stretch) => stretch.pruned));
  // Steps divide a minute, so that points of different sizes never overlap.
  const stepMs = 1000 * ([1, 2, 3, 4, 5, 6, 10, 12, 15, 20].find((seconds) => 1000 * seconds >= wantedMs) ?? 30);
  let points = wantedMs < finestStepMs ? readingPoints(db, stretches, range) : [];
  if (wantedMs >= finestStepMs || lost >= pruned.blocks) {
    points = filled(points, secondPoints(db, stretches, range, stepMs));
  }
  return lost >= pruned.seconds ? filled(points, rollupPoints(db, machine, range, minuteMs)) : points;
}

/** At most about `count` points, or three times as many single readings. Every point keeps its least and its most. */
export function chart(db: Connection, machine: string, range: Range, count: number): Chart {
  const wantedMs = (range.to - range.from) / count;
  const series = () => ({ min: [], max: [] });
  const result: Chart = {
    ...range,
    stepMs: 0,
    at: [],
    rpm: series(),
    amps: series(),
    loadPercent: series(),
    powerKw: series(),
    alarms: db
      .all<Chart["alarms"][number] & { worst: number }>(
        `SELECT key, id, severity, raised_at AS raisedAt, max(severity = 'critical') AS worst FROM alarms
         WHERE machine = ?1 AND raised_at >= ?2 AND raised_at < ?3
         GROUP BY CAST((raised_at - ?2) / ?4 AS INTEGER) ORDER BY raised_at`,
        machine,
        range.from,
        range.to,
        wantedMs,
      )
      .map(({ key, id, severity, raisedAt }) => ({ key, id, severity, raisedAt })),
  };
  function add(at: number, extremes: Extremes): void {
    result.at.push(at);
    channels.forEach(([channel, perUnit], index) => {
      const [min, max] = [extremes[2 * index] ?? null, extremes[2 * index + 1] ?? null];
      result[channel].min.push(min === null ? null : min / perUnit);
      result[channel].max.push(max === null ? null : max / perUnit);
    });
  }
  const points = pointsFor(db, machine, range, wantedMs).sort((one, other) => one.at - other.at);
  points.forEach((point, index) => {
    add(point.at, point.extremes);
    result.stepMs = Math.max(result.stepMs, point.widthMs);
    const next = points[index + 1];
    const endAt = point.at + Math.max(1, point.widthMs);
    const allowedMs = point.widthMs && next?.widthMs ? 0 : gapMs - 1;
    if (next ? next.at - endAt > allowedMs : point.widthMs > 0) add(endAt, []);
  });
  return result;
}
