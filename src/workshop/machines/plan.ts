// Which machines to watch, by which files and over which links.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { machineFilePath, type Parsed, parseMachineFile } from "../../machine/load.js";
import type { Machine } from "../../machine/machine.js";
import { readYamlText } from "../../machine/yaml-file.js";
import type { Text } from "../../messages/text.js";
import { UserError } from "../../messages/user-error.js";
import type { Board } from "../../sources/source.js";
import type { LinkChoice } from "../links/link.js";
import type { MachineEntry } from "../settings/workshop-file.js";

/** One machine that the service is asked to watch. */
export interface Plan {
  /** Null until it has been set up, and while its file is bad. */
  machine: Machine | null;
  file: string | null;
  /** As the flag or the workshop file names it; left out for the file that set-up writes to the data folder. */
  source?: string | undefined;
  /** The file is not this machine's to change: it is built in, or the machine is only simulated. */
  borrowed: boolean;
  /** What the workshop file calls it, which comes before what the machine file does. */
  label: Partial<Pick<Machine, "id" | "name">>;
  /** Its id is only its file's name. */
  namedAfterFile?: boolean;
  /** Whether the workshop file has an entry for it. */
  listed?: boolean;
  choice?: LinkChoice;
  /** A simulated board, in place of a choice. */
  connect?(): Promise<Board>;
  /** The flags that settle its file and its link. */
  fixedBy?: { machine?: string | undefined; link?: string | undefined };
  /** Why it cannot be watched. */
  problem?: Text | undefined;
  notice?: Text | undefined;
}

const ownFolder = (data: string): string => join(data, "machines");

/** Where the data folder keeps a machine's file. */
export const ownFile = (data: string, id: string): string => resolve(ownFolder(data), `${id}.yaml`);

/** The ids of the machine files in the data folder. */
export function ownIds(data: string): string[] {
  const files = existsSync(ownFolder(data)) ? readdirSync(ownFolder(data)) : [];
  return files.filter((file) => /^[^.].*\.yaml$/.test(file)).map((file) => basename(file, ".yaml"));
}

const read = (file: string, name = file): Parsed => parseMachineFile(readYamlText(file), name);

function passedOver(copy: string, copied: Machine, source: string): Text {
  return {
    en: `${copy} was calibrated for "${copied.id}", but this machine is "${source}", so that file is not used. Calibrate the machine again, or delete the file.`,
    id: `${copy} dikalibrasi untuk "${copied.id}", sedangkan mesin ini "${source}", jadi file itu tidak dipakai. Kalibrasi ulang mesinnya, atau hapus file itu.`,
  };
}

/** Loads a machine. A borrowed file gives way to its changed copy in the data folder. Throws for a bad file. */
export function planMachine(
  source: string,
  data: string,
  label: Plan["label"] = {},
  simulated = false,
): Plan & { machine: Machine } {
  const path = machineFilePath(source);
  const builtIn = path !== resolve(source);
  const plan = (file: string, { machine, given }: Parsed): Plan & { machine: Machine } => ({
    ...{ file, source, label, machine: { ...machine, ...label }, borrowed: builtIn || simulated },
    namedAfterFile: !label.id && !given.id && !builtIn && !simulated,
  });
  if (builtIn) {
    const copy = ownFile(data, label.id ?? source);
    const copied = existsSync(copy) ? read(copy) : null;
    // A copy is named after its bay, and holds the id of the machine that it was made from.
    if (copied && (copied.machine.id === source || (label.id ?? source) === source)) return plan(copy, copied);
    return { ...plan(path, read(path)), notice: copied ? passedOver(copy, copied.machine, source) : undefined };
  }
  const original = read(path, source);
  const copy = ownFile(data, label.id ?? original.machine.id);
  const isCurrent = simulated && existsSync(copy) && statSync(copy).mtimeMs > statSync(path).mtimeMs;
  return isCurrent ? plan(copy, read(copy)) : plan(path, original);
}

/** What changes in a plan once the workshop file has this entry for it. */
export function asListed({ id, name }: MachineEntry): Partial<Plan> {
  return { listed: true, label: { id, name }, namedAfterFile: false };
}

/** A machine of the workshop file. If its file is bad, the plan has a `problem`. */
export function planEntry({ id, name = id, machine: source, ...choice }: MachineEntry, data: string): Plan {
  const plan = { machine: null, file: null, borrowed: false, label: { id, name }, source, listed: true, choice };
  if (!source && !existsSync(ownFile(data, id))) return plan;
  try {
    return { ...plan, ...planMachine(source ?? ownFile(data, id), data, plan.label), source };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ...plan, problem: error.text };
  }
}

/** The flags of `serve` that describe a machine. */
export interface MachineFlags extends LinkChoice {
  machine?: string | undefined;
}

function linkFlag({ port, firmata, devices }: LinkChoice): string | undefined {
  return port ? "--port" : devices?.length ? "--device" : firmata ? "--firmata" : undefined;
}

/** The place for a first machine, over the link that the flags give. */
export function planFirst({ machine, ...choice }: MachineFlags): Plan {
  const fixedBy = { machine: machine && "--machine", link: linkFlag(choice) };
  return { machine: null, file: null, borrowed: false, label: {}, choice, fixedBy };
}

/** The machine that set-up wrote to this data folder, if it has. */
export function planSetUp(data: string): Partial<Plan> {
  const ids = ownIds(data);
  if (ids.length > 1) {
    const files = ids.map((id) => `${id}.yaml`).join(", ");
    throw new UserError(
      `${ownFolder(data)} holds several machines (${files}). Name one with --machine, or use --config.`,
    );
  }
  const [id] = ids;
  if (!id) return {};
  try {
    return { ...planMachine(ownFile(data, id), data), source: undefined };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { label: { id }, problem: error.text };
  }
}

/**
 * The flags describe one machine. With a list of machines, that is the entry with the id of `--machine`, or else the
 * entry with no link of its own. Returns the plans, and whether the flags found their machine in the list.
 */
export function planWorkshop(
  flags: MachineFlags,
  entries: MachineEntry[] | undefined,
  data: string,
): { plans: Plan[]; flagsAreListed: boolean } {
  const first = planFirst(flags);
  const named = flags.machine ? planMachine(flags.machine, data) : null;
  if (!entries?.length) {
    return { plans: [{ ...first, ...(named ?? (entries ? {} : planSetUp(data))) }], flagsAreListed: true };
  }
  const flagged = entries.find((entry) => (named ? entry.id === named.machine.id : !linkFlag(entry)));
  const plans = entries.map((entry): Plan => {
    if (entry !== flagged) return planEntry(entry, data);
    const plan = planEntry({ ...entry, machine: flags.machine ?? entry.machine }, data);
    return { ...plan, fixedBy: first.fixedBy, choice: first.fixedBy?.link ? first.choice : plan.choice };
  });
  if (named && !flagged) plans.unshift({ ...first, ...named });
  return { plans, flagsAreListed: flagged !== undefined || !(named || first.fixedBy?.link) };
}
