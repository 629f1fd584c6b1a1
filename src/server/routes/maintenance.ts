import { Router } from "express";
import { z } from "zod";
import { readDate } from "../../files/dates.js";
import { type Book, type TaskStatus, taskStatuses } from "../../maintenance/due.js";
import { longest, results } from "../../maintenance/entry.js";
import type { LogLine } from "../../maintenance/log.js";
import { logLimits } from "../../maintenance/log-limits.js";
import { newEntry, renewedPart } from "../../maintenance/new-entry.js";
import { findTask, newTaskId, plannedTasks, withoutTask, withTask } from "../../maintenance/plan.js";
import type { Store } from "../../storage/store.js";
import type { MaintenanceWatch } from "../../workshop/machines/maintenance-watch.js";
import type { Workshop } from "../../workshop/workshop.js";
import type { WearView } from "../api.js";
import { parseInput } from "../http/input.js";
import { withUpload } from "../http/upload.js";
import { needs } from "../rights.js";

/** `GET /api/machines/ID/maintenance`. */
export interface MaintenanceView {
  now: number;
  runningHours: number;
  tasks: TaskStatus[];
  /** Those whose wear a logged replacement resets. */
  parts: Pick<WearView["parts"][number], "id" | "kind">[];
  /** The latest 50, and how many there are. */
  openFaults: LogLine[];
  openFaultCount: number;
  /** Those who last logged work. */
  recentNames: string[];
}

const base = "/api/machines/:id/maintenance";
const faultsShown = 50;

function entrySchema(timeZone: string) {
  const written = z.iso.datetime({ local: true, offset: true }).or(z.iso.date());
  const key = z.string().min(1).max(64).nullable();
  return z
    .strictObject({
      task: z.string().min(1).max(longest.task).nullable(),
      by: z.string().max(longest.by),
      result: z.enum(results),
      amount: z.union([z.string().max(longest.amount), z.number().transform(String)]),
      note: z.string().max(longest.note),
      at: z
        .union([z.number(), written.transform((text) => readDate(text, "day-first", timeZone))], {
          error: "Give a date like 2025-03-14T08:30, or milliseconds since 1970.",
        })
        .pipe(z.number().min(0).transform(Math.round)),
      part: z.string().min(1).max(longest.part).nullable(),
      closes: key,
      corrects: key,
    })
    .partial();
}

const taskSchema = z.strictObject({
  title: z.string().trim().min(1).max(longest.task),
  note: z.string().trim().max(1000).optional(),
  everyDays: z.number().min(0.1).max(36_500).nullish(),
  everyRunningHours: z.number().min(0.1).max(1e6).nullish(),
});

function logRoutes(workshop: Workshop, store: Store, watch: MaintenanceWatch): Router {
  const router = Router();
  const answers = () => import("../log-answers.js");

  router.get(`${base}/log`, async ({ params }, response) => {
    await (await answers()).sendWholeLog(response, await watch.log(params.id));
  });

  router.get(`${base}/log/page`, async ({ params: { id }, query }, response) => {
    await (await answers()).sendLogPage(response, await watch.log(id), await watch.read(id), query);
  });

  router.post(`${base}/log`, needs("operate"), async ({ params: { id }, body }, response) => {
    const logged = await watch.change(id, async (book) => {
      const parts = workshop
        .watch(id)
        .wear()
        .parts.map((part) => part.id);
      const entry = newEntry(parseInput(entrySchema(book.timeZone), body), book, parts);
      const part = renewedPart(entry, book.log);
      await store.appendLog(id, [entry]);
      if (part) {
        workshop.watch(id).resetWear(part);
        // The entry is on disk whatever comes of this, and the store tries again by itself.
        await store.flush().catch(() => {});
      }
      return entry;
    });
    response.status(201).json(logged);
  });

  router.get(`${base}/log.csv`, async ({ params: { id } }, response) => {
    await (await answers()).sendLogCsv(response, `${id}-maintenance.csv`, await watch.read(id));
  });

  router.post(`${base}/import/preview`, async (request, response) => {
    const { params, query } = request;
    const { planUpload, refuseQuestion } = await import("../log-import.js");
    const { report } = await withUpload(request, logLimits.megabytes, async (bytes) =>
      planUpload(bytes, query, await watch.read(params.id)),
    );
    if (report.question?.about === "columns" && query.ask !== "columns") refuseQuestion(report);
    response.json(report);
  });

  router.post(`${base}/import`, async (request, response) => {
    const { id } = request.params;
    const { planUpload, refuseQuestion } = await import("../log-import.js");
    const done = await withUpload(request, logLimits.megabytes, (bytes) =>
      watch.change(id, async (book) => {
        const { fresh, report, meanings } = await planUpload(bytes, request.query, book);
        refuseQuestion(report);
        await watch.keepPlan(id, { ...book.plan, meanings }, book.plan);
        await store.appendLogJson(id, fresh);
        return report;
      }),
    );
    response.status(done.added > 0 ? 201 : 200).json(done);
  });
  return router;
}

/** Tasks, the log, and its import and export. */
export function maintenanceRoutes(workshop: Workshop, store: Store, watch: MaintenanceWatch): Router {
  const router = logRoutes(workshop, store, watch);
  const taskOf = (book: Book, task: string) => findTask(plannedTasks(book.fileTasks, book.plan), task, "not-found");
  const statusOf = async (id: string, task: string) => findTask(taskStatuses(await watch.read(id)), task, "not-found");

  router.get(base, async ({ params }, response) => {
    const book = await watch.read(params.id);
    const parts = workshop
      .watch(params.id)
      .wear()
      .parts.map(({ id, kind }) => ({ id, kind }));
    const { at: now, runningHours } = book.now;
    const open = book.log.filter((line) => line.open);
    const faults = { openFaults: open.slice(-faultsShown), openFaultCount: open.length };
    const names = new Set(
      book.log
        .slice(-200)
        .map(({ by }) => by)
        .reverse(),
    );
    const recentNames = [...names].filter(Boolean).slice(0, 4);
    response.json({
      now,
      runningHours,
      tasks: taskStatuses(book),
      parts,
      ...faults,
      recentNames,
    } satisfies MaintenanceView);
  });

  router.post(`${base}/tasks`, async ({ params: { id }, body }, response) => {
    const input = parseInput(taskSchema, body);
    const added = await watch.change(id, async ({ fileTasks, plan }) => {
      const task = newTaskId(input.title, fileTasks, plan);
      await watch.keepPlan(id, withTask(plan, task, input), plan);
      return task;
    });
    response.status(201).json(await statusOf(id, added));
  });

  router.put(`${base}/tasks/:task`, async ({ params: { id, task }, body }, response) => {
    const input = parseInput(taskSchema, body);
    await watch.change(id, (book) =>
      watch.keepPlan(id, withTask(book.plan, task, input, taskOf(book, task)), book.plan),
    );
    response.json(await statusOf(id, task));
  });

  router.delete(`${base}/tasks/:task`, async ({ params: { id, task } }, response) => {
    await watch.change(id, (book) => watch.keepPlan(id, withoutTask(book.plan, taskOf(book, task)), book.plan));
    response.status(204).end();
  });
  return router;
}
