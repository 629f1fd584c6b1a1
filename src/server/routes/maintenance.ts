import { type Book, taskStatuses } from "../../maintenance/due.js";
import { findTask, newTaskId, plannedTasks, withoutTask, withTask } from "../../maintenance/plan.js";
import type { Store } from "../../storage/store.js";
import { trendsView } from "../../trends/view.js";
import type { MaintenanceWatch } from "../../workshop/machines/maintenance-watch.js";
import type { Workshop } from "../../workshop/workshop.js";
import type { Handlers } from "../http/router.js";

const faultsShown = 50;

/** A machine's tasks, and the trends that make some of them due. */
export function maintenanceHandlers(workshop: Workshop, store: Store, maintenance: MaintenanceWatch) {
  const taskOf = (book: Book, task: string) => findTask(plannedTasks(book.fileTasks, book.plan), task, "not-found");
  const statusOf = async (id: string, task: string) =>
    findTask(taskStatuses(await maintenance.read(id)), task, "not-found");

  return {
    "GET /api/machines/:id/maintenance": async ({ params }) => {
      const book = await maintenance.read(params.id);
      const { parts } = workshop.watch(params.id).wear();
      const open = book.log.filter((line) => line.open);
      const names = book.log.slice(-200).map(({ by }) => by);
      return {
        now: book.now.at,
        runningHours: book.now.runningHours,
        tasks: taskStatuses(book),
        parts: parts.map(({ id, kind }) => ({ id, kind })),
        openFaults: open.slice(-faultsShown),
        openFaultCount: open.length,
        recentNames: [...new Set(names.reverse())].filter(Boolean).slice(0, 4),
      };
    },

    "POST /api/machines/:id/maintenance/tasks": async ({ params: { id }, body }) => {
      const added = await maintenance.change(id, async ({ fileTasks, plan }) => {
        const task = newTaskId(body.title, fileTasks, plan);
        await maintenance.keepPlan(id, withTask(plan, task, body), plan);
        return task;
      });
      return statusOf(id, added);
    },
    "PUT /api/machines/:id/maintenance/tasks/:task": async ({ params: { id, task }, body }) => {
      await maintenance.change(id, (book) =>
        maintenance.keepPlan(id, withTask(book.plan, task, body, taskOf(book, task)), book.plan),
      );
      return statusOf(id, task);
    },
    "DELETE /api/machines/:id/maintenance/tasks/:task": ({ params: { id, task } }) =>
      maintenance.change(id, (book) => maintenance.keepPlan(id, withoutTask(book.plan, taskOf(book, task)), book.plan)),

    "GET /api/machines/:id/trends": async ({ params: { id } }) => {
      const [book, log] = [await maintenance.read(id), await maintenance.log(id)];
      return trendsView(workshop.watch(id).trends, taskStatuses(book), log.byTime);
    },
    "DELETE /api/machines/:id/trends/:trend/first-weeks": ({ params: { id, trend } }) =>
      maintenance.change(id, () => {
        workshop.watch(id).startTrendAgain(trend);
        return store.flush();
      }),
  } satisfies Partial<Handlers>;
}
