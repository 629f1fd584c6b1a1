import { z } from "zod";
import { dateOrders } from "../../files/dates.js";
import type { TaskStatus } from "../../maintenance/due.js";
import { type LogEntry, longest, results } from "../../maintenance/entry.js";
import type { LogLine } from "../../maintenance/log.js";
import { logFields } from "../../maintenance/log-fields.js";
import type { ImportReport } from "../../maintenance/log-import.js";
import { logLimits } from "../../maintenance/log-limits.js";
import { advice } from "../../messages/advice.js";
import { entryLabels, logLabels, taskLabels } from "../../messages/labels/maintenance.js";
import { trendIds } from "../../trends/kinds.js";
import type { Spread } from "../../trends/series.js";
import type { TrendsView, TrendView } from "../../trends/view.js";
import { partKind } from "./machines.js";
import { repeated, repeatedPairs } from "./query-lists.js";
import type { Routes } from "./route.js";
import {
  boolean,
  language,
  maybeNumber,
  maybeString,
  maybeText,
  number,
  queryNumber,
  shapeOf,
  string,
  strings,
  text,
  time,
} from "./shape.js";

const result = z.enum(results).meta({ id: "Result" });

const entryFields = {
  key: string,
  at: time,
  loggedAt: time,
  task: maybeString,
  by: string,
  result,
  amount: string,
  note: string,
  runningHours: maybeNumber.describe("Null for work from before the monitor watched."),
  part: maybeString,
  closes: maybeString,
  corrects: maybeString,
};
const logEntry = shapeOf<LogEntry>("LogEntry")(entryFields);

const lineFields = {
  ...entryFields,
  correctedBy: maybeString,
  open: boolean.describe("A fault that is not repaired."),
};
const logLine = shapeOf<LogLine>("LogLine")(lineFields);

const logPage = z
  .object({
    total: number,
    found: number.describe("Those that the search found."),
    entries: z.array(z.object({ ...lineFields, faultAt: time.optional().describe("Of the fault that it closes.") })),
  })
  .meta({ id: "LogPage" });

export type LogPage = z.output<typeof logPage>;

const taskStatus = shapeOf<TaskStatus>("Task")({
  id: string,
  title: text,
  note: text.optional(),
  everyDays: number.optional(),
  everyRunningHours: number.optional(),
  isDefault: boolean.describe("The interval is a suggestion, and not the maker's."),
  origin: z.enum(["file", "changed", "added"]),
  state: z.enum(["unscheduled", "ok", "soon", "due", "overdue"]).describe("`due` is by a trend's `evidence`."),
  evidence: maybeText,
  last: z.object({ at: time, by: string, result }).nullable(),
  dueAt: time.nullable(),
  daysLeft: maybeNumber,
  runningHoursLeft: maybeNumber,
  usedPercent: maybeNumber,
});

const maintenance = z
  .object({
    now: time,
    runningHours: number,
    tasks: z.array(taskStatus),
    parts: z.array(z.object({ id: string, kind: partKind })).describe("Those whose wear a logged replacement resets."),
    openFaults: z.array(logLine).describe("The latest 50."),
    openFaultCount: number,
    recentNames: strings.describe("Those who last logged work."),
  })
  .meta({ id: "Maintenance" });

export type MaintenanceView = z.output<typeof maintenance>;

const asDate = advice({
  en: "must be a date like 2025-03-14T08:30, or milliseconds since 1970.",
  id: "harus berupa tanggal seperti 2025-03-14T08:30, atau milidetik sejak 1970.",
});
const since1970 = advice({
  en: "must be a date in 1970 or later.",
  id: "harus tanggal pada tahun 1970 atau sesudahnya.",
});
const entryKey = string.min(1).max(64).nullable();

const newEntry = z
  .strictObject({
    task: string.min(1).max(longest.task).nullable(),
    by: string.max(longest.by).describe("Required, unless a corrected entry's carries over."),
    result,
    amount: z.union([string.max(longest.amount), number.transform(String)]),
    note: string.max(longest.note),
    at: z.union([number, z.iso.datetime({ local: true, offset: true }), z.iso.date()], { error: asDate }),
    part: string.min(1).max(longest.part).nullable(),
    closes: entryKey,
    corrects: entryKey,
  })
  .partial();

/** An entry's `at`, once a written date has been read in the workshop's zone. */
export const entryTime = z.object({ at: z.number(since1970).min(0, since1970).transform(Math.round) });

const task = {
  right: "manage",
  body: z.strictObject({
    title: string.trim().min(1).max(longest.task),
    note: string.trim().max(1000).optional(),
    everyDays: number.min(0.1).max(36_500).nullish(),
    everyRunningHours: number.min(0.1).max(1e6).nullish(),
  }),
  labels: taskLabels,
  gives: taskStatus,
} as const;

const importQuery = z.object({
  dates: z.enum(dateOrders).optional(),
  sheet: string.optional(),
  machine: repeated.describe("The file's names for this machine."),
  column: repeatedPairs("first", "note=Remarks")
    .pipe(z.array(z.tuple([z.enum(logFields), string])))
    .describe("FIELD=HEADING"),
  result: repeatedPairs("last", "Worn=fault")
    .pipe(z.array(z.tuple([string, z.enum(results)])))
    .describe("WORD=RESULT"),
  task: repeatedPairs("last", "Oil=oil-change").describe("NAME=ID"),
});

export type ImportQuery = z.output<typeof importQuery>;

const importReport = shapeOf<ImportReport>("ImportReport")({
  sheets: strings,
  sheet: maybeString,
  headings: strings,
  columns: z.partialRecord(z.enum(logFields), string),
  unusedColumns: strings,
  machines: z.array(z.object({ name: string, rows: number })),
  otherMachines: number.describe("Rows that were left out as another machine's."),
  doubt: z.object({ line: number, date: string }).nullable(),
  question: z.object({ about: z.enum(["sheet", "columns", "machine", "dates"]), text }).nullable(),
  encodingAssumed: boolean,
  added: number,
  alreadyThere: number,
  skipped: number,
  openFaults: number,
  notCounted: number,
  entries: z.array(logEntry).describe("The first 50."),
  problems: z.array(z.object({ line: number, text })),
  unknownTasks: strings,
  resultWords: z.array(z.object({ name: string, rows: number, result })),
  taskNames: z.array(z.object({ name: string, rows: number, task: maybeString })),
});

const spread = shapeOf<Spread>("Spread")({ at: time, count: number, low: number, median: number, high: number });

const trend = shapeOf<TrendView>()({
  id: z.enum(trendIds),
  bound: maybeNumber,
  firstWeeks: z.object({ from: time, to: time }).nullable(),
  learning: z.object({ measures: number, needed: number }).nullable(),
  weeks: z.array(spread),
  lately: spread.nullable(),
  task: z.object({ id: string, title: text, evidence: maybeText }).nullable(),
  work: z.array(z.object({ key: string, at: time, result, note: string, title: maybeText })),
});

export const maintenanceRoutes = {
  "GET /api/machines/:id/maintenance": {
    right: "view",
    does: "Gives the tasks and the open faults.",
    gives: maintenance,
  },
  "POST /api/machines/:id/maintenance/tasks": { ...task, does: "Adds a task.", statuses: [201] },
  "PUT /api/machines/:id/maintenance/tasks/:task": { ...task, does: "Changes a task." },
  "DELETE /api/machines/:id/maintenance/tasks/:task": {
    right: "manage",
    does: "Removes an added task, or restores a changed one. For any other it answers 409.",
  },
  "GET /api/machines/:id/maintenance/log": {
    right: "view",
    does: "Gives the entries in the order of writing.",
    gives: z.array(logLine),
  },
  "GET /api/machines/:id/maintenance/log.csv": { right: "view", does: "Gives the same entries.", gives: "text/csv" },
  "GET /api/machines/:id/maintenance/log/page": {
    right: "view",
    does: "Gives some entries, the latest work first.",
    query: z.object({
      limit: queryNumber.int().min(1).default(50),
      offset: queryNumber.int().min(0).default(0),
      search: string.max(200).default(""),
      lang: language.default("en"),
    }),
    labels: logLabels,
    gives: logPage,
  },
  "POST /api/machines/:id/maintenance/log": {
    right: "operate",
    does: "Logs an entry. Only a correction may leave out `by`.",
    body: newEntry,
    labels: entryLabels,
    gives: logEntry,
    statuses: [201],
  },
  "POST /api/machines/:id/maintenance/import/preview": {
    right: "manage",
    does: "Says what an import would do. Missing columns are a 400, or with `ask=columns` a `question`.",
    query: importQuery.extend({ ask: z.literal("columns").optional().catch(undefined) }),
    fileMb: logLimits.megabytes,
    gives: importReport,
  },
  "POST /api/machines/:id/maintenance/import": {
    right: "manage",
    does: "Imports a log. It answers 200 if nothing was new, and 400 while there is a question.",
    query: importQuery,
    fileMb: logLimits.megabytes,
    gives: importReport,
    statuses: [201, 200],
  },
  "GET /api/machines/:id/trends": {
    right: "view",
    does: "Gives belt creep, idle drag and mains by week, as changes from the first weeks in percent.",
    gives: shapeOf<TrendsView>("Trends")({ measurable: boolean, trends: z.array(trend) }),
  },
  "DELETE /api/machines/:id/trends/:trend/first-weeks": {
    right: "manage",
    does: "Has `belt`, `drag` or `mains` learn its first weeks again.",
    params: z.object({ trend: z.enum(trendIds) }),
  },
} satisfies Routes;
