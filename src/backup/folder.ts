// The backups that lie on this computer's disks. A stick or a share may be slow, so nothing here blocks.
import { readdir, rm, stat, writeFile } from "node:fs/promises";
import { isAbsolute, join } from "node:path";
import { wallTime } from "../files/time-zone.js";
import { UserError } from "../messages/user-error.js";

export interface StoredBackup {
  path: string;
  name: string;
  at: number;
  bytes: number;
}

const ending = ".lathe-backup";
const mostLookedAt = 1000;

const prefixOf = (site: string): string => `${site.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 40)}-`;

export function backupName(site: string, at: number, timeZone: string): string {
  const time = new Date(wallTime(at, timeZone)).toISOString().slice(0, 19).replace("T", "-").replaceAll(":", "");
  return `${prefixOf(site)}${time}${ending}`;
}

/** Whether this workshop named it. A folder may hold other workshops' backups, and copies that were renamed to last. */
export function isOwnBackup(site: string, name: string): boolean {
  const prefix = prefixOf(site);
  return name.startsWith(prefix) && /^\d{4}-\d\d-\d\d-\d{6}\.lathe-backup$/.test(name.slice(prefix.length));
}

/** Backup files, and folders with a database; newest first. */
export async function backupsIn(folder: string): Promise<StoredBackup[]> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => !name.startsWith("."));
  const own = names.filter((name) => name.endsWith(ending));
  const found: StoredBackup[] = [];
  for (const name of new Set([...own, ...names.slice(0, mostLookedAt)])) {
    const path = join(folder, name);
    const file = await stat(name.endsWith(ending) ? path : join(path, "lathe-monitor.db")).catch(() => null);
    if (file?.isFile()) found.push({ path, name, at: file.mtimeMs, bytes: file.size });
  }
  return found.sort((one, other) => other.at - one.at);
}

/** It is never made: where a stick is not plugged in, that would fill the disk that the backups are to outlast. */
export async function checkBackupFolder(folder: string): Promise<void> {
  if (!isAbsolute(folder)) {
    throw new UserError({
      en: "Give the folder's whole path, such as /media/stick or E:\\backups.",
      id: "Tulis alamat lengkap foldernya, misalnya /media/flashdisk atau E:\\cadangan.",
    });
  }
  const probe = join(folder, `.lathe-monitor-${process.pid}.tmp`);
  try {
    await writeFile(probe, "");
    await rm(probe);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(
      code === "ENOENT" || code === "ENOTDIR"
        ? {
            en: `There is no folder ${folder} on the monitor's computer. Plug its disk in, or make the folder.`,
            id: `Folder ${folder} tidak ada di komputer monitor. Pasang disknya, atau buat foldernya.`,
          }
        : {
            en: `The monitor may not write to ${folder} (${code}). Check the folder's permissions; under systemd, add it to the unit's ReadWritePaths.`,
            id: `Monitor tidak dapat menulis ke ${folder} (${code}). Periksa izin foldernya; dengan systemd, tambahkan ke ReadWritePaths pada unitnya.`,
          },
    );
  }
}
