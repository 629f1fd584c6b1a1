// Replays a simulated lathe's work through the built program, and then ten times as much of it.
import { spawnSync } from "node:child_process";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadMachine } from "../dist/machine/load.js";
import { SimulatedLathe } from "../dist/simulator/lathe.js";
import { frameConverter } from "../dist/sources/board/calibrate.js";
import { monitorProgram as program } from "../scripts/launch-node.mjs";
import { scratchFolder } from "./rig/process.mjs";

const machine = loadMachine("lathe-15");
const spellRows = 50_000;
const targetPerSecond = 300_000;
const reportPeak = "process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

function spellOfWork() {
  const [lathe, convert] = [new SimulatedLathe(machine, 1, { unscripted: true }), frameConverter(machine)];
  return Array.from({ length: spellRows }, (_, index) => {
    const { rpm, amps, mainsHz, levers } = convert(lathe.step(), index * 100);
    return [rpm.toFixed(1), amps.toFixed(2), mainsHz?.toFixed(3), ...levers].join(",");
  });
}

/** The time is that of the whole command, with its start. */
function measure(file, spell, rows, timeOf) {
  writeFileSync(file, `time,rpm,amps,mains_hz,${machine.levers.map(({ id }) => id).join(",")}\n`);
  for (let from = 0; from < rows; from += spellRows) {
    appendFileSync(file, spell.map((cells, index) => `${timeOf(from + index)},${cells}\n`).join(""));
  }
  const args = ["--import", `data:text/javascript,${reportPeak}`, program, "replay", file, "--machine", machine.id];
  const started = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [...args, "--json"], {
    encoding: "utf8",
    timeout: 300_000,
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (!stdout || JSON.parse(stdout).samples !== rows) throw new Error(`Not every row was replayed: ${stderr}`);
  return { perSecond: rows / seconds, peakMb: Number(stderr) / 1024 };
}

function speedRow(what, { perSecond }) {
  const value = `${Math.round(perSecond / 1000)},000 a second`;
  return { measure: `Samples replayed, ${what}`, value, target: "≥ 300,000", met: perSecond >= targetPerSecond };
}

export default async function benchmark() {
  const [file, spell] = [join(scratchFolder(), "recording.csv"), spellOfWork()];
  const inSeconds = (index) => (index / 10).toFixed(1);
  const short = measure(file, spell, 500_000, inSeconds);
  const long = measure(file, spell, 5_000_000, inSeconds);
  const dated = measure(file, spell, 2_000_000, (index) => new Date(1.7e12 + index * 100).toISOString());
  const growth = long.peakMb / short.peakMb;
  return [
    speedRow("500,000 rows", short),
    speedRow("5 million rows", long),
    speedRow("2 million rows with ISO times", dated),
    {
      measure: "Peak memory at ten times the rows",
      value: `${growth.toFixed(2)} × (${short.peakMb.toFixed(0)} MB, then ${long.peakMb.toFixed(0)} MB)`,
      target: "flat (≤ 1.25 ×)",
      met: growth <= 1.25,
    },
  ];
}
