import { parentPort } from "node:worker_threads";
import { UserError } from "../../messages/user-error.js";
import type { Retention } from "../change.js";
import { releaseClosedConnections } from "./connection.js";
import { Operations } from "./operations.js";
import type { Answer, Call } from "./worker-link.js";

let operations: Operations | undefined;

function perform({ name, values }: Call): unknown {
  if (name !== "open") return operations && Reflect.apply(operations[name], operations, values);
  operations = new Operations(...(values as [string, Retention]));
  return undefined;
}

async function respond(call: Call): Promise<void> {
  let answer: Answer;
  try {
    answer = { value: perform(call) };
  } catch (error) {
    answer = error instanceof UserError ? { refusal: error.text, code: error.code } : { error };
  }
  await releaseClosedConnections();
  parentPort?.postMessage(answer);
}

let turn = Promise.resolve();
parentPort?.on("message", (call: Call) => {
  turn = turn.then(() => respond(call));
});
