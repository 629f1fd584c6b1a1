import type { Edit } from "../../machine/edit-file.js";
import type { Difference } from "../../storage/db/setting-changes.js";
import type { Store } from "../../storage/store.js";
import type * as fileJobs from "./revise.js";
import type { WorkshopFile } from "./workshop-file.js";

type Jobs = typeof fileJobs;

/** Runs a function of `file-jobs` on another thread. */
export interface FileJobs {
  run<Name extends keyof Jobs>(name: Name, values: Parameters<Jobs[Name]>): Promise<ReturnType<Jobs[Name]>>;
}

export interface Places {
  data: string;
  /** The one given with --config, or else the data folder's own, which is made by the first change. */
  workshopFile: string;
}

/** What every change of a setting goes through: one at a time, written in one step, and logged. */
export class SettingsFiles {
  readonly data: string;
  readonly workshopFile: string;
  readonly jobs: FileJobs;
  /** What the workshop file says. */
  content: WorkshopFile;
  readonly #store: Store;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(places: Places, content: WorkshopFile, store: Store, jobs: FileJobs) {
    this.data = places.data;
    this.workshopFile = places.workshopFile;
    this.content = content;
    this.jobs = jobs;
    this.#store = store;
  }

  /** Runs `change` after those asked for earlier. It must not wait for a turn of its own. */
  inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(change);
    this.#turn = result.catch(() => undefined);
    return result;
  }

  async write(path: string, text: string, options?: { keep?: string | null; mode?: number }): Promise<string | null> {
    return (await import("../../files/replace-file.js")).replaceFile(path, text, options);
  }

  /** For use within a turn. If it throws, the file is as it was. */
  async editWorkshopFile(edits: Edit[]): Promise<void> {
    const { text, content } = await this.jobs.run("reviseWorkshopFile", [this.workshopFile, edits]);
    await this.write(this.workshopFile, text);
    this.content = content;
  }

  /** Adds to the change log, which must be given no secret. `machine` is null for the workshop's own settings. */
  async log(who: string, machine: string | null, differences: Difference[]): Promise<void> {
    if (differences.length > 0) await this.#store.logSettingChange({ at: Date.now(), who, machine, differences });
  }
}
