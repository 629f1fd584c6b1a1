import { longestBlockMs, unpackBlock } from "../codec/block.js";
import type { StoredReading } from "../codec/signals.js";
import type { Range } from "../history.js";
import type { Connection } from "./connection.js";
import { type Stretch, stretchesBetween } from "./stretches.js";

const blocksAtATime = 200;
const readingsInPage = 500;

/** The block that was read last. */
export interface BlockCursor {
  at: number;
  seq: number;
}

export interface ReadingsPage {
  readings: StoredReading[];
  /** Where the rest begin; null at the end. */
  next: BlockCursor | null;
}

/** The stretches that still have readings in the range, in the order of their recording. */
export function stretchesWithReadings(
  db: Connection,
  machine: string,
  { from, to }: Range,
): (Stretch & { signals: number })[] {
  const hasBlocks = (stretch: Stretch) => db.number("SELECT 1 FROM blocks WHERE stretch = ? LIMIT 1", stretch.id) > 0;
  // On a read-only disk an older database is not brought up to date, and lacks the column.
  const signalsOf = ({ id }: Stretch) =>
    db.get<{ signals?: number }>("SELECT * FROM stretches WHERE id = ?", id)?.signals;
  return stretchesBetween(db, machine, from, to)
    .filter(hasBlocks)
    .map((stretch) => ({ ...stretch, signals: signalsOf(stretch) ?? 0 }));
}

/** Some of a stretch's readings in the range. */
export function readingsPage(
  db: Connection,
  stretch: number,
  { from, to }: Range,
  after: BlockCursor | null,
): ReadingsPage {
  const start = after ?? { at: from - longestBlockMs, seq: 0 };
  const blocks = db.all<BlockCursor & { data: Uint8Array }>(
    `SELECT at, seq, data FROM blocks WHERE stretch = ?1 AND at >= ?2 AND at < ?3 AND seq > ?4
     ORDER BY at, seq LIMIT ${blocksAtATime}`,
    stretch,
    start.at,
    to,
    start.seq,
  );
  const readings: StoredReading[] = [];
  for (const [index, { at, seq, data }] of blocks.entries()) {
    readings.push(...unpackBlock(at, data).readings.filter((reading) => reading.at >= from && reading.at < to));
    if (readings.length >= readingsInPage || index === blocksAtATime - 1) return { readings, next: { at, seq } };
  }
  return { readings, next: null };
}
