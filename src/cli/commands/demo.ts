import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { simulatedBoard } from "../../simulator/board.js";
import { makeUpHistory } from "../../simulator/demo-history.js";
import { SimulatedLathe } from "../../simulator/lathe.js";
import { readMachineFile } from "../../workshop/machines/machine-file.js";
import type { Plan } from "../../workshop/machines/plan.js";
import { addServiceFlags, type ServiceFlags } from "../service/options.js";
import { runService } from "../service/service.js";

interface DemoFlags extends ServiceFlags {
  machine: string;
  machines: number;
  historyDays: number;
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

async function runDemo(flags: DemoFlags, data: string): Promise<void> {
  const source = flags.machine;
  const { id, name } = readMachineFile(source, data).machine;
  const simulated = Array.from({ length: flags.machines }, (_, index) => {
    const label = flags.machines > 1 ? { id: `${id}-${index + 1}`, name: `${name} · ${index + 1}` } : {};
    const { machine } = readMachineFile(source, data, label, true);
    return { label, machine, lathe: new SimulatedLathe(machine, index + 1) };
  });
  const machines = simulated.map(({ machine }) => machine);
  const lathes = new Map(simulated.map(({ machine, lathe }) => [machine.id, lathe]));
  const plan = (): Plan[] =>
    simulated.map(({ label, lathe }) => ({
      origin: { listed: false, label },
      source,
      sourceFlag: null,
      file: readMachineFile(source, data, label, true),
      link: { kind: "simulated", connect: () => simulatedBoard(lathe) },
    }));
  console.log("This is a simulation: no real machine is being watched.");
  await runService({
    data,
    flags: { site: "demo", ...flags },
    machineFlags: null,
    plan,
    simulation: {
      prepare: (store, timeZone) => makeUpHistory(store, machines, flags.historyDays, timeZone),
      lathes,
    },
  });
}

/** Simulated readings never share a database with real ones, even when both are given the same folder. */
async function demo(flags: DemoFlags): Promise<void> {
  if (flags.data) return runDemo(flags, join(flags.data, "demo"));
  const data = mkdtempSync(join(tmpdir(), "lathe-demo-"));
  await runDemo(flags, data).finally(() => rmSync(data, { recursive: true, force: true }));
}

export function register(program: Command): void {
  const command = program
    .command("demo")
    .description("serve a simulated lathe; needs no hardware")
    .option("--machine <id or file>", "the machine to simulate", "lathe-15")
    .option("--machines <count>", "how many of it", wholeNumber(1, 200), 1)
    .option("--history-days <days>", "days of made-up history to begin with", wholeNumber(0, 60), 21)
    .option("--data <folder>", "keep the demo's history in FOLDER/demo (default: forget it on leaving)");
  addServiceFlags(command).action(demo);
}
