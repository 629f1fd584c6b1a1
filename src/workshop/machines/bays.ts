import { stat } from "node:fs/promises";
import { UserError } from "../../messages/user-error.js";
import type { SettingsFiles } from "../settings/files.js";
import { thread } from "../settings/thread.js";
import type { FileNotice, Snapshot } from "../views.js";
import type { Workshop } from "../workshop.js";
import { Bay } from "./bay.js";
import { ownFile, type Plan } from "./plan.js";

export type { Bay };

const lookEveryMs = 2000;

function renamedNotice(machine: string, earlierIds: string[]): FileNotice {
  const earlier = earlierIds.map((id) => `"${id}"`).join(", ");
  const text = {
    en: `This machine's file has no id, so its history is kept under the file's name, "${machine}". There is also a history under ${earlier}. If the file was renamed, put "id: ${earlierIds[0]}" in it to go on with that history.`,
    id: `File mesin ini tidak punya id, jadi riwayatnya disimpan dengan nama file, "${machine}". Ada juga riwayat dengan nama ${earlier}. Jika file itu berganti nama, tulis "id: ${earlierIds[0]}" di dalamnya untuk melanjutkan riwayat itu.`,
  };
  return { machine, text, earlierIds };
}

/** All the workshop's machines, watched or not. One whose file is bad is tried again whenever that file changes. */
export class Bays {
  readonly #workshop: Workshop;
  readonly #files: SettingsFiles;
  readonly #knownIds: string[];
  readonly #triedFiles = new WeakMap<Bay, string>();
  readonly #timer = setInterval(() => void this.#tryMended(), lookEveryMs).unref();
  #bays: Bay[] = [];

  /** `knownIds` are those that have a history. */
  constructor(workshop: Workshop, files: SettingsFiles, knownIds: string[]) {
    this.#workshop = workshop;
    this.#files = files;
    this.#knownIds = knownIds;
    workshop.filing = () => this.#filing();
  }

  all(): Bay[] {
    return this.#bays;
  }

  /** Connects and watches. A listed machine that cannot be keeps its bay, with the reason; any other throws. */
  async open(plans: Plan[]): Promise<void> {
    const added = plans.map((plan) => new Bay(plan, this.#workshop, this.#files, () => this.#bays));
    this.#bays = [...this.#bays, ...added];
    for (const bay of added) await this.#open(bay);
  }

  async drop(bay: Bay): Promise<void> {
    this.#bays = this.#bays.filter((each) => each !== bay);
    if (bay.id) this.#workshop.forget(bay.id);
    await bay.close();
  }

  /** The bay of a machine, or with null the one that waits for its first set-up. */
  of(id: string | null): Bay {
    const bay = this.#bays.find((each) => each.id === id);
    if (bay) return bay;
    if (id !== null) this.#workshop.station(id);
    throw new UserError({ en: "The machine is already set up.", id: "Mesin sudah disiapkan." }, "conflict");
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all(this.#bays.splice(0).map((bay) => bay.close()));
  }

  async #open(bay: Bay): Promise<void> {
    try {
      if (!bay.plan.problem) await bay.open();
    } catch (error) {
      if (!(error instanceof UserError) || !bay.plan.listed) throw error;
      await bay.close();
      bay.plan.problem = error.text;
    }
  }

  async #tryMended(): Promise<void> {
    for (const bay of this.#bays) {
      const { problem, source, label, choice, fixedBy, listed } = bay.plan;
      const id = bay.id;
      if (!problem || !id) continue;
      const changedAt = (file = "") => stat(file).then(({ ctimeMs }) => ctimeMs, String);
      const stamp = String(await Promise.all([source, ownFile(this.#files.data, id)].map(changedAt)));
      if (this.#triedFiles.get(bay) === stamp) continue;
      this.#triedFiles.set(bay, stamp);
      const retry = async (): Promise<void> => {
        const { data } = this.#files;
        const plan = listed
          ? await thread.run("planEntry", [{ id, ...label, machine: source }, data])
          : { machine: null, file: null, borrowed: false, label, ...(await thread.run("planSetUp", [data])) };
        if (!this.#bays.includes(bay) || !bay.plan.problem) return;
        bay.plan = { ...plan, choice, fixedBy };
        await this.#open(bay);
      };
      await this.#files.changes.run(retry).catch((error) => console.error(`${id}: ${error.message}`));
    }
  }

  #filing(): Pick<Snapshot, "unwatched" | "notices"> {
    const filing: Pick<Snapshot, "unwatched" | "notices"> = { unwatched: [], notices: [] };
    for (const { id, name, plan } of this.#bays) {
      if (id === null) continue;
      if (plan.problem || !plan.machine) filing.unwatched.push({ id, name, problem: plan.problem ?? null });
      if (plan.notice) filing.notices.push({ machine: id, text: plan.notice });
      if (!plan.namedAfterFile) continue;
      const earlierIds = this.#knownIds.filter((known) => known && !this.#bays.some((bay) => bay.id === known));
      if (earlierIds.length > 0) filing.notices.push(renamedNotice(id, earlierIds));
    }
    return filing;
  }
}
