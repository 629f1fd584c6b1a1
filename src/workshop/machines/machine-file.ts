// Which file describes a machine, and what became of reading it.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { machineFilePath, type Parsed, parseMachineFile } from "../../machine/load.js";
import type { Machine } from "../../machine/machine.js";
import { readYamlText } from "../../machine/yaml-file.js";
import type { Text } from "../../messages/text.js";
import { UserError } from "../../messages/user-error.js";

/** What the workshop file or the demo calls a machine, which comes before what its own file does. */
export type Label = Partial<Pick<Machine, "id" | "name">>;

export interface SoundFile {
  status: "sound";
  path: string;
  /** With the label's id and name. */
  machine: Machine;
  /** The file is not this machine's to change: it is built in, or the machine is only simulated. */
  borrowed: boolean;
  /** The machine's id is only the file's name. */
  namedAfterFile: boolean;
  /** Why a calibrated copy in the data folder is not used. */
  notice: Text | null;
}

/** A file is missing until the machine has been set up. */
export type MachineFile = SoundFile | { status: "missing" } | { status: "faulty"; problem: Text };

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

/** `source` is a built-in machine's id or a path. A borrowed file gives way to its changed copy in the data folder. */
export function readMachineFile(source: string, data: string, label: Label = {}, simulated = false): SoundFile {
  const path = machineFilePath(source);
  const builtIn = path !== resolve(source);
  const sound = (file: string, { machine, given }: Parsed, notice: Text | null = null): SoundFile => ({
    status: "sound",
    path: file,
    machine: { ...machine, ...label },
    borrowed: builtIn || simulated,
    namedAfterFile: !label.id && !given.id && !builtIn && !simulated,
    notice,
  });
  if (builtIn) {
    const copy = ownFile(data, label.id ?? source);
    const copied = existsSync(copy) ? read(copy) : null;
    // A copy is named after the machine that uses it, and holds the id of the one that it was made from.
    if (copied && (copied.machine.id === source || (label.id ?? source) === source)) return sound(copy, copied);
    return sound(path, read(path), copied && passedOver(copy, copied.machine, source));
  }
  const original = read(path, source);
  const copy = ownFile(data, label.id ?? original.machine.id);
  const isCurrent = simulated && existsSync(copy) && statSync(copy).mtimeMs > statSync(path).mtimeMs;
  return isCurrent ? sound(copy, read(copy)) : sound(path, original);
}

/** As `readMachineFile`, but a bad file is reported and not thrown. With no `source`, it is the data folder's own. */
export function findMachineFile(source: string | null, data: string, id: string, label: Label): MachineFile {
  if (!source && !existsSync(ownFile(data, id))) return { status: "missing" };
  try {
    return readMachineFile(source ?? ownFile(data, id), data, label);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { status: "faulty", problem: error.text };
  }
}

/** The id of the machine that set-up wrote to a data folder with no list of machines, if it has. */
export function loneId(data: string): string | undefined {
  const ids = ownIds(data);
  if (ids.length <= 1) return ids[0];
  const files = ids.map((id) => `${id}.yaml`).join(", ");
  throw new UserError(
    `${ownFolder(data)} holds several machines (${files}). Name one with --machine, or use --config.`,
  );
}
