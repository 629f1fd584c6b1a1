import { createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { basename, join, relative, resolve, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Request, Response } from "express";
import { z } from "zod";
import type { Text } from "../messages/text.js";
import { UserError } from "../messages/user-error.js";
import { whoOf } from "../server/access/who.js";
import { parseInput } from "../server/http/input.js";
import { differences } from "../workshop/settings/differences.js";
import { type BackupPlan, backupPlan } from "../workshop/settings/workshop-file.js";
import { backupName, backupsIn, checkBackupFolder, type StoredBackup } from "./folder.js";
import type { BackupParts, Restore } from "./parts.js";
import { BackupSchedule } from "./schedule.js";
import { thread } from "./thread.js";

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

const mostGigabytes = 16;

const words = {
  busy: { en: "Another restore is under way.", id: "Pemulihan lain sedang berjalan." },
  noFolder: { en: "Choose a folder first.", id: "Pilih dulu foldernya." },
  gone: { en: "That backup is no longer there.", id: "Cadangan itu sudah tidak ada." },
  cutOff: { en: "The file did not arrive whole. Send it again.", id: "File tidak tiba utuh. Kirim lagi." },
  noLength: { en: "Send the backup file, with its length.", id: "Kirim file cadangannya, beserta panjangnya." },
  tooLarge: {
    en: `The file is larger than ${mostGigabytes} GB. Use the restore command.`,
    id: `File lebih besar dari ${mostGigabytes} GB. Gunakan perintah restore.`,
  },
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

  async download(response: Response): Promise<void> {
    const { files, settings } = this.#parts;
    const { site, timeZone } = settings.values();
    let scratch: string | undefined;
    try {
      scratch = await thread.run("scratchIn", [files.data]);
      const name = backupName(site, Date.now(), timeZone);
      await this.#write(join(scratch, name));
      this.#downloadProblem = null;
      const options = { root: resolve(scratch), acceptRanges: false, cacheControl: false };
      await new Promise((sent) => response.download(name, name, options, sent));
    } catch (error) {
      // A browser shows no reason for a failed download, so the page must.
      if (error instanceof UserError) this.#downloadProblem = error.text;
      throw error;
    } finally {
      if (scratch) await discard(scratch);
    }
  }

  async setSchedule(request: Request, wanted: boolean): Promise<void> {
    const { files } = this.#parts;
    const plan = wanted ? parseInput(backupPlan, request.body) : undefined;
    if (plan) await checkBackupFolder(plan.folder);
    await files.changes.run(async () => {
      const old = files.content.backup;
      await files.editWorkshopFile([{ path: ["backup"], value: plan ?? null }]);
      this.#follow(plan);
      await files.log(whoOf(request), null, differences({ backup: old }, { backup: plan }));
    });
    this.#schedule?.run().catch(() => undefined);
  }

  async backUpToFolder(): Promise<void> {
    if (!this.#schedule) throw new UserError(words.noFolder, "conflict");
    await this.#schedule.run({ anyway: true });
  }

  /** Answers once the backup is checked, and then has the workshop reopened on it. */
  async restore(request: Request, response: Response): Promise<void> {
    const { files, carried, reopen } = this.#parts;
    if (this.#restoring) throw new UserError(words.busy, "conflict");
    this.#restoring = true;
    const who = whoOf(request);
    const { stage, label, ...staged } = await this.#prepare(request).catch((error: unknown) => {
      this.#restoring = false;
      throw error;
    });
    const restore: Restore = { at: Date.now(), who, madeAt: label?.madeAt ?? null, ...staged, state: "under way" };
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
    if (response.destroyed) return reopen(swap);
    response.once("close", () => reopen(swap));
    response.status(202).json(restore);
  }

  async #prepare(request: Request) {
    const { files, simulated } = this.#parts;
    // How this computer is reached, and where it keeps its backups, belong to it and not to the backup.
    const keys = ["listen", "shared", "openRead", ...(files.content.backup ? (["backup"] as const) : [])] as const;
    const edits = keys.map((key) => ({ path: [key], value: files.content[key] ?? null }));
    const prepare = (source: string) => thread.run("prepareRestore", [source, files.data, { simulated, edits }]);
    if (request.body !== undefined) {
      const { path } = parseInput(z.strictObject({ path: z.string() }), request.body);
      const { inFolder, replaced } = await this.view();
      if (![...inFolder, ...replaced].some((each) => each.path === path)) throw new UserError(words.gone, "not-found");
      return prepare(path);
    }
    const bytes = Number(request.headers["content-length"]);
    if (!(bytes >= 0)) throw new UserError(words.noLength);
    if (bytes > mostGigabytes * 2 ** 30) throw new UserError(words.tooLarge, "too-large");
    const scratch = await thread.run("scratchIn", [files.data, bytes]);
    try {
      await pipeline(request, createWriteStream(join(scratch, "upload"))).catch(() => {
        throw new UserError(words.cutOff);
      });
      return await prepare(join(scratch, "upload"));
    } finally {
      await discard(scratch);
    }
  }

  #elsewhere(): string[] {
    const { files, workshop, simulated } = this.#parts;
    const inUse = [
      files.workshopFile,
      ...workshop.machines().flatMap(({ file }) => (file && !file.borrowed ? file.path : [])),
    ];
    const isHeld = (file: string) =>
      /^(machines\/)?[^/]+\.ya?ml$/i.test(relative(files.data, file).replaceAll(sep, "/"));
    return simulated ? [] : [...new Set(inUse.map((file) => resolve(file)))].filter((file) => !isHeld(file));
  }

  async #write(file: string): Promise<void> {
    const { files, store, settings, simulated } = this.#parts;
    // What is on a failing disk is the more worth saving.
    await store.flush().catch(() => undefined);
    const copyName = (path: string, index: number) =>
      `elsewhere/${index + 1}-${basename(path).replace(/(\.ya?ml)?$/i, ".yaml")}`;
    const copies = Object.fromEntries(this.#elsewhere().map((path, index) => [copyName(path, index), path]));
    const label = { madeAt: Date.now(), site: settings.values().site, simulated };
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
