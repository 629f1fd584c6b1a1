// A backup in one file: the database, with the other files in a table of its own, packed with gzip. Gzip's checksum
// and length show a file that was cut off or changed.
import { createReadStream, createWriteStream, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { type Connection, connect } from "../db/connection.js";
import { databaseFile } from "../db/database-file.js";
import { copyDatabase, isSettingsName, settingsIn } from "./folder-copy.js";
import { sealSecrets } from "./sealed-secrets.js";

export interface BackupLabel {
  madeAt: number;
  site: string;
  simulated: boolean;
}

/** `elsewhere` are files in use outside the data folder, by the names that their copies get. */
export function snapshot(data: string, file: string, label: BackupLabel, elsewhere: Record<string, string>): void {
  copyDatabase(databaseFile(data), file);
  const paths = { ...Object.fromEntries(settingsIn(data).map((name) => [name, join(data, name)])), ...elsewhere };
  const fill = (db: Connection): void =>
    db.transaction(() => {
      db.exec("CREATE TABLE backup (label TEXT NOT NULL, secrets BLOB NOT NULL)");
      db.exec("CREATE TABLE backup_files (name TEXT PRIMARY KEY, data BLOB NOT NULL)");
      db.run("INSERT INTO backup VALUES (?, ?)", JSON.stringify(label), sealSecrets(data));
      for (const [name, path] of Object.entries(paths)) {
        db.run("INSERT INTO backup_files VALUES (?, coalesce(?, x''))", name, readFileSync(path));
      }
    });
  connect(fill, file).close();
}

export function pack(from: string, to: string): Promise<void> {
  return pipeline(createReadStream(from), createGzip({ level: 3 }), createWriteStream(to, { flush: true }));
}

/** Stops with a `RangeError` past `mostBytes`. */
export function unpack(from: string, to: string, mostBytes: number): Promise<void> {
  async function* limited(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let room = mostBytes;
    for await (const piece of pieces) {
      room -= piece.length;
      if (room < 0) throw new RangeError("no room");
      yield piece;
    }
  }
  return pipeline(createReadStream(from), createGunzip(), limited, createWriteStream(to, { flush: true }));
}

/** Makes a data folder of an unpacked backup that lies in it as its database. Null for a database alone. */
export function takeOutFiles(folder: string): { label: BackupLabel; secrets: Uint8Array } | null {
  const db = connect(() => undefined, databaseFile(folder));
  try {
    if (db.number("SELECT count(*) FROM sqlite_schema WHERE name = 'backup'") === 0) return null;
    const row = db.get<{ label: string; secrets: Uint8Array }>("SELECT label, secrets FROM backup");
    for (const { name, data } of db.all<{ name: string; data: Uint8Array | null }>("SELECT * FROM backup_files")) {
      if (!isSettingsName(name)) continue;
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), data ?? "", { flush: true });
    }
    db.exec("DROP TABLE backup; DROP TABLE backup_files");
    return row ? { label: JSON.parse(row.label), secrets: row.secrets } : null;
  } finally {
    db.close();
  }
}
