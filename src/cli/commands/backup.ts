import type { Command } from "commander";
import { backUp } from "../../storage/snapshot/folder-copy.js";

export function register(program: Command): void {
  program
    .command("backup")
    .description("make a consistent copy of the data folder, even while the service runs")
    .argument("<destination>", "a new or empty folder")
    .option("--data <dir>", "the data folder to copy", "lathe-data")
    .action((destination: string, options: { data: string }) => {
      for (const file of backUp(options.data, destination)) console.log(`Wrote ${file}`);
      console.log(
        `To restore it, stop the service and run: lathe-monitor restore ${destination} --data ${options.data}`,
      );
    });
}
