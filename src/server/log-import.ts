import { z } from "zod";
import { dateOrders } from "../files/dates.js";
import { toSharedJson } from "../files/shared-json.js";
import type { Book } from "../maintenance/due.js";
import { results } from "../maintenance/entry.js";
import { logFields } from "../maintenance/log-fields.js";
import type { ImportChoices, ImportPlan, ImportReport } from "../maintenance/log-import.js";
import { thread } from "../maintenance/thread.js";
import { UserError } from "../messages/user-error.js";
import { slicesOf } from "../threads/slices.js";
import { parseInput } from "./http/input.js";
import { repeated, repeatedPairs } from "./query-lists.js";

const importQuery = z.object({
  dates: z.enum(dateOrders).optional(),
  sheet: z.string().optional(),
  machine: repeated,
  column: repeatedPairs("first", "note=Remarks").pipe(z.array(z.tuple([z.enum(logFields), z.string()]))),
  result: repeatedPairs("last", "Worn=fault").pipe(z.array(z.tuple([z.string(), z.enum(results)]))),
  task: repeatedPairs("last", "Oil=oil-change"),
});

const answers = {
  sheet: "?sheet=NAME",
  columns: "?column=date=HEADING&column=note=HEADING",
  machine: "?machine=NAME",
  dates: "?dates=day-first / ?dates=month-first",
};

/** Refuses a file that leaves a question open, and says how a request answers it. */
export function refuseQuestion({ question }: ImportReport): void {
  if (!question) return;
  const { about, text } = question;
  throw new UserError({ en: `${text.en} Add ${answers[about]}.`, id: `${text.id} Tambahkan ${answers[about]}.` });
}

/** Plans an import on a thread of its own: on a small computer it would hold up alarms for seconds. */
export async function planUpload(
  bytes: Uint8Array,
  query: unknown,
  { log, ...book }: Book,
): Promise<ImportPlan<Uint8Array>> {
  const { dates, sheet, machine, column, result, task } = parseInput(importQuery, query);
  const columns = Object.fromEntries(column);
  const choices: ImportChoices = { dates, sheet, columns, machines: machine, results: result, tasks: task };
  const logSlices: Uint8Array[] = [];
  for await (const slice of slicesOf(log)) logSlices.push(toSharedJson(slice));
  return thread.run("planSharedImport", [bytes, book, logSlices, choices]);
}
