// Simulated months through the wire's decoding, the monitor and the trends, with chucks, seasons and mains changing.
// A day is sampled by a few parts, each a start, a cut and a stop. MACHINES=2 runs fewer, and
// KIND=clutch only those of them that are of one kind.
import { Monitor } from "../dist/monitor/monitor.js";
import { onePass } from "../dist/simulator/demo-stories.js";
import { frameConverter } from "../dist/sources/board/calibrate.js";
import { evidenceByTask, missingTasks, taskOf } from "../dist/trends/due-tasks.js";
import { isMeasurable } from "../dist/trends/gauges.js";
import { Trends } from "../dist/trends/trends.js";
import { simulatedShift } from "./rig/lathes.mjs";
import { dayMs, hourMs } from "./rig/shift.mjs";

const firstMonday = Date.UTC(2026, 0, 5);
const soundDays = 21;
const brakedShare = 0.25;

/** Each machine starts in another season, and its mains has a level of its own that moves from week to week. */
function watch(number) {
  const { kind, machine, lathe, chance } = simulatedShift(number);
  const { condition } = lathe;
  const [convert, trends] = [frameConverter(machine), new Trends(machine)];
  const [season, usualMains] = [chance.between(0, 365), chance.between(96, 104)];
  const run = { kind, machine, condition, chance, trends, sound: { ...condition }, called: {}, slippedOn: null };
  let [today, weekMains] = [0, usualMains];
  const onEvent = ({ change, alarm }) => {
    if (change === "raised" && alarm.id === "belt-slip") run.slippedOn ??= today;
  };
  const monitor = new Monitor(machine, { onEvent });

  function part(from) {
    // Half the parts are turned in any gear, and half in the fastest third.
    const gears = chance.happens(0.5) ? machine.gears : machine.gears.slice(-Math.ceil(machine.gears.length / 3));
    condition.chuckInertia = chance.between(0.5, 2.5);
    condition.braked = chance.happens(brakedShare);
    condition.oilC = condition.shopC + chance.between(0, 20);
    let at = from;
    for (const seconds of onePass(lathe, machine, chance.pick(gears).id, chance.between(40, 95))) {
      for (let step = 0; step < 10 * seconds; step++, at += 100) {
        const sample = convert(lathe.step(), at);
        monitor.sample(sample);
        trends.add(sample, monitor.reading);
      }
    }
  }

  run.work = (day, parts) => {
    if (Math.floor(day / 7) !== Math.floor(today / 7)) weekMains = usualMains + chance.between(-4, 4);
    today = day;
    condition.shopC = 20 + 13 * Math.sin((2 * Math.PI * (day + season)) / 365) + chance.between(-3, 3);
    condition.mainsPercent = weekMains + chance.between(-2, 2);
    for (let count = 0; count < parts; count++) part(firstMonday + day * dayMs + (8 + count) * hourMs);
    const tasks = [...machine.tasks, ...missingTasks(trends, machine.tasks)];
    const due = evidenceByTask(trends, tasks, () => undefined);
    for (const trend of ["belt", "drag"]) if (due.has(taskOf(trend, tasks)?.id)) run.called[trend] ??= day;
  };
  return run;
}

const isWorkday = (day) => day % 7 < 5;

function begun(number, parts) {
  const run = watch(number);
  for (let day = 0; day < soundDays; day++) if (isWorkday(day)) run.work(day, parts);
  return run;
}

function healthyYear(number) {
  const run = begun(number, 6);
  for (let day = soundDays; day < 365; day++) if (day % 7 === 1 || day % 7 === 3) run.work(day, 4);
  return run;
}

/** Over four to twelve weeks the belt loses 6 % more of the speed at rated power, and half its grip; then it goes on. */
function slackening(number) {
  const run = begun(number, 4);
  const { condition, sound, machine } = run;
  const days = run.chance.between(28, 84);
  for (let day = soundDays; run.slippedOn === null && day < soundDays + 1.5 * days; day++) {
    const along = (day - soundDays) / days;
    condition.beltCreepPerKw = sound.beltCreepPerKw + (0.06 * along) / machine.motor.ratedKw;
    condition.beltGrip = sound.beltGrip * 0.5 ** along;
    if (isWorkday(day)) run.work(day, 4);
  }
  return run;
}

function doubledDrag(number) {
  const run = begun(number, 8);
  run.condition.drag *= 2;
  for (let day = soundDays; day < soundDays + 7; day++) if (isWorkday(day)) run.work(day, 8);
  return run;
}

/** Runs a scenario on so many machines that have trends at all. */
function runs(scenario, count, offset) {
  const shifts = [];
  for (let number = offset + 1; shifts.length < count; number++) {
    const { kind, machine } = simulatedShift(number);
    if (isMeasurable(machine)) shifts.push({ kind, number });
  }
  return shifts.filter(({ kind }) => kind === (process.env.KIND ?? kind)).map(({ number }) => scenario(number));
}

const named = (some) => (some.length > 0 ? ` (${some.map(({ kind }) => kind).join(", ")})` : "");
const range = (values) => (values.length > 0 ? `${Math.min(...values)} to ${Math.max(...values)}` : "no");

export default async () => {
  const { MACHINES = "20" } = process.env;
  if (!/^[1-9]\d{0,2}$/.test(MACHINES)) throw new Error("MACHINES must be a whole number from 1.");
  const count = Number(MACHINES);
  const [healthy, belts, drags] = [
    runs(healthyYear, count, 0),
    runs(slackening, count, 1000),
    runs(doubledDrag, count, 2000),
  ];

  if (healthy.length === 0) throw new Error("None of these machines is of that KIND.");
  const falselyCalled = healthy.filter(({ called }) => Object.keys(called).length > 0);
  const judged = (trend) => healthy.filter(({ trends }) => trends.series[trend].lately()).length;
  const lateBelts = belts.filter(({ called, slippedOn }) => !(called.belt < (slippedOn ?? Number.POSITIVE_INFINITY)));
  const leads = belts
    .filter((run) => run.slippedOn !== null && !lateBelts.includes(run))
    .map((run) => run.slippedOn - run.called.belt);
  const neverSlipped = belts.filter(({ slippedOn }) => slippedOn === null);
  const missedDrags = drags.filter(({ called }) => !(called.drag >= soundDays));
  const waits = drags.filter((run) => !missedDrags.includes(run)).map(({ called }) => called.drag - soundDays + 1);
  const wrong = [
    ...belts.filter(({ called }) => "drag" in called || called.belt < soundDays),
    ...drags.filter(({ called }) => "belt" in called || called.drag < soundDays),
  ];
  const bytes = Math.max(...healthy.map(({ trends }) => JSON.stringify(trends.record).length));
  const row = (measure, value, target = "", met = null) => ({ measure, value, target, met });
  const ofAll = (missed, { length }) =>
    `${length - missed.length} of ${length}${missed.length > 0 ? `; missed${named(missed)}` : ""}`;
  return [
    row(
      `Of ${healthy.length} healthy machines, given a task in a year`,
      `${falselyCalled.length}${named(falselyCalled)}`,
      "0",
      falselyCalled.length === 0,
    ),
    row("Of those, with enough evidence to be judged", `belt ${judged("belt")}, drag ${judged("drag")}`),
    row("Slackening belts called before their first belt-slip", ofAll(lateBelts, belts), "all", lateBelts.length === 0),
    row("Their warning", `${range(leads)} days; ${neverSlipped.length} never raised belt-slip${named(neverSlipped)}`),
    row(
      "Doubled drag called within a week",
      `${ofAll(missedDrags, drags)}; after ${range(waits)} days`,
      "all",
      missedDrags.length === 0,
    ),
    row(
      `Of those ${belts.length + drags.length} faulty machines, given the wrong task`,
      `${wrong.length}${named(wrong)}`,
      "0",
      wrong.length === 0,
    ),
    row("The trends' record after a sampled year, at most", `${(bytes / 1000).toFixed(0)} kB`, "< 5 MB", bytes < 5e6),
  ];
};
