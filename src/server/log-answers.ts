import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Response } from "express";
import { z } from "zod";
import type { Book } from "../maintenance/due.js";
import type { Log, LogLine } from "../maintenance/log.js";
import { logCsvHeader, logCsvLines } from "../maintenance/log-export.js";
import { logSearch } from "../maintenance/log-search.js";
import { plannedTasks } from "../maintenance/plan.js";
import { sendCsv } from "../outputs/history-csv.js";
import { slicesOf } from "../threads/slices.js";
import { parseInput } from "./http/input.js";

/** `GET /api/machines/ID/maintenance/log/page`: the latest work first. */
export interface LogPage {
  /** In the whole log, and among those that the search found. */
  total: number;
  found: number;
  /** `faultAt` is the time of the fault that the entry closes. */
  entries: (LogLine & { faultAt?: number })[];
}

const pageQuery = z.object({
  limit: z.coerce.number().int().min(1).default(50),
  offset: z.coerce.number().int().min(0).default(0),
  search: z.string().max(200).default(""),
  lang: z.enum(["en", "id"]).default("en"),
});

async function sendList(
  response: Response,
  lines: LogLine[],
  shown: (line: LogLine) => object,
  before = "",
  after = "",
) {
  async function* pieces(): AsyncGenerator<string> {
    yield `${before}[`;
    let comma = "";
    for await (const slice of slicesOf(lines)) {
      yield comma + JSON.stringify(slice.map(shown)).slice(1, -1);
      comma = ",";
    }
    yield `]${after}`;
  }
  // It fails only when the client has gone.
  await pipeline(Readable.from(pieces()), response.type("json")).catch(() => response.destroy());
}

export function sendWholeLog(response: Response, log: Log): Promise<void> {
  return sendList(response, log.lines, (line) => line);
}

export async function sendLogPage(response: Response, log: Log, book: Book, query: unknown): Promise<void> {
  const { limit, offset, search, lang: language } = parseInput(pageQuery, query);
  let found = log.byTime;
  if (search.trim()) {
    const matches = logSearch(search, plannedTasks(book.fileTasks, book.plan), { language, timeZone: book.timeZone });
    found = [];
    for await (const slice of slicesOf(log.byTime)) found.push(...slice.filter(matches));
  }
  const end = Math.max(0, found.length - offset);
  const entries = found.slice(Math.max(0, end - limit), end).reverse();
  const counts = `{"total":${log.lines.length},"found":${found.length},"entries":`;
  await sendList(response, entries, (line) => ({ ...line, faultAt: log.line(line.closes)?.at }), counts, "}");
}

export function sendLogCsv(response: Response, fileName: string, { log, timeZone }: Book): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    yield logCsvHeader;
    for await (const slice of slicesOf(log)) yield logCsvLines(slice, timeZone);
  }
  return sendCsv(response, fileName, lines());
}
