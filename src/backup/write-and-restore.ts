// Making and restoring backups. All of it blocks on the disk, so the service runs it on another thread.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Edit } from "../machine/edit-file.js";
import { readYamlText } from "../machine/yaml-file.js";
import { UserError } from "../messages/user-error.js";
import { releaseClosedConnections } from "../storage/db/connection.js";
import { syncFolder } from "../storage/snapshot/folder-copy.js";
import { type BackupLabel, pack, snapshot } from "../storage/snapshot/packed-file.js";
import { noRoom, notRestored, roomIn, type Staged, stageBackup } from "../storage/snapshot/stage.js";
import { reviseWorkshopFile } from "../workshop/settings/revise.js";
import { parseWorkshopFile } from "../workshop/settings/workshop-file.js";

export { swapData } from "../storage/snapshot/swap-data.js";

const scratchPrefix = ".backup-";
const staleMs = 6 * 3_600_000;

/** A folder for work in hand, with room for `bytes`. Those that a kill has left behind are removed. */
export function scratchIn(data: string, bytes = 0): string {
  try {
    mkdirSync(data, { recursive: true });
    for (const name of readdirSync(data).filter((each) => each.startsWith(scratchPrefix))) {
      if (Date.now() - statSync(join(data, name)).mtimeMs > staleMs) rmSync(join(data, name), { recursive: true });
    }
    if (bytes > 0 && bytes > roomIn(data)) throw noRoom();
    return mkdtempSync(join(data, scratchPrefix));
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    throw notRestored({ en: `${data} cannot be written (${code})`, id: `${data} tidak dapat ditulis (${code})` });
  }
}

/** The file gets its name only when it is whole. */
export async function writeBackup(
  data: string,
  file: string,
  label: BackupLabel,
  elsewhere: Record<string, string>,
): Promise<void> {
  const [scratch, partial] = [scratchIn(data), `${file}.partial`];
  try {
    snapshot(data, join(scratch, "copy.db"), label, elsewhere);
    await releaseClosedConnections();
    await pack(join(scratch, "copy.db"), partial);
    renameSync(partial, file);
    syncFolder(dirname(file));
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    if (error instanceof UserError) throw error;
    const { message } = error as Error;
    const text = {
      en: `No backup was made (${message}). Check that the disk is there and has room.`,
      id: `Cadangan tidak dibuat (${message}). Pastikan disknya terpasang dan masih punya ruang.`,
    };
    throw new UserError(text, "unavailable");
  } finally {
    await releaseClosedConnections();
    rmSync(scratch, { recursive: true, force: true });
  }
}

function fitWorkshopFile(path: string, edits: Edit[]): void {
  try {
    const content: Record<string, unknown> = existsSync(path) ? parseWorkshopFile(readYamlText(path), path) : {};
    const needed = edits.filter(
      ({ path: [key], value }) => JSON.stringify(content[String(key)] ?? null) !== JSON.stringify(value),
    );
    if (needed.length > 0) writeFileSync(path, reviseWorkshopFile(path, needed).text, { flush: true });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const reason = error.message.replaceAll(path, "workshop.yaml").replace(/\.$/, "");
    throw notRestored({
      en: `the backup's settings are faulty, or from a newer version: ${reason}`,
      id: `pengaturan dalam cadangan keliru, atau dari versi yang lebih baru: ${reason}`,
    });
  }
}

/** Checks a backup and readies it for `swapData`. `edits` are made to its workshop file. */
export async function prepareRestore(
  source: string,
  data: string,
  { simulated = false, edits = [] }: { simulated?: boolean; edits?: Edit[] } = {},
): Promise<Staged & { stage: string }> {
  const stage = scratchIn(data);
  try {
    const staged = await stageBackup(source, stage, data).finally(releaseClosedConnections);
    if (staged.label && staged.label.simulated !== simulated) {
      throw notRestored({
        en: "the demo's data and a real workshop's are never mixed, and this backup is of the other kind",
        id: "data demo dan data bengkel asli tidak pernah dicampur, dan cadangan ini dari jenis yang lain",
      });
    }
    fitWorkshopFile(join(stage, "workshop.yaml"), edits);
    return { ...staged, stage };
  } catch (error) {
    rmSync(stage, { recursive: true, force: true });
    throw error;
  }
}
