// Stored readings as samples again. It reads the database by a connection of its own, for use on a side thread.
import { sensedLeverIds } from "../machine/levers.js";
import type { Machine } from "../machine/machine.js";
import type { Sample } from "../monitor/sample.js";
import { type StoredReading, sampleOf } from "../storage/codec/signals.js";
import { type Connection, releaseClosedConnections } from "../storage/db/connection.js";
import { databaseFile, openForReading } from "../storage/db/database-file.js";
import { type BlockCursor, readingsPage, stretchesWithReadings } from "../storage/db/readings.js";
import type { Range } from "../storage/history.js";

const minuteMs = 60_000;
/** A run is judged against its own idling, and the monitor learns the motor's slip over a few cuts. */
const leadMs = { least: 15 * minuteMs, most: 120 * minuteMs };
/** Over a longer silence, nothing but heat carries over. */
const longestGapMs = 10 * minuteMs;

export async function withDatabase<Result>(data: string, work: (db: Connection) => Result): Promise<Result> {
  const db = openForReading(databaseFile(data));
  try {
    return work(db);
  } finally {
    db.close();
    await releaseClosedConnections();
  }
}

/** With the levers in the machine's present order, or none where other levers were sensed then. */
function readingsIn(db: Connection, machine: Machine, range: Range): StoredReading[] {
  const readings: StoredReading[] = [];
  for (const stretch of stretchesWithReadings(db, machine.id, range)) {
    const sameLevers = stretch.levers === JSON.stringify(sensedLeverIds(machine));
    let next: BlockCursor | null = null;
    do {
      const page = readingsPage(db, stretch.id, range, next);
      for (const reading of page.readings) {
        // After a step back of the clock, only the first pass is taken.
        if (reading.at > (readings.at(-1)?.at ?? 0)) readings.push(sameLevers ? reading : { ...reading, levers: [] });
      }
      next = page.next;
    } while (next);
  }
  return readings;
}

/** Those of the range, and before them those since the machine last stood still a good while earlier. */
export function readingsWithLead(db: Connection, machine: Machine, { from, to }: Range): StoredReading[] {
  const readings = readingsIn(db, machine, { from: from - leadMs.most, to });
  const start = readings.findLastIndex(({ at, state }, index) => {
    const followsGap = at - (readings[index - 1]?.at ?? at) > longestGapMs;
    return (followsGap && at <= from) || (state === "stopped" && at <= from - leadMs.least);
  });
  return readings.slice(Math.max(0, start));
}

export const samplesOf = (readings: StoredReading[]): Sample[] => readings.map(sampleOf);
