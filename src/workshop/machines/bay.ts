import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import type { Edit } from "../../machine/edit-file.js";
import type { Machine } from "../../machine/machine.js";
import { UserError } from "../../messages/user-error.js";
import type { Board, Source } from "../../sources/source.js";
import { boardLink, devicePorts, type Link, type LinkChoice, openLink } from "../links/link.js";
import { differences } from "../settings/differences.js";
import type { SettingsFiles } from "../settings/files.js";
import { fixedBy } from "../settings/fixed.js";
import type { Revision } from "../settings/revise.js";
import { readSecrets } from "../settings/secrets.js";
import { thread } from "../settings/thread.js";
import type { MachineEntry } from "../settings/workshop-file.js";
import type { Workshop } from "../workshop.js";
import { asListed, ownFile, type Plan } from "./plan.js";

export interface Saved {
  /** As it is now watched. */
  machine: Machine;
  file: string;
  /** Where the old file is kept, after a whole new text. */
  copy: string | null;
}

const notSetUp = { en: "This machine is not set up yet.", id: "Mesin ini belum disiapkan." };

/** The place of one machine in the service: its link and its machine file. */
export class Bay {
  plan: Plan;
  readonly #workshop: Workshop;
  readonly #files: SettingsFiles;
  readonly #others: () => Bay[];
  #link: Link | null = null;
  #source: Source | null = null;

  constructor(plan: Plan, workshop: Workshop, files: SettingsFiles, all: () => Bay[]) {
    this.plan = plan;
    this.#workshop = workshop;
    this.#files = files;
    this.#others = () => all().filter((bay) => bay !== this);
  }

  /** Null for the first machine, until it is set up. */
  get id(): string | null {
    return this.plan.machine?.id ?? this.plan.label.id ?? null;
  }

  get name(): string {
    return this.plan.machine?.name ?? this.plan.label.name ?? this.id ?? "";
  }

  /** The machine file in use; null until set-up has made one. */
  get file(): string | null {
    return this.plan.file;
  }

  get choice(): LinkChoice {
    return this.plan.choice ?? {};
  }

  /** What settles the link, if it cannot be changed here. */
  get linkFixedBy(): string | null {
    return this.plan.connect ? "demo" : (this.plan.fixedBy?.link ?? null);
  }

  get link(): Link | null {
    return this.#link;
  }

  /** Null where there is no board that sends raw readings. */
  get board(): Board | null {
    return this.#link?.board ?? null;
  }

  /** The serial ports that are this machine's. */
  ports(): string[] {
    const { port } = this.choice;
    return [
      ...(port && port !== "auto" && port !== "none" ? [port] : []),
      ...devicePorts(this.choice),
      ...(this.#link?.ports() ?? []),
    ];
  }

  /** Connects, and watches the machine if there is one. */
  async open(): Promise<void> {
    const { connect, machine } = this.plan;
    const taken = (): string[] => this.#others().flatMap((bay) => bay.ports());
    const { data } = this.#files;
    const setting = { machine, data, taken, secret: (name: string) => readSecrets(data)[name] };
    this.#link = connect ? boardLink(await connect()) : await openLink(this.choice, setting);
    await this.#watch();
  }

  async close(): Promise<void> {
    const link = this.#link;
    this.#link = null;
    await this.#source?.close();
    await link?.close();
  }

  /**
   * Changes the machine's file, keeping its comments, puts it in force and logs the change. A borrowed or shared file
   * is copied to the data folder. If this throws, the old file is in force. A function is called when its turn comes.
   */
  save(who: string, revision: Revision | (() => Promise<Revision>)): Promise<Saved> {
    return this.#files.changes.run(async () =>
      this.#save(who, typeof revision === "function" ? await revision() : revision),
    );
  }

  /** Takes the readings from elsewhere from now on. If this throws, the old link is back. */
  relink(choice: LinkChoice, who: string): Promise<void> {
    return this.#files.changes.run(async () => {
      const old = this.plan;
      if (this.linkFixedBy) throw fixedBy(this.linkFixedBy);
      const switchTo = async (plan: Plan): Promise<void> => {
        await this.close();
        this.plan = plan;
        if (plan.machine || !plan.problem) await this.open();
        this.plan.problem = plan.machine ? undefined : plan.problem;
      };
      try {
        await switchTo({ ...old, choice });
        if (this.id) await this.#list(["port", "firmata", "devices"]);
      } catch (error) {
        await switchTo(old).catch(() => undefined);
        throw error;
      }
      await this.#files.log(who, this.id, differences(old.choice ?? {}, choice));
    });
  }

  /** Its entry in the workshop file. What the flags say of its link is left to them. */
  entry(id = this.id ?? "", plan = this.plan): MachineEntry {
    const { source, borrowed, machine, label, choice, fixedBy } = plan;
    const near = source && relative(dirname(resolve(this.#files.workshopFile)), resolve(source));
    const path = near && (near.startsWith("..") || isAbsolute(near) ? resolve(source) : `./${near}`);
    // A file of the data folder need not be named, unless it has been renamed.
    const stray = plan.file && plan.file !== ownFile(this.#files.data, id) ? plan.file : undefined;
    const file = borrowed ? source : (path ?? stray);
    return { id, name: label.name ?? machine?.name, machine: file, ...(fixedBy?.link ? {} : choice) };
  }

  /** Writes these keys of its entry to the workshop file, or the whole entry if there is none. */
  async #list(keys: (keyof MachineEntry)[], plan = this.plan): Promise<void> {
    const entry = this.entry(plan.machine?.id ?? plan.label.id, plan);
    const path = ["machines", { id: entry.id }];
    const edits: Edit[] = keys.map((key) => ({ path: [...path, key], value: entry[key] ?? null }));
    await this.#files.editWorkshopFile(plan.listed ? edits : [{ path, value: entry }]);
    Object.assign(plan, asListed(entry));
  }

  async #save(who: string, revision: Revision): Promise<Saved> {
    const old = this.plan;
    if (old.problem) throw new UserError(old.problem, "conflict");
    if (!old.file && !("text" in revision)) throw new UserError(notSetUp, "conflict");
    // A listed machine's name is in the workshop file, so its own file may be one that others share.
    const { name, ...unnamed } = "patch" in revision ? revision.patch : {};
    const asked = name && old.listed ? { patch: unnamed } : revision;
    const { text, content, differences } = await thread.run("reviseMachineFile", [old.file, asked]);

    const id = (old.namedAfterFile ? null : this.id) ?? content.id;
    if (this.#others().some((bay) => bay.id === id)) {
      const text = { en: `Another machine has the id "${id}".`, id: `Mesin lain sudah memakai id "${id}".` };
      throw new UserError(text, "conflict");
    }
    const changed = differences.length > 0 || "text" in revision;
    const shared = changed && !old.borrowed && old.file && this.#others().some((bay) => bay.file === old.file);
    const moves = changed && (old.borrowed || shared);
    const file = old.file && !moves ? old.file : ownFile(this.#files.data, id);
    const label = { ...old.label, ...(name && old.label.name && { name }) };
    const plan: Plan = { ...old, file, label, machine: { ...content, ...label, id } };
    if (moves) plan.notice = undefined;
    if (shared) plan.source = undefined;
    if (differences.some(({ key }) => key === "id")) plan.namedAfterFile = false;

    const renamed = old.listed && name !== undefined && name !== this.name;
    const mustBeListed = !old.file && !old.listed && this.#needsEntry();
    const keys = [...(renamed ? (["name"] as const) : []), ...(shared && old.listed ? (["machine"] as const) : [])];
    const inTheWay = file !== old.file && existsSync(file) ? file : null;
    const write = () => this.#files.write(file, text, { keep: inTheWay ?? ("text" in revision ? old.file : null) });
    // A new file is not in force until the workshop file names it; a file in use is, so it is written last.
    const isNew = shared || mustBeListed;
    let copy = isNew ? await write() : null;
    if (keys.length > 0 || mustBeListed) await this.#list(keys, plan);
    try {
      if (changed && !isNew) copy = await write();
    } catch (error) {
      if (renamed) await this.#list(keys, old).catch(() => undefined);
      throw error;
    }

    const renaming = renamed ? [{ key: "name", from: this.name, to: name }] : [];
    if (this.id && this.id !== id) this.#workshop.forget(this.id);
    this.plan = plan;
    if (changed || renamed) await this.#watch();
    const made = [{ key: "file", from: null, to: file }];
    await this.#files.log(who, id, old.file ? [...renaming, ...differences] : made);
    return { machine: { ...content, ...label, id }, file, copy };
  }

  /** A lone machine is found again by its file alone, unless there is a list of machines or it has a link to keep. */
  #needsEntry(): boolean {
    const { port, devices, firmata } = this.entry();
    return this.#files.content.machines !== undefined || Boolean(port || devices?.length || firmata);
  }

  async #watch(): Promise<void> {
    const { machine } = this.plan;
    if (!machine || !this.#link) return;
    const [old, source] = [this.#source, this.#link.sourceFor(machine)];
    this.#source = source;
    await old?.close();
    await this.#workshop.watch({ machine, source, startUpMs: this.#link.startUpMs });
  }
}
