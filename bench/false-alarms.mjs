// Hour-long shifts of the simulator's unscripted work, through the wire's decoding and the monitor, scored by the truth.
// HOURS is how many shifts, KIND keeps to some kinds of lathe (with commas between), and SEED is the first shift's.
// Each mistake is printed with its place: `KIND=plate SEED=7 HOURS=1` runs that shift again, and lists its wrong cuts too.
import { Monitor } from "../dist/monitor/monitor.js";
import { operationNames } from "../dist/simulator/operations.js";
import { Scorecard } from "../dist/simulator/scorecard.js";
import { frameConverter } from "../dist/sources/board/calibrate.js";
import { unscriptedKinds, unscriptedShift } from "./rig/lathes.mjs";

/** The seeds from here on give the published figures. Mend the monitor on lower ones. */
const firstHeldOutSeed = 20_001;
const shiftSteps = 36_000;
/** After the shift, the lathe idles until any alarm has cleared, and is then overloaded. */
const trial = { idleSteps: 1500, waitSteps: 150 };
const targets = { seen: 0.95, error: 0.05, within: 0.9, invented: 0.02, doubt: [0.9, 0.99], delaySeconds: 1.5 };

/** Returns a function that runs the lathe for one step, and gives the monitor's events. */
function watch(machine, lathe) {
  const convert = frameConverter(machine);
  let [steps, events] = [0, []];
  const monitor = new Monitor(machine, { onEvent: (event) => events.push(event) });
  return () => {
    events = [];
    monitor.sample(convert(lathe.step(), ++steps * 100));
    return events;
  };
}

/** The seconds from the tool's entry until a cut at 125 % of the limit is named, in any gear and at any dial. */
function overloadDelay({ machine, lathe, chance }, step) {
  const gear = chance.pick(machine.gears)?.id ?? null;
  const idling = { automatic: false, running: true, declutched: false, jogging: false };
  Object.assign(lathe.instructions, idling, { gear, dial: chance.between(0, 1) });
  for (let steps = 0; steps < trial.idleSteps; steps++) step();
  lathe.instructions.fault = "drive-overload";
  for (let steps = 1; steps <= trial.waitSteps; steps++) {
    if (step().some(({ change, alarm }) => change === "raised" && alarm.id === "drive-overload")) return steps / 10;
  }
  return Number.POSITIVE_INFINITY;
}

const isClose = ({ error }) => Math.abs(error) <= targets.error;
const percent = (share) => (Number.isNaN(share) ? "none" : `${(100 * share).toFixed(1)} %`);

function workShift(kind, seed, inDetail) {
  const shift = unscriptedShift(kind, seed);
  const { machine, lathe } = shift;
  const [step, card] = [watch(machine, lathe), new Scorecard(machine)];
  if (inDetail) console.error({ setUp: machine.gears.some(({ learned }) => learned), ...lathe.condition });
  for (let steps = 0; steps < shiftSteps; steps++) card.add(lathe.truth, step());

  const tell = ({ seconds, operation }, what) =>
    console.error(`KIND=${kind} SEED=${seed} at ${seconds} s (${operation}): ${what}`);
  for (const alarm of card.falseAlarms) tell(alarm, `false ${alarm.id}: ${alarm.text.en}`);
  for (const due of card.overloads) if (due.missed) tell(due, "overload missed, late or dropped");
  for (const cut of inDetail ? card.cuts : []) {
    if (!cut.seen || !isClose(cut)) tell(cut, `${cut.seen ? "seen" : "not seen"}, off by ${percent(cut.error)}`);
  }
  return { kind, ...card, delay: overloadDelay(shift, step) };
}

const shareOf = (list, test) => list.filter(test).length / list.length;
const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

function figuresOf(shifts) {
  const all = (list) => shifts.flatMap((shift) => shift[list]);
  const sum = (of) => shifts.reduce((total, shift) => total + of(shift), 0);
  const ids = all("falseAlarms").map(({ id }) => id);
  const byId = [...new Set(ids)].map((id) => `${id} ${ids.filter((each) => each === id).length}`);
  const [cuts, overloads, delays] = [all("cuts"), all("overloads"), all("delay")];
  const missed = overloads.filter((due) => due.missed).length;
  const [seen, within] = [shareOf(cuts, (cut) => cut.seen), shareOf(cuts, isClose)];
  const invented = sum(({ idle }) => idle.cutting) / sum(({ idle }) => idle.readings);
  const stated = sum(({ doubt }) => doubt.stated);
  const [covered, width] = ["within", "sumOverRated"].map((key) => sum(({ doubt }) => doubt[key]) / stated);
  const [median, late] = [percentile(delays, 0.5), percentile(delays, 0.95)];
  const shown = (seconds) => (Number.isFinite(seconds) ? `${seconds.toFixed(1)} s` : "missed");
  return [
    [`false alarms in ${shifts.length} h`, byId.join(", ") || "0", "0", ids.length === 0],
    ["overloads missed, late or dropped", `${missed} of ${overloads.length}`, "0", missed === 0],
    [`cuts seen, of ${cuts.length}`, percent(seen), "≥ 95 %", seen >= targets.seen],
    ["cuts within 5 % of rated power", percent(within), "≥ 90 %", within >= targets.within],
    ["time between cuts shown as cutting", percent(invented), "≤ 2 %", invented <= targets.invented],
    [
      "truth within the doubt; the mean doubt, of rated power",
      `${percent(covered)}; ${percent(width)}`,
      "90 to 99 %",
      covered >= targets.doubt[0] && covered <= targets.doubt[1],
    ],
    [
      "125 % named after: median, 95th percentile",
      `${shown(median)}, ${shown(late)}`,
      "≤ 1.5 s",
      late <= targets.delaySeconds,
    ],
  ];
}

const rowsOf = (name, shifts) =>
  figuresOf(shifts).map(([measure, value, target, met]) => ({ measure: `${name}: ${measure}`, value, target, met }));

function operationRow(name, shifts) {
  const cuts = shifts.flatMap((shift) => shift.cuts).filter(({ operation }) => operation === name);
  const value = `${percent(shareOf(cuts, (cut) => cut.seen))}, ${percent(shareOf(cuts, isClose))}`;
  return { measure: `${name}: ${cuts.length} cuts seen, and within 5 %`, value, target: "", met: null };
}

function optionsOf({ HOURS = "1000", SEED = `${firstHeldOutSeed}`, KIND }) {
  if (![HOURS, SEED].every((text) => /^[1-9]\d{0,4}$/.test(text)))
    throw new Error("HOURS and SEED must be whole numbers from 1 to 99999.");
  const kinds = KIND?.split(",") ?? unscriptedKinds;
  if (kinds.some((kind) => !unscriptedKinds.includes(kind)))
    throw new Error(`KIND must be among: ${unscriptedKinds.join(", ")}.`);
  return { hours: Number(HOURS), firstSeed: Number(SEED), kinds };
}

export default async () => {
  const { hours, firstSeed, kinds } = optionsOf(process.env);
  const shifts = Array.from({ length: hours }, (_, index) =>
    workShift(kinds[index % kinds.length], firstSeed + index, hours === 1),
  );
  const ofKind = (kind) => shifts.filter((shift) => shift.kind === kind);
  const tried = kinds.slice(0, hours);
  return [
    ...(tried.length > 1 ? rowsOf("All kinds", shifts) : []),
    ...tried.flatMap((kind) => rowsOf(kind, ofKind(kind))),
    ...operationNames.map((name) => operationRow(name, shifts)),
  ];
};
