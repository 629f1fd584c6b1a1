import { rm } from "node:fs/promises";
import { join } from "node:path";
import { type Cancel, clock } from "../clock/clock.js";
import { dayMs } from "../files/time-zone.js";
import type { Text } from "../messages/text.js";
import { textOf } from "../messages/user-error.js";
import type { Output, OutputHealth } from "../outputs/output.js";
import { SerialQueue } from "../threads/serial-queue.js";
import type { BackupPlan } from "../workshop/settings/workshop-file.js";
import { backupName, backupsIn, checkBackupFolder, isOwnBackup } from "./folder.js";

const lookEveryMs = 10 * 60_000;
const firstLookMs = 60_000;
/** A computer that is switched on at about the same time each day must not skip every other one. */
const slackMs = 2 * 3_600_000;

export interface ScheduleParts {
  names(): { site: string; timeZone: string };
  write(file: string): Promise<void>;
}

/** Keeps a folder supplied with backups. It goes by what the folder holds, so an empty stick gets one at once. */
export class BackupSchedule implements Output {
  readonly #plan: BackupPlan;
  readonly #parts: ScheduleParts;
  readonly #runs = new SerialQueue();
  #cancelLook: Cancel;
  #problem: Text | null = null;

  constructor(plan: BackupPlan, parts: ScheduleParts) {
    this.#plan = plan;
    this.#parts = parts;
    const look = (): void => {
      this.#cancelLook = clock.after(lookEveryMs, look);
      this.run().catch(() => undefined);
    };
    this.#cancelLook = clock.after(firstLookMs, look);
  }

  health(): OutputHealth {
    return { name: "backup", ok: !this.#problem, problem: this.#problem, backlog: 0, dropped: 0 };
  }

  async close(): Promise<void> {
    this.#cancelLook();
  }

  /** Makes one if it is due, or with `anyway` at once. */
  run({ anyway = false } = {}): Promise<void> {
    return this.#runs.run(async () => {
      try {
        await this.#run(anyway);
        this.#problem = null;
      } catch (error) {
        this.#problem = textOf(error);
        throw error;
      }
    });
  }

  async #run(anyway: boolean): Promise<void> {
    const { folder, everyDays, keep } = this.#plan;
    const { site, timeZone } = this.#parts.names();
    const now = clock.dateMs();
    await checkBackupFolder(folder);
    const own = (await backupsIn(folder)).filter(({ name }) => isOwnBackup(site, name));
    // One that a wrong clock dated far ahead must not put off all the others.
    if (!anyway && own.some(({ at }) => Math.abs(now - at) < everyDays * dayMs - slackMs)) return;
    const file = join(folder, backupName(site, now, timeZone));
    await this.#parts.write(file);
    for (const { path } of own.filter((old) => old.path !== file).slice(keep - 1)) await rm(path, { force: true });
  }
}
