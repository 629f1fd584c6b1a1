import type { Request, Response } from "express";
import { z } from "zod";
import { dateOrders } from "../files/dates.js";
import type { Machine } from "../machine/machine.js";
import type { Text } from "../messages/text.js";
import { UserError } from "../messages/user-error.js";
import { thread } from "../replay/thread.js";
import type { ReplayOutcome } from "../replay/uploaded.js";
import { type RecordingOptions, timeUnits } from "../sources/recording/recording-options.js";
import { parseInput } from "./http/input.js";
import { withUpload } from "./http/upload.js";
import { repeatedPairs } from "./query-lists.js";

/** A line of the answer to `POST /api/machines/ID/replay`. Any but `percent` is the last. */
export type ReplayLine = { percent: number } | { outcome: ReplayOutcome } | { error: string; text: Text };

const mostMegabytes = 64;

const replayQuery = z.object({
  column: repeatedPairs("first", "rpm=Speed"),
  dates: z.enum(dateOrders).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  timeUnit: z.enum(timeUnits).optional(),
  rate: z.coerce.number().min(0.001).max(100_000).optional(),
  onChange: z.stringbool().optional(),
});

function optionsOf({ query }: Request): RecordingOptions {
  const { column, ...options } = parseInput(replayQuery, query);
  return { ...options, columns: new Map(column) };
}

export async function sendSurvey(request: Request, response: Response, machine: Machine): Promise<void> {
  const options = optionsOf(request);
  response.json(
    await withUpload(request, mostMegabytes, (bytes) => thread.run("surveyRecording", [bytes, machine, options])),
  );
}

/** Answers with lines of JSON as the work goes on, and drops the work if the client goes. */
export function sendReplay(request: Request, response: Response, machine: Machine): Promise<void> {
  const options = optionsOf(request);
  const gone = new AbortController();
  response.on("close", () => gone.abort());
  function send(line: ReplayLine): void {
    if (!response.headersSent) response.type("application/x-ndjson").set("X-Accel-Buffering", "no");
    response.write(`${JSON.stringify(line)}\n`);
  }
  return withUpload(request, mostMegabytes, async (bytes) => {
    try {
      const onProgress = (percent: number) => send({ percent });
      send({ outcome: await thread.run("replayForPage", [bytes, machine, options, onProgress], gone.signal) });
    } catch (error) {
      if (!(error instanceof UserError && response.headersSent)) throw error;
      send({ error: error.text.en, text: error.text });
    }
    response.end();
  });
}
