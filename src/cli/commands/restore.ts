import { existsSync, rmSync } from "node:fs";
import type { Command } from "commander";
import { prepareRestore, swapData } from "../../backup/write-and-restore.js";
import { UserError } from "../../messages/user-error.js";

async function restore(source: string, { data }: { data: string }): Promise<void> {
  if (!existsSync(source)) throw new UserError(`There is no backup at ${source}.`);
  const { stage, label, historyOnly, secretsLost } = await prepareRestore(source, data);
  try {
    const kept = swapData(data, stage);
    console.log(`Restored ${label ? `the backup of ${new Date(label.madeAt).toISOString()}` : source} to ${data}.`);
    if (kept) console.log(`What it replaced is kept in ${kept}.`);
  } catch (error) {
    if (!(error instanceof UserError && error.code === "conflict")) throw error;
    throw new UserError(`Nothing was changed: a service is using ${data}. Stop it, or restore from its Backup page.`);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
  if (historyOnly) console.log("It was a database alone, so the machine and workshop files are as they were.");
  if (secretsLost) console.log("It was made in another data folder. Type any passwords and tokens in again.");
}

export function register(program: Command): void {
  program
    .command("restore")
    .description("put a backup in place of the data folder's contents, which are kept")
    .argument("<backup>", "a .lathe-backup file, or a folder that the backup command wrote")
    .option("--data <dir>", "the data folder; no service may be using it", "lathe-data")
    .action(restore);
}
