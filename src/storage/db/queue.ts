import type { QueueBatch, QueueItem, QueueStatus } from "../change.js";
import { unpackBlock } from "../codec/block.js";
import { lastSeq } from "./commit.js";
import type { Connection } from "./connection.js";

export type QueueStart = "start" | "now";

const mostItemsInBatch = 50_000;
const rowsAtATime = 200;

export function hasQueue(db: Connection, name: string): boolean {
  return db.number("SELECT count(*) FROM queues WHERE name = ?", name) > 0;
}

export function addQueue(db: Connection, name: string, start: QueueStart): void {
  const last = lastSeq(db);
  const stored =
    "SELECT (SELECT total(count) FROM blocks) + (SELECT count(*) FROM events) + (SELECT count(*) FROM log)";
  const [sent, missing] = start === "now" ? [last, 0] : [0, last - db.number(stored)];
  db.run("INSERT OR IGNORE INTO queues VALUES (?, ?, ?, 0)", name, sent, missing);
}

export function sentSeq(db: Connection, name: string): number {
  return db.number("SELECT sent_seq FROM queues WHERE name = ?", name);
}

/** A block of readings, an event or a log entry. */
type Row = { seq: number; machine: string } & (
  | { kind: "block"; at: number; data: Uint8Array }
  | { kind: "event" | "log"; data: string }
);

function itemsOf(row: Row): QueueItem[] {
  const { machine } = row;
  if (row.kind === "block") {
    return unpackBlock(row.at, row.data).readings.map((reading) => ({ type: "reading", machine, reading }));
  }
  return [row.kind === "log" ? { type: "log", machine, entry: JSON.parse(row.data) } : JSON.parse(row.data)];
}

export function readQueue(db: Connection, name: string, maxItems: number, after?: number): QueueBatch {
  const limit = Math.min(maxItems, mostItemsInBatch);
  const batch: QueueBatch = { items: [], position: after ?? sentSeq(db, name) };
  for (;;) {
    const rows = db.all<Row>(
      `SELECT seq, 'block' AS kind, (SELECT machine FROM stretches WHERE id = stretch) AS machine, at, data
         FROM blocks WHERE seq > ?1
       UNION ALL SELECT seq, 'event', machine, NULL, json FROM events WHERE seq > ?1
       UNION ALL SELECT seq, 'log', machine, NULL, json FROM log WHERE seq > ?1
       ORDER BY seq LIMIT ${rowsAtATime}`,
      batch.position,
    );
    for (const row of rows) {
      // The cursor may stand inside a block.
      const unsent = itemsOf(row).slice(batch.position - row.seq);
      const taken = unsent.slice(0, limit - batch.items.length);
      batch.items.push(...taken);
      batch.position = row.seq - (unsent.length - taken.length);
      if (batch.items.length >= limit) return batch;
    }
    if (rows.length < rowsAtATime) return batch;
  }
}

/** Whatever the cursor passes over beyond the batch's `count` items had been pruned. */
export function confirmQueue(db: Connection, name: string, position: number, count: number): void {
  db.run(
    `UPDATE queues SET missing = max(0, missing - (?1 - sent_seq - ?2)), sent_seq = ?1 WHERE name = ?3 AND sent_seq < ?1`,
    position,
    count,
    name,
  );
}

export function queueStatus(db: Connection, name: string): QueueStatus {
  const status = db.get<QueueStatus>(
    "SELECT max(0, last_seq - sent_seq - missing) AS backlog, dropped FROM queues, progress WHERE name = ?",
    name,
  );
  return status ?? { backlog: 0, dropped: 0 };
}
