import { z } from "zod";
import { dateOrders } from "../../files/dates.js";
import { replayLabels } from "../../messages/labels/history.js";
import type { RecordingSurvey, ReplayOutcome } from "../../replay/uploaded.js";
import { timeUnits } from "../../sources/recording/recording-options.js";
import { repeatedPairs } from "./query-lists.js";
import type { Routes } from "./route.js";
import { type ErrorBody, maybeString, queryNumber, shapeOf, string, strings } from "./shape.js";

/** A line of the answer to a replay. Any but `percent` is the last. */
export type ReplayLine = { percent: number } | { outcome: ReplayOutcome } | ErrorBody;

const recording = {
  // Nothing is stored, but the memory that a replay takes is not for any passer-by.
  right: "operate",
  fileMb: 64,
  query: z.object({
    column: repeatedPairs("first", "rpm=Speed").describe("NAME=HEADING"),
    dates: z.enum(dateOrders).optional(),
    decimal: z.enum(["point", "comma"]).optional(),
    timeUnit: z.enum(timeUnits).optional(),
    rate: queryNumber.min(0.001).max(100_000).optional(),
    onChange: z.stringbool().optional(),
  }),
  labels: replayLabels,
} as const;

export const replayRoutes = {
  "POST /api/machines/:id/replay": {
    ...recording,
    does: "Replays a recording, with `column=NAME=HEADING` for each that is not found. It answers in lines of JSON: `{ percent }`, and at last `{ outcome }` or an error.",
    gives: "application/x-ndjson",
  },
  "POST /api/machines/:id/replay/preview": {
    ...recording,
    does: "Finds its columns.",
    gives: shapeOf<RecordingSurvey>("RecordingSurvey")({
      headings: strings,
      columns: z.array(z.object({ name: string, lever: maybeString, heading: maybeString, values: strings })),
    }),
  },
} satisfies Routes;
