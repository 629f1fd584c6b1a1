// Latency, memory and start time against Node-RED and a bare relay, each reading the same lines from a pty.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../scripts/launch-node.mjs";
import { drive, plugBoard } from "./rig/board.mjs";
import { installNodeRed, monitor, nodeRed, relay } from "./rig/contenders.mjs";
import { measureSeconds, percentile, scratchFolder } from "./rig/process.mjs";

const contenders = [monitor, relay, nodeRed];
/** Single starts differ by a third, so a median of fewer would swing about its target. */
const starts = 15;

/** From the spawn to the first reading at a client. Lines come every 10 ms, so that waiting for one counts for little. */
async function timeStart(contender, folder, round) {
  const board = await plugBoard(join(folder, `tty-${round}`));
  const stopDriving = drive([board], 10);
  const begun = performance.now();
  let firstMs;
  const running = await contender.start(board.path, folder, () => {
    firstMs ??= performance.now() - begun;
  });
  await until(() => firstMs, `a reading from ${contender.name}`);
  stopDriving();
  await running.stop();
  board.close();
  return firstMs;
}

/** All run side by side and get their lines in turn, so that whatever else the computer does hits them alike. */
async function measureSteady(folders) {
  const runs = [];
  for (const [index, contender] of contenders.entries()) {
    const board = await plugBoard(join(folders[index], "tty"));
    const latencies = [];
    const onAmps = (amps) => latencies.push(performance.now() - board.sentAtOf(amps));
    runs.push({ board, latencies, running: await contender.start(board.path, folders[index], onAmps) });
  }
  const stopDriving = drive(runs.map(({ board }) => board));
  await until(() => runs.every(({ latencies }) => latencies.length >= 5 * measureSeconds), "the warm-up");
  for (const { latencies } of runs) latencies.length = 0;
  // Long enough for each to give back the heap of its start-up, which Node-RED may hold for over half a minute.
  await sleep(4 * measureSeconds * 1000);
  stopDriving();
  const results = runs.map(({ latencies, running }) => ({
    medianMs: percentile(latencies, 50),
    p99Ms: percentile(latencies, 99),
    residentMb: running.residentMb(),
    peakMb: running.peakMb(),
  }));
  for (const { running, board } of runs) {
    await running.stop();
    board.close();
  }
  return results;
}

export default async function peers() {
  installNodeRed();
  const folders = contenders.map(() => scratchFolder());

  const results = await measureSteady(folders);
  const startsMs = contenders.map(() => []);
  for (let round = 0; round < starts; round++) {
    for (const [index, each] of contenders.entries())
      startsMs[index].push(await timeStart(each, folders[index], round));
  }
  for (const [index, result] of results.entries()) result.startMs = percentile(startsMs[index], 50);

  const figures = (measure, key, digits, unit) => ({
    measure,
    value: contenders.map(({ name }, index) => `${name} ${results[index][key].toFixed(digits)} ${unit}`).join(", "),
    target: "",
    met: null,
  });
  const ratio = (measure, key, peer, most) => {
    const value = results[0][key] / results[contenders.indexOf(peer)][key];
    return {
      measure: `${measure} over ${peer.name}`,
      value: `${value.toFixed(2)} ×`,
      target: `≤ ${most} ×`,
      met: value <= most,
    };
  };
  return [
    figures("Line to client, median", "medianMs", 2, "ms"),
    figures("Line to client, p99", "p99Ms", 2, "ms"),
    ratio("Median latency", "medianMs", relay, 1.25),
    ratio("Median latency", "medianMs", nodeRed, 1),
    figures("Resident memory, peak", "peakMb", 0, "MB"),
    ratio("Peak memory", "peakMb", nodeRed, 0.75),
    figures("Resident memory at the end", "residentMb", 0, "MB"),
    ratio("Memory at the end", "residentMb", nodeRed, 0.75),
    figures(`Start to first reading, median of ${starts}`, "startMs", 0, "ms"),
    ratio("Start", "startMs", nodeRed, 0.65),
  ];
}
