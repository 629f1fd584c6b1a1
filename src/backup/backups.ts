import { createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { basename, join, relative, resolve, sep } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { clock } from "../clock/clock.js";
import type { Text } from "../messages/text.js";
import { textOf, UserError } from "../messages/user-error.js";
import type { Store } from "../storage/store.js";
import { differences } from "../workshop/settings/differences.js";
import type { SettingsFiles } from "../workshop/settings/files.js";
import type { Settings } from "../workshop/settings/settings.js";
import type { BackupPlan } from "../workshop/settings/workshop-file.js";
import type { Workshop } from "../workshop/workshop.js";
import { backupName, backupsIn, checkBackupFolder, type StoredBackup } from "./folder.js";
import { BackupSchedule } from "./schedule.js";
import { thread } from "./thread.js";

export interface Restore {
  at: number;
  who: string;
  /** Null where the backup does not say. */
  madeAt: number | null;
  historyOnly: boolean;
  secretsLost: boolean;
  state: "under way" | "done" | "undone";
  /** Where what it replaced is. */
  keptIn?: string;
  /** Why it was undone. */
  problem?: Text;
}

export interface BackupParts {
  workshop: Workshop;
  store: Store;
  files: SettingsFiles;
  settings: Settings;
  /** Closes the workshop, does the work and opens it again. The work returns the way to undo it. */
  reopen(work: () => Promise<(() => Promise<void>) | undefined>): void;
  /** Why the work before this opening failed or was undone. */
  failure: Error | null;
  /** What outlasts a reopening. */
  carried: { restore?: Restore };
}

/** One of the listed backups, or one that is on its way. */
export type RestoreSource = { path: string } | { stream: Readable; bytes: number };

/** `GET /api/backups`. */
export interface BackupsView {
  schedule: BackupPlan | null;
  /** Why the last backup failed, if it did. */
  problem: Text | null;
  inFolder: StoredBackup[];
  /** What earlier restores took the place of. */
  replaced: StoredBackup[];
  /** Files in use outside the data folder, which a restore leaves alone. */
  elsewhere: string[];
  /** The latest since the service was started. */
  restore: Restore | null;
}

const words = {
  busy: { en: "Another restore is under way.", id: "Pemulihan lain sedang berjalan." },
  noFolder: { en: "Choose a folder first.", id: "Pilih dulu foldernya." },
  gone: { en: "That backup is no longer there.", id: "Cadangan itu sudah tidak ada." },
  cutOff: { en: "The file did not arrive whole. Send it again.", id: "File tidak tiba utuh. Kirim lagi." },
};

const discard = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true });

/** The backups of one opening of the workshop. */
export class Backups {
  readonly #parts: BackupParts;
  #schedule: BackupSchedule | null = null;
  #downloadProblem: Text | null = null;
  #restoring = false;

  constructor(parts: BackupParts) {
    this.#parts = parts;
    this.#follow(parts.files.content.backup);
  }

  close(): void {
    this.#follow(undefined);
  }

  async view(): Promise<BackupsView> {
    const { files, carried } = this.#parts;
    const schedule = files.content.backup ?? null;
    return {
      schedule,
      problem: this.#schedule?.health().problem ?? this.#downloadProblem,
      inFolder: schedule ? await backupsIn(schedule.folder) : [],
      replaced: await backupsIn(resolve(files.data, "replaced")),
      elsewhere: this.#elsewhere(),
      restore: carried.restore ?? null,
    };
  }

  /** Makes a backup that lasts while `use` is at work. */
  async lend(use: (file: string) => Promise<unknown>): Promise<void> {
    const { files, settings } = this.#parts;
    const { site, timeZone } = settings.values();
    let scratch: string | undefined;
    try {
      scratch = await thread.run("scratchIn", [files.data]);
      const file = resolve(scratch, backupName(site, clock.dateMs(), timeZone));
      await this.#write(file);
      this.#downloadProblem = null;
      await use(file);
    } catch (error) {
      // A browser shows no reason for a failed download, so the page must.
      if (error instanceof UserError) this.#downloadProblem = error.text;
      throw error;
    } finally {
      if (scratch) await discard(scratch);
    }
  }

  async setSchedule(who: string, plan: BackupPlan | undefined): Promise<void> {
    const { files } = this.#parts;
    if (plan) await checkBackupFolder(plan.folder);
    await files.changes.run(async () => {
      const old = files.content.backup;
      await files.editWorkshopFile([{ path: ["backup"], value: plan ?? null }]);
      this.#follow(plan);
      await files.log(who, null, differences({ backup: old }, { backup: plan }));
    });
    this.#schedule?.run().catch(() => undefined);
  }

  async backUpToFolder(): Promise<void> {
    if (!this.#schedule) throw new UserError(words.noFolder, "conflict");
    await this.#schedule.run({ anyway: true });
  }

  /** Checks and unpacks the backup. `begin` has the workshop reopened on it. */
  async prepareRestore(who: string, source: RestoreSource): Promise<{ restore: Restore; begin(): void }> {
    const { files, carried, reopen } = this.#parts;
    if (this.#restoring) throw new UserError(words.busy, "conflict");
    this.#restoring = true;
    const { stage, label, ...staged } = await this.#stage(source).catch((error: unknown) => {
      this.#restoring = false;
      throw error;
    });
    const restore: Restore = { at: clock.dateMs(), who, madeAt: label?.madeAt ?? null, ...staged, state: "under way" };
    carried.restore = restore;
    const swap = async () => {
      const kept = await thread.run("swapData", [files.data, stage]).finally(() => discard(stage));
      if (!kept) return undefined;
      restore.keptIn = resolve(kept);
      return async () => {
        const refused = await thread.run("swapData", [files.data, kept]);
        if (refused) await discard(refused);
      };
    };
    return { restore, begin: () => reopen(swap) };
  }

  /** Says how the restore went that led to this opening, if one did. Call it once nothing else can fail. */
  async settleRestore(): Promise<void> {
    const { carried, failure, files } = this.#parts;
    const { restore } = carried;
    if (restore?.state !== "under way") return;
    if (failure) restore.problem = textOf(failure);
    else {
      const made = restore.madeAt && `${new Date(restore.madeAt).toISOString().slice(0, 16).replace("T", " ")} UTC`;
      await files.log(restore.who, null, [{ key: "restored", from: null, to: made || true }]);
    }
    restore.state = failure ? "undone" : "done";
  }

  async #stage(source: RestoreSource) {
    const { files, workshop } = this.#parts;
    // How this computer is reached, and where it keeps its backups, belong to it and not to the backup.
    const keys = ["listen", "shared", "openRead", ...(files.content.backup ? (["backup"] as const) : [])] as const;
    const edits = keys.map((key) => ({ path: [key], value: files.content[key] ?? null }));
    const prepare = (file: string) =>
      thread.run("prepareRestore", [file, files.data, { simulated: workshop.simulated, edits }]);
    if ("path" in source) {
      const { path } = source;
      const { inFolder, replaced } = await this.view();
      if (![...inFolder, ...replaced].some((each) => each.path === path)) throw new UserError(words.gone, "not-found");
      return prepare(path);
    }
    const scratch = await thread.run("scratchIn", [files.data, source.bytes]);
    try {
      await pipeline(source.stream, createWriteStream(join(scratch, "upload"))).catch(() => {
        throw new UserError(words.cutOff);
      });
      return await prepare(join(scratch, "upload"));
    } finally {
      await discard(scratch);
    }
  }

  #elsewhere(): string[] {
    const { files, workshop } = this.#parts;
    const inUse = [
      files.workshopFile,
      ...workshop.machines().flatMap(({ file }) => (file && !file.borrowed ? file.path : [])),
    ];
    const isHeld = (file: string) =>
      /^(machines\/)?[^/]+\.ya?ml$/i.test(relative(files.data, file).replaceAll(sep, "/"));
    return workshop.simulated ? [] : [...new Set(inUse.map((file) => resolve(file)))].filter((file) => !isHeld(file));
  }

  async #write(file: string): Promise<void> {
    const { files, store, settings, workshop } = this.#parts;
    // What is on a failing disk is the more worth saving.
    await store.flush().catch(() => undefined);
    const copyName = (path: string, index: number) =>
      `elsewhere/${index + 1}-${basename(path).replace(/(\.ya?ml)?$/i, ".yaml")}`;
    const copies = Object.fromEntries(this.#elsewhere().map((path, index) => [copyName(path, index), path]));
    const label = { madeAt: clock.dateMs(), site: settings.values().site, simulated: workshop.simulated };
    await thread.run("writeBackup", [files.data, file, label, copies]);
  }

  #follow(plan: BackupPlan | undefined): void {
    const { workshop, settings } = this.#parts;
    if (this.#schedule) workshop.outputs.splice(workshop.outputs.indexOf(this.#schedule), 1);
    void this.#schedule?.close();
    const parts = { names: () => settings.values(), write: (file: string) => this.#write(file) };
    this.#schedule = plan ? new BackupSchedule(plan, parts) : null;
    if (this.#schedule) workshop.outputs.push(this.#schedule);
  }
}
