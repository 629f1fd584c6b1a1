// The other end of a `SideThread`. Any error but a `UserError` ends this thread, and the next job gets a fresh one.
import { parentPort, workerData } from "node:worker_threads";
import type { Text } from "../messages/text.js";
import { UserError, type UserErrorCode } from "../messages/user-error.js";

export interface Job {
  name: string;
  values: unknown[];
  /** Which of the values stand for functions. */
  callbacks: number[];
}

export type Report =
  { result: unknown } | { refusal: Text; code: UserErrorCode } | { callback: number; values: unknown[] };

const work = await (await import(workerData)).thread.load();
const report = (message: Report): void => parentPort?.postMessage(message);

parentPort?.on("message", async ({ name, values, callbacks }: Job) => {
  for (const callback of callbacks) values[callback] = (...told: unknown[]) => report({ callback, values: told });
  try {
    report({ result: await work[name](...values) });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    report({ refusal: error.text, code: error.code });
  }
});
