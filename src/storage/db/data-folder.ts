import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../messages/user-error.js";
import { damaged, isBusy, isDamage, notReadable, notStoring } from "../trouble.js";
import { type Connection, connect } from "./connection.js";
import { databaseFile, isSound, openForReading, openForWriting, sizeOf } from "./database-file.js";

/** Checking a larger file would hold up the start. Damage in one is found when a query meets it, or by `backup`. */
const mostBytesChecked = 64 * 2 ** 20;

/** A lock of the operating system's, so it goes with the process however that ends. The file stays empty. */
export function lock(folder: string): Connection {
  try {
    const hold = (db: Connection) => db.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return connect(hold, join(folder, "service.lock"), { busyMs: 500 });
  } catch (error) {
    if (!isBusy(error)) throw error;
    throw new UserError(
      {
        en: `Another lathe-monitor is already using the data folder ${folder}. Stop it, or choose another folder with --data.`,
        id: `lathe-monitor lain sudah memakai folder data ${folder}. Hentikan layanan itu, atau pilih folder lain dengan --data.`,
      },
      "conflict",
    );
  }
}

/** Owns the folder and its database. After a failed write it opens the database afresh, as a remounted disk needs. */
export class DataFolder {
  readonly #folder: string;
  readonly #file: string;
  #lock: Connection | undefined;
  #writer: Connection | undefined;
  #damaged = false;

  /** Throws for what waiting cannot mend. A full or read-only disk is not that: it shows at the first write. */
  constructor(folder: string) {
    this.#folder = folder;
    this.#file = databaseFile(folder);
    try {
      this.#claim();
    } catch (error) {
      if (error instanceof UserError) throw error;
      const { syscall, code } = error as NodeJS.ErrnoException;
      if (syscall === "mkdir" && code !== "ENOSPC" && code !== "EROFS") {
        throw new UserError(`The data folder ${folder} cannot be made (${code}). Choose another with --data.`);
      }
    }
    try {
      const sound = this.read((db) => sizeOf(this.#file) > mostBytesChecked || isSound(db));
      if (!sound) throw damaged(this.#file);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  read<Result>(work: (db: Connection) => Result): Result {
    let reader: Connection | undefined;
    try {
      if (this.#writer) return work(this.#writer);
      // Not kept: while it is open, the database may not open for writing.
      reader = openForReading(this.#file);
      return work(reader);
    } catch (error) {
      this.#damaged ||= isDamage(error);
      throw isDamage(error) ? damaged(this.#file) : notReadable(error);
    } finally {
      reader?.close();
    }
  }

  /** All or nothing, and on disk when it returns. */
  write<Result>(work: (db: Connection) => Result): Result {
    if (this.#damaged) throw damaged(this.#file);
    try {
      const db = this.#writer ?? this.#connect();
      return db.transaction(() => work(db));
    } catch (error) {
      this.#damaged = isDamage(error);
      this.#disconnect();
      throw this.#damaged ? damaged(this.#file) : notStoring(error);
    }
  }

  close(): void {
    this.#disconnect();
    this.#lock?.close();
  }

  #claim(): void {
    mkdirSync(this.#folder, { recursive: true });
    this.#lock ??= lock(this.#folder);
  }

  #connect(): Connection {
    this.#claim();
    this.#writer = openForWriting(this.#file);
    return this.#writer;
  }

  #disconnect(): void {
    this.#writer?.close();
    this.#writer = undefined;
  }
}
