import { randomUUID } from "node:crypto";
import { clock } from "../clock/clock.js";
import { dayMs, startOfDay, wallTime } from "../files/time-zone.js";
import { sensedLeverIds } from "../machine/levers.js";
import type { Machine } from "../machine/machine.js";
import { Monitor } from "../monitor/monitor.js";
import { Wear } from "../monitor/usage/wear.js";
import { frameConverter } from "../sources/board/calibrate.js";
import type { Store } from "../storage/store.js";
import { missingTasks, taskOf } from "../trends/due-tasks.js";
import { isMeasurable } from "../trends/gauges.js";
import { Trends } from "../trends/trends.js";
import { Chance } from "./chance.js";
import { demoLog, withBeltTensioned } from "./demo-log.js";
import { beltStory, conditionAt, onePass, type Script, toolStory, toolStorySeconds } from "./demo-stories.js";
import { type Fault, faultsOf } from "./faults.js";
import { SimulatedLathe } from "./lathe.js";

const minuteMs = 60_000;
const hourMs = 60 * minuteMs;
/** The time for making the history is shared out, so that many machines start as soon as one. */
const sessionMinutesForAll = 19;
/** With this many days of history, the first machine's trends reach further back, to show its belt. */
const longTrends = { fromDays: 14, days: 75 };
const everydayFaults: Fault[] = ["drive-overload", "belt-slip", "shift-while-running", "drive-overload", "stall"];

/** Where one machine's made-up past goes. Without a store, only the trends learn of it. */
interface Past {
  machine: Machine;
  trends: Trends;
  kept?: { store: Store; wear: Wear };
}

/** The machinist's own work, at times with a fault in it. */
function* everydayWork(
  { instructions, condition }: SimulatedLathe,
  machine: Machine,
  seconds: number,
  chance: Chance,
): Script {
  const fault = chance.happens(0.4) ? chance.pick(everydayFaults.filter((id) => faultsOf(machine).includes(id))) : null;
  const before = chance.between(0.2, 0.6) * seconds;
  yield before;
  instructions.fault = fault ?? null;
  yield 9;
  instructions.fault = null;
  yield seconds - before - 21;
  Object.assign(instructions, { automatic: false, running: false });
  // A spindle that coasts from top speed may take longer than the session has.
  condition.braked = true;
  yield 12;
}

/** Runs a simulated spell of work through a real monitor. Away from a fault it keeps one reading a second. */
function workSession({ machine, trends, kept }: Past, lathe: SimulatedLathe, from: number, script: Script): Monitor {
  const convert = frameConverter(machine);
  let [at, faultAt, wanted] = [from, 0, true];
  const monitor = new Monitor(machine, {
    newKey: randomUUID,
    onEvent(event) {
      if (event.type !== "reading" || wanted) kept?.store.record(event);
    },
  });
  for (const seconds of script) {
    if (seconds === "new tool") {
      monitor.tool.learn(2, at);
      continue;
    }
    for (const until = at + 1000 * seconds; at < until; at += 100) {
      const frame = lathe.step();
      if (!frame) continue;
      const everySecond = (at - from) % 1000 === 0;
      if (lathe.instructions.fault) faultAt = at;
      wanted = everySecond || at - faultAt < 20_000;
      const sample = convert(frame, at);
      monitor.sample(sample);
      if (monitor.reading) trends.add(sample, monitor.reading);
      if (everySecond && monitor.reading?.rpm) kept?.wear.add(monitor.reading, 1);
    }
  }
  for (const { id, key } of monitor.alarms.list()) {
    monitor.alarms.clear(id, at);
    monitor.alarms.acknowledge(key, at);
  }
  monitor.finish();
  return monitor;
}

/** A morning and an afternoon spell on each working day. */
function sessionStarts(days: number, timeZone: string, chance: Chance): number[] {
  const starts: number[] = [];
  for (let daysAgo = days; daysAgo >= 0; daysAgo--) {
    const midnight = startOfDay(clock.dateMs(), timeZone, -daysAgo);
    const weekday = new Date(wallTime(midnight, timeZone)).getUTCDay();
    if (weekday === 0 || weekday === 6) continue;
    for (const hour of [chance.between(8, 10), chance.between(13, 15)])
      starts.push(Math.round(midnight + hour * hourMs));
  }
  return starts;
}

/** Gives each machine that has no past some weeks of it, so that every page has something to show. */
export async function makeUpHistory(store: Store, machines: Machine[], days: number, timeZone: string): Promise<void> {
  const sessionMs = Math.max(1, sessionMinutesForAll / machines.length) * minuteMs;
  const daysEach = Math.min(days, Math.ceil((days * sessionMinutesForAll) / machines.length));
  for (const [index, machine] of machines.entries()) {
    if (days === 0 || (await store.readState(machine.id, "wear"))) continue;
    if (index === 0) console.log(`Making up ${daysEach} days of history…`);
    const chance = new Chance(index + 1);
    const [wear, trends] = [new Wear(machine), new Trends(machine)];
    const past = { machine, trends, kept: { store, wear } };
    const hasStory = index === 0 && days >= longTrends.fromDays && isMeasurable(machine);
    const latheAt = (at: number) =>
      new SimulatedLathe(machine, chance.between(0, 60_000), conditionAt(machine, at, hasStory, chance));
    store.nameLevers(machine.id, sensedLeverIds(machine));

    const keptFrom = startOfDay(clock.dateMs(), timeZone, -daysEach);
    const lastFrom = clock.dateMs() - (index === 0 ? 1000 * toolStorySeconds : sessionMs) - 2 * minuteMs;
    const starts = sessionStarts(hasStory ? longTrends.days : daysEach, timeZone, chance);
    for (const from of [...starts.filter((start) => start + sessionMs + minuteMs < lastFrom), lastFrom]) {
      const lathe = latheAt(from);
      if (from < keptFrom && from !== lastFrom) {
        const gear = chance.pick(machine.gears.slice(-3))?.id ?? null;
        workSession({ machine, trends }, lathe, from, onePass(lathe, machine, gear, chance.between(65, 85)));
      } else if (from === lastFrom && index === 0) {
        store.keepState(machine.id, "tool", workSession(past, lathe, from, toolStory(lathe, machine)).tool.record);
      } else
        workSession(
          past,
          lathe,
          from,
          everydayWork(lathe, machine, (chance.between(0.6, 1) * sessionMs) / 1000, chance),
        );
    }
    store.keepState(machine.id, "wear", wear.record);
    store.keepState(machine.id, "trends", trends.record);
    const { runningHours } = wear.record;
    const log = demoLog(machine.tasks, { at: clock.dateMs(), runningHours }, timeZone);
    const beltTask = taskOf("belt", [...machine.tasks, ...missingTasks(trends, machine.tasks)])?.id ?? null;
    const tensionedAt = clock.dateMs() - beltStory.tensionedDaysAgo * dayMs;
    await store.appendLog(machine.id, hasStory ? withBeltTensioned(log, beltTask, tensionedAt) : log);
  }
}
