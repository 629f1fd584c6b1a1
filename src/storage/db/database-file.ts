import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { UserError } from "../../messages/user-error.js";
import { damaged, isDamage } from "../trouble.js";
import { type Connection, connect } from "./connection.js";
import { applicationId, migrations } from "./schema.js";

export function databaseFile(folder: string): string {
  return join(folder, "lathe-monitor.db");
}

export function sizeOf(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.size ?? 0;
}

/** Refuses a database that this release must not touch, and returns the version of any other. */
function versionOf(db: Connection, file: string): number {
  // With no statement prepared yet, a connection that fails here is gone as soon as it is closed.
  db.exec("SELECT count(*) FROM sqlite_schema");
  const version = db.number("PRAGMA user_version");
  if (version > migrations.length) {
    throw new UserError(
      `The database ${file} is from a newer version of lathe-monitor (format ${version}; this version reads up to ${migrations.length}), and is left as it is. Upgrade lathe-monitor, or choose another folder with --data.`,
    );
  }
  if (db.number("SELECT count(*) FROM sqlite_schema") > 0 && db.number("PRAGMA application_id") !== applicationId) {
    throw new UserError(
      `${file} is another program's database, and is left as it is. Choose another folder with --data.`,
    );
  }
  return version;
}

function migrate(db: Connection, version: number): void {
  if (version === migrations.length) return;
  db.transaction(() => {
    for (const migration of migrations.slice(version)) db.exec(migration);
    db.exec(`PRAGMA application_id = ${applicationId}; PRAGMA user_version = ${migrations.length}`);
  });
}

/** Makes the database or brings it up to date. Every commit is synced, so it survives a power cut too. */
export function openForWriting(file: string): Connection {
  return connect((db) => {
    const version = versionOf(db, file);
    db.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 4194304");
    db.exec("PRAGMA temp_store = MEMORY");
    migrate(db, version);
  }, file);
}

/** Changes nothing in the database, and works on a full or read-only disk. Where none exists yet, it reads as empty. */
export function openForReading(file: string): Connection {
  const empty = () => connect((db) => migrate(db, 0), ":memory:");
  if (sizeOf(file) === 0) {
    // SQLite would delete the write-ahead log of an emptied database, and with it all that is left.
    if (sizeOf(`${file}-wal`) > 0) throw damaged(file);
    return empty();
  }
  // Readers share an index of the write-ahead log, in a file that such a disk cannot make. The second way keeps the
  // index in memory; the third does without the log, so it is right only where the log is empty.
  let failure: unknown;
  for (const way of ["", "?readonly_shm=1", ...(sizeOf(`${file}-wal`) === 0 ? ["?immutable=1"] : [])]) {
    try {
      const db = connect((opened) => versionOf(opened, file), new URL(pathToFileURL(file) + way), { readOnly: true });
      if (db.number("PRAGMA user_version") > 0) return db;
      db.close();
      return empty();
    } catch (error) {
      if (error instanceof UserError) throw error;
      if (isDamage(error)) throw damaged(file);
      failure = error;
    }
  }
  throw new UserError(
    `The database ${file} cannot be read (${(failure as Error).message}). Check the disk and the folder's permissions.`,
  );
}

/** Reads every page. */
export function isSound(db: Connection): boolean {
  try {
    return db.get<{ quick_check: string }>("PRAGMA quick_check(1)")?.quick_check === "ok";
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  }
}
