import type { Task } from "../machine/machine.js";
import type { Text } from "../messages/text.js";
import type { Hardware } from "../monitor/hardware.js";
import { kinds, type TrendId, trendIds } from "./kinds.js";
import type { Trends } from "./trends.js";

/** The task that a trend makes due: the one with its id, or else the first whose title names the part. */
export function taskOf<Listed extends Task>(trend: TrendId, tasks: readonly Listed[]): Listed | undefined {
  const { task, names } = kinds[trend];
  if (!task) return undefined;
  return tasks.find(({ id }) => id === task.id) ?? tasks.find(({ title }) => names.test(`${title.en} ${title.id}`));
}

/** A machine that has no task for a trend gains one, with no interval, once that trend has crossed its bound. */
export function missingTasks(trends: Trends, tasks: readonly Task[]): Task[] {
  return trendIds.flatMap((id) => {
    const { task } = kinds[id];
    return task && trends.series[id].record.hasCrossed && !taskOf(id, tasks) ? [task] : [];
  });
}

function percentText(trend: TrendId, change: number, machine: Hardware): Text {
  const percent = kinds[trend].percent(change, machine);
  const en = String(percent >= 10 ? Math.round(percent) : Number(percent.toPrecision(2)));
  return { en, id: en.replace(".", ",") };
}

/** Why trends make their tasks due. Only what was measured since a task was last done counts. */
export function evidenceByTask(
  trends: Trends,
  tasks: readonly Task[],
  doneAt: (task: string) => number | undefined,
): Map<string, Text> {
  const found = new Map<string, Text>();
  for (const id of trendIds) {
    const { bound, evidence } = kinds[id];
    const task = trends.series[id].record.hasCrossed && taskOf(id, tasks);
    const lately = task && trends.series[id].lately(doneAt(task.id));
    if (!task || !lately?.beyond || bound === null || !evidence) continue;
    const text = (change: number) => percentText(id, change, trends.machine);
    found.set(task.id, evidence(text(lately.median), text(bound), lately.count));
  }
  return found;
}
