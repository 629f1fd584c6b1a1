// Adding a machine to the running workshop, and removing one.

import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { z } from "zod";
import { replaceFile } from "../../files/replace-file.js";
import type { Edit } from "../../machine/edit-file.js";
import { builtInIds } from "../../machine/load.js";
import { machineName } from "../../machine/patch.js";
import { idText } from "../../machine/schema-values.js";
import { UserError } from "../../messages/user-error.js";
import { resolvedPath } from "../../sources/serial/ports.js";
import { type LinkChoice, linkAddress, looksForBoard } from "../links/link.js";
import { differences } from "../settings/differences.js";
import type { SettingsFiles } from "../settings/files.js";
import { fixedBy } from "../settings/fixed.js";
import { thread } from "../settings/thread.js";
import type { MachineEntry } from "../settings/workshop-file.js";
import type { Workshop } from "../workshop.js";
import { entryOf } from "./entry.js";
import { ownFile, ownIds } from "./machine-file.js";
import { asListed, linkOfFlags, type MachineFlags, planFirst } from "./plan.js";
import type { WorkshopMachine } from "./workshop-machine.js";

/** `POST /api/machines`. With none of `id`, `like` and `builtIn` the machine waits for its set-up. */
export const newMachine = z.strictObject({
  name: machineName,
  /** A removed machine's id brings back its file and its history. */
  id: idText.optional(),
  /** A machine of this workshop, whose file is copied. */
  like: idText.optional(),
  builtIn: idText.optional(),
  port: linkAddress.optional(),
  devices: z.array(linkAddress).max(8).optional(),
});

export type NewMachine = z.output<typeof newMachine>;

export interface RosterParts {
  workshop: Workshop;
  files: SettingsFiles;
  /** The ids that have a history. */
  knownIds(): Promise<string[]>;
  /** Null in the demo. */
  flags: MachineFlags | null;
  /** Whether --config names the workshop file. */
  configured: boolean;
}

function freeId(name: string, used: string[]): string {
  const words = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const stem =
    words
      .match(/[a-z0-9]+/g)
      ?.join("-")
      .slice(0, 48) ?? "lathe";
  for (let count = 1; ; count++) {
    const id = count === 1 ? stem : `${stem}-${count}`;
    if (!used.some((each) => each.toLowerCase() === id)) return id;
  }
}

/** The machine that has this port, under whichever of its names. */
export async function portHolder(port: string, machines: WorkshopMachine[]): Promise<WorkshopMachine | undefined> {
  const wanted = await resolvedPath(port);
  for (const machine of machines) {
    if ((await Promise.all(machine.ports().map(resolvedPath))).includes(wanted)) return machine;
  }
  return undefined;
}

/** The machine files in the data folder that no machine uses. */
export function removedIds({ workshop, files }: RosterParts): string[] {
  const inUse = (id: string): boolean =>
    workshop.machines().some((machine) => machine.id === id || machine.file?.path === ownFile(files.data, id));
  return ownIds(files.data).filter((id) => !inUse(id));
}

/** The flag that keeps this machine in the workshop, if one does. */
export function keptBy({ plan, linkFixedBy }: WorkshopMachine, { flags, configured }: RosterParts): string | null {
  if (!flags) return "demo";
  return plan.sourceFlag ?? (configured ? linkFixedBy : null);
}

async function checkNew({ id, builtIn, port }: NewMachine, others: WorkshopMachine[]): Promise<void> {
  if (others.some((machine) => machine.id?.toLowerCase() === id?.toLowerCase())) {
    throw new UserError({ en: `There is already a machine "${id}".`, id: `Mesin "${id}" sudah ada.` }, "conflict");
  }
  if (builtIn && !builtInIds().includes(builtIn)) {
    const known = builtInIds().join(", ");
    throw new UserError({
      en: `There is no built-in machine "${builtIn}". They are: ${known}.`,
      id: `Mesin bawaan "${builtIn}" tidak ada. Yang ada: ${known}.`,
    });
  }
  const holder = port && (await portHolder(port, others));
  if (!holder) return;
  const text = { en: `${port} is the port of ${holder.name}.`, id: `${port} adalah port milik ${holder.name}.` };
  throw new UserError(text, "conflict");
}

/** Returns the new machine's id. If it throws, the workshop is as it was. */
export function addMachine(parts: RosterParts, who: string, request: NewMachine): Promise<string> {
  const { workshop, files, flags } = parts;
  return files.changes.run(async () => {
    if (!flags) throw fixedBy("demo");
    const others = workshop.machines().filter((machine) => machine.id !== null);
    await checkNew(request, others);
    const used = [...others.map((machine) => machine.id ?? ""), ...ownIds(files.data), ...(await parts.knownIds())];
    const { name, id = freeId(name, used), builtIn, like, devices } = request;
    // Only one machine's board can be looked for.
    const mustChoose = !devices?.length && others.some((machine) => looksForBoard(entryOf(machine.plan, files)));
    const port = request.port ?? (mustChoose ? "none" : undefined);
    const choice: LinkChoice = { port, devices: devices?.length ? devices : undefined };
    const entry: MachineEntry = { id, name, machine: builtIn, ...choice };

    const unlisted = others.filter((machine) => !machine.plan.origin.listed);
    const edits: Edit[] = [...unlisted.map((machine) => entryOf(machine.plan, files)), entry].map((each) => ({
      path: ["machines", { id: each.id }],
      value: each,
    }));
    await thread.run("reviseWorkshopFile", [files.workshopFile, edits]);
    const file = ownFile(files.data, id);
    const model = like && !builtIn && !existsSync(file) ? workshop.machine(like).file?.path : null;
    const waiting = workshop.machines().find((machine) => machine.id === null);
    try {
      if (model) await replaceFile(file, await thread.run("textForAnother", [model, id, name]));
      const plan = await thread.run("planEntry", [entry, files.data]);
      if (waiting) await workshop.remove(waiting);
      // The flags' link is for the machine that has none of its own.
      await workshop.add([port || choice.devices ? plan : { ...plan, link: linkOfFlags(flags) }]);
      const { problem } = workshop.machine(id);
      if (problem) throw new UserError(problem);
      await files.editWorkshopFile(edits);
    } catch (error) {
      const added = workshop.machines().find((machine) => machine.id === id);
      if (added) await workshop.remove(added);
      if (model) await rm(file, { force: true }).catch(() => undefined);
      if (waiting && !workshop.machines().includes(waiting)) await workshop.add([waiting.plan]);
      throw error;
    }
    for (const machine of unlisted) await machine.adopt(asListed(machine.plan, entryOf(machine.plan, files)));
    await files.log(who, id, [
      { key: "added", from: null, to: name },
      ...differences({}, { ...choice, like, builtIn }),
    ]);
    return id;
  });
}

/** Its file and its history stay, so that adding it again by its id brings all back. */
export function removeMachine(parts: RosterParts, who: string, id: string): Promise<void> {
  const { workshop, files, flags } = parts;
  return files.changes.run(async () => {
    const machine = workshop.machine(id);
    const cause = keptBy(machine, parts);
    if (cause) throw fixedBy(cause);
    const last = workshop.machines().length === 1;
    await files.editWorkshopFile([
      machine.plan.origin.listed ? { path: ["machines", { id }], value: null } : { path: ["machines"], value: [] },
    ]);
    await workshop.remove(machine);
    await files.log(who, id, [{ key: "removed", from: machine.name, to: null }]);
    if (last) await workshop.add([planFirst({ ...flags, firmata: undefined })]);
  });
}
