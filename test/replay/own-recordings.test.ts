import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { piecesOf } from "../../src/files/pieces.js";
import { loadMachine } from "../../src/machine/load.js";
import { sampleLines } from "../../src/outputs/history-csv.js";
import { replay } from "../../src/replay/replay.js";
import { scratchFolder } from "../rig/program.js";

const plateLathe = loadMachine("examples/plate-lathe.yaml");
const lathe15 = loadMachine("lathe-15");
const sample = (name) => readFileSync(`test/fixtures/recordings/${name}`);
const play = (file, options = {}, machine = plateLathe) => replay(() => piecesOf(Buffer.from(file)), machine, options);
const alarmsOf = ({ result }) => result.alarms.map(({ id }) => id);
const columns = (names) => new Map(Object.entries(names));

test.each([
  ["one-value-a-row.txt", 20, { columns: columns({ rpm: "Srpm", load: "Sload" }), onChange: true }],
  ["empty-cells.csv", 61, { onChange: true }],
  ["every-5-seconds.csv", 45, { onChange: true }],
  ["time-is-millis.csv", 14.5, { timeUnit: "ms" }],
  ["milliamps.csv", 14.5],
  ["units-in-cells.csv", 15],
  ["nanoseconds.csv", 14.5],
  ["serial-monitor.txt", 14.5],
  ["serial-monitor-labels.txt", 14.5],
  ["spaces.txt", 14.5],
  ["unpadded-clock.csv", 15],
  ["no-time.csv", 1.9, { rate: 10, columns: columns({ rpm: "S1_ActualVelocity", load: "S1_CurrentFeedback" }) }],
  ["current-only.csv", 14, { columns: columns({ amps: "Current A Avg" }) }],
])("%s is a healthy run of %d s", (name, turningSeconds, options = {}) => {
  expect(play(sample(name), options).result).toMatchObject({ turningSeconds, skippedRows: 0, alarms: [] });
});

test.each([
  ["time-is-millis.csv", /--time-unit/],
  ["time-is-millis.csv", /--time-unit/, { onChange: true }],
  ["time-is-minutes.csv", /780 rpm in 0.01 s.*--time-unit/],
  ["every-5-seconds.csv", /5 s apart.*--on-change/],
  ["empty-cells.csv", /--on-change/],
  ["no-time.csv", /--rate/],
  ["current-only.csv", /--column amps=NAME/],
  ["one-value-a-row.txt", /"Srpm", "Sload".*--column rpm=NAME/],
  ["rounded-to-minutes.csv", /too coarse/, {}, lathe15],
  ["rounded-to-minutes.csv", /too coarse/, { onChange: true }, lathe15],
])("%s is refused with %s", (name, message, options = {}, machine = plateLathe) => {
  expect(() => play(sample(name), options, machine)).toThrow(message);
});

test("an overload shows in a file of minutes", () => {
  expect(alarmsOf(play(sample("time-is-minutes.csv"), { timeUnit: "min" }))).toEqual(["drive-overload"]);
});

test("an overspeed shows after the board has been reset", () => {
  const done = play(sample("board-reset.csv"));
  expect([done.result.turningSeconds, alarmsOf(done)]).toEqual([29, ["link-lost", "overspeed"]]);
  expect(done.notes.map(({ en }) => en).join()).toContain("starts again at line 44");
});

test("one signal says what it could not judge", () => {
  const done = play(sample("current-only.csv"), { columns: columns({ amps: "Current A Avg" }) });
  expect([done.result.maxRpm, done.notJudged]).toEqual([null, expect.arrayContaining(["overspeed"])]);
  const speedOnly = play(["time,rpm", ...Array.from({ length: 80 }, (_, row) => `${row / 10},2900`)].join("\n"));
  expect([alarmsOf(speedOnly), speedOnly.notJudged]).toEqual([
    ["overspeed"],
    expect.arrayContaining(["drive-overload"]),
  ]);
});

test("times that a spreadsheet rounded to the second give the alarms of the exact ones", () => {
  const [header, ...rows] = String(sample("rounded-to-minutes.csv")).trim().split("\n");
  const timed = (round) => [header, ...rows.map((row, index) => row.replace(/^[^,]*/, round(index / 10)))].join("\n");
  const exact = play(timed(String), {}, lathe15);
  expect(alarmsOf(exact)).toContain("drive-overload");
  expect(play(timed(Math.floor), {}, lathe15).result).toEqual(exact.result);
});

test("milliamps under a bare heading, and a file from newest to oldest, are refused", () => {
  const text = String(sample("milliamps.csv")).trim();
  expect(() => play(text.replace("_mA", ""))).toThrow(/2000 A for a motor of 3.6 A/);
  const [header, ...rows] = text.split("\n");
  expect(() => play([header, ...rows.reverse()].join("\n"))).toThrow(/newest rows seem to come first/);
});

function machineWith(levers) {
  const file = join(scratchFolder(), "lathe.yaml");
  const speeds = [135, 300].map((rpm, at) => ({
    rpm,
    levers: Object.fromEntries(levers.map(({ id, positions }) => [id, positions[at]])),
  }));
  const motor = { ratedKw: 2.2, ratedRpm: 1435, ratedAmps: 5.1, noLoadAmps: 2.8 };
  writeFileSync(file, JSON.stringify({ version: 1, name: "My lathe", motor, levers, speeds }));
  return loadMachine(file);
}

/** Ten seconds at the low speed for each set of levers, as `samples.csv` writes them. */
async function exportOf(...leverSets) {
  const runs = leverSets.map((levers, run) => ({
    levers: levers.map(({ id }) => id),
    readings: Array.from({ length: 100 }, (_, row) => ({
      ...{ at: 1.7e12 + 100 * (100 * run + row), rpm: 139, amps: 2.8, clipped: false },
      levers: levers.map(({ positions }) => positions[0]),
    })),
  }));
  let text = "";
  for await (const lines of sampleLines([...new Set(runs.flatMap(({ levers }) => levers))], runs)) text += lines;
  return text;
}

const plusMinus = { id: "A", positions: ["-", "+"] };
const range = { id: "current", positions: ["low", "high"] };

test.each([
  ["levers at - and +", [[plusMinus]], [plusMinus]],
  ["a lever that was added half-way", [[plusMinus], [plusMinus, range]], [plusMinus, range]],
  ["a lever that was added since", [[plusMinus]], [plusMinus, range]],
  ["switches that were fitted half-way", [[], [plusMinus]], [plusMinus]],
  ["positions that were renamed since", [[{ id: "A", positions: ["slow"] }]], [plusMinus]],
])("an export with %s replays", async (_, leverSets, levers) => {
  const { result } = play(await exportOf(...leverSets), {}, machineWith(levers));
  expect(result).toMatchObject({ samples: 100 * leverSets.length, skippedRows: 0, alarms: [] });
});

test("an export from a meter, with no speed, replays", async () => {
  const { result } = play((await exportOf([])).replaceAll(",139,", ",,"));
  expect(result).toMatchObject({ samples: 100, maxRpm: null, alarms: [] });
});

test("a fast logger's milliseconds are not taken for seconds", () => {
  const rows = Array.from(
    { length: 1500 },
    (_, n) => `${2 * n},${Math.min(780, n && 25 + 2 * n)},${n && (n < 380 ? 18 : 2)}`,
  );
  expect(() => play(["time,rpm,amps", ...rows].join("\n"))).toThrow(/a start would take 760 s.*--time-unit/);
});

test("in an export, a lever that leaves its positions is still a fault", async () => {
  const file = await exportOf([plusMinus], [{ id: "A", positions: [null] }]);
  expect(alarmsOf(play(file, {}, machineWith([plusMinus])))).toContain("lever-fault");
});
