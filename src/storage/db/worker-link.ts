import { Worker } from "node:worker_threads";
import type { Text } from "../../messages/text.js";
import { UserError, type UserErrorCode } from "../../messages/user-error.js";
import type { Operations } from "./operations.js";

type Calls = Pick<Operations, keyof Operations> & { open(...values: ConstructorParameters<typeof Operations>): void };

export interface Call {
  name: keyof Calls;
  values: unknown[];
}

export type Answer = { value: unknown } | { refusal: Text; code: UserErrorCode } | { error: unknown };

const ended: Text = {
  en: "Nothing is being stored: the store has stopped. Restart the service.",
  id: "Tidak ada yang sedang disimpan: penyimpanan berhenti. Mulai ulang layanan.",
};

/** The worker thread, seen from the main one. It answers calls in the order that they were made. */
export class WorkerLink {
  // By way of the package's root, so that the built file is found from the sources too.
  readonly #worker = new Worker(new URL("../../../dist/storage/db/worker.js", import.meta.url), {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 3 },
  });
  readonly #waiting: ((answer: Answer) => void)[] = [];
  #ended = false;
  #waitingSince = 0;

  constructor() {
    this.#worker.on("message", (answer: Answer) => {
      this.#waitingSince = performance.now();
      this.#waiting.shift()?.(answer);
    });
    this.#worker.on("error", (error) => this.#end({ error }));
    this.#worker.on("exit", () => this.#end({ refusal: ended, code: "unavailable" }));
  }

  call<Name extends keyof Calls>(name: Name, ...values: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw new UserError(ended, "unavailable");
      this.#worker.postMessage({ name, values } satisfies Call);
      if (this.#waiting.length === 0) this.#waitingSince = performance.now();
      this.#waiting.push((answer) => {
        if ("value" in answer) resolve(answer.value as ReturnType<Calls[Name]>);
        else reject("refusal" in answer ? new UserError(answer.refusal, answer.code) : answer.error);
      });
    });
  }

  /** How long the present call has gone unanswered. */
  silentMs(): number {
    return this.#waiting.length > 0 ? performance.now() - this.#waitingSince : 0;
  }

  async close(): Promise<void> {
    await this.call("close").catch(() => {});
    await this.#worker.terminate();
  }

  #end(answer: Answer): void {
    this.#ended = true;
    for (const settle of this.#waiting.splice(0)) settle(answer);
  }
}
