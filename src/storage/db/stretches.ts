import type { PackedBlock } from "../change.js";
import type { Connection } from "./connection.js";

const longestStretchMs = 3_600_000;

/** What retention has taken from a stretch. */
export const pruned = { nothing: 0, blocks: 1, seconds: 2 };

export interface Stretch {
  id: number;
  /** JSON: the levers' ids. */
  levers: string;
  firstAt: number;
  lastAt: number;
  lastSeq: number;
  watchedMs: number;
  pruned: number;
}

export const selectStretches = `
  SELECT id, levers, first_at AS firstAt, last_at AS lastAt, last_seq AS lastSeq, watched_ms AS watchedMs, pruned
  FROM stretches`;

/** Retention never takes the latest stretch. */
export function latestStretch(db: Connection, machine: string): Stretch | undefined {
  return db.get(`${selectStretches} WHERE machine = ? AND pruned = 0 ORDER BY id DESC LIMIT 1`, machine);
}

/** Those that reach into the range, in the order of their recording. */
export function stretchesBetween(db: Connection, machine: string, from: number, to: number): Stretch[] {
  return db.all(
    `${selectStretches} INDEXED BY stretches_by_time
     WHERE machine = ? AND first_at >= ? AND first_at <= ? AND last_at >= ? ORDER BY id`,
    machine,
    from - longestStretchMs,
    to,
    from,
  );
}

/** Adds the block to the machine's latest stretch, or begins another with it. */
export function addBlock(db: Connection, block: PackedBlock, seq: number): void {
  const levers = JSON.stringify(block.levers);
  const latest = latestStretch(db, block.machine);
  const end = [block.lastAt, seq, (latest?.watchedMs ?? 0) + block.watchedMs];
  let id: number;
  if (
    latest?.levers === levers &&
    block.firstAt >= latest.lastAt &&
    block.lastAt - latest.firstAt <= longestStretchMs
  ) {
    id = latest.id;
    db.run("UPDATE stretches SET last_at = ?, last_seq = ?, watched_ms = ? WHERE id = ?", ...end, id);
  } else {
    id = db.number(
      "INSERT INTO stretches (machine, levers, first_at, last_at, last_seq, watched_ms) VALUES (?, ?, ?, ?, ?, ?) RETURNING id",
      block.machine,
      levers,
      block.firstAt,
      ...end,
    );
  }
  if (block.signals) db.run("UPDATE stretches SET signals = signals | ? WHERE id = ?", block.signals, id);
  db.run("INSERT INTO blocks VALUES (?, ?, ?, ?, ?)", seq, id, block.firstAt, block.count, block.data);
}
