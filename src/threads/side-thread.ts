import { Worker } from "node:worker_threads";
import type { Text } from "../messages/text.js";
import { UserError } from "../messages/user-error.js";
import { SerialQueue } from "./serial-queue.js";
import type { Job, Report } from "./side-worker.js";

export interface SideThreadLimits {
  longestMs: number;
  /** The most that its JavaScript heap may take. Buffers lie outside that. */
  heapMb: number;
  /** What to say of a job that passes either limit. */
  tooMuch: Text;
  /** With the one that is under way. */
  mostWaiting: number;
  /** How long the thread waits for another job before it ends and gives its memory back. */
  idleMs: number;
}

const usualLimits: SideThreadLimits = {
  longestMs: 120_000,
  heapMb: 512,
  tooMuch: { en: "This takes too much time or memory.", id: "Ini memakan terlalu banyak waktu atau memori." },
  mostWaiting: 8,
  idleMs: 15_000,
};

const busy = {
  en: "The monitor is busy with other work of this kind. Try again in a moment.",
  id: "Monitor sedang sibuk dengan pekerjaan sejenis. Coba lagi sebentar lagi.",
};
const cancelled = { en: "The work was cancelled.", id: "Pekerjaan dibatalkan." };

type Inputs<Work> = Work extends (...values: infer Values) => unknown ? Values : never;
type Result<Work> = Work extends (...values: never) => infer Value ? Awaited<Value> : never;

/**
 * Runs a module's exported functions on another thread, one at a time, so that they hold up no alarm. The thread starts
 * with the first job. Values and results are copied, so they must be plain data (a `Buffer` arrives as a `Uint8Array`);
 * a `UserError` comes back as one. A value that is a function is called on this thread, and can return nothing.
 */
export class SideThread<Module> {
  readonly load: () => Promise<Module>;
  readonly #home: string;
  readonly #limits: SideThreadLimits;
  #worker: Worker | null = null;
  readonly #jobs = new SerialQueue();
  #waiting = 0;
  #idle: NodeJS.Timeout | undefined;

  /** A file exports it as `thread`, and gives its own `import.meta.url`: the other thread loads that file, and calls `load`. */
  constructor(home: string, load: () => Promise<Module>, limits: Partial<SideThreadLimits> = {}) {
    // A test may run the sources, of which a thread needs the built file.
    this.#home = home.replace(/^(.*)\/src\/(.*)\.ts$/, "$1/dist/$2.js");
    this.load = load;
    this.#limits = { ...usualLimits, ...limits };
  }

  async run<Name extends keyof Module & string>(
    name: Name,
    values: Inputs<Module[Name]>,
    signal?: AbortSignal,
  ): Promise<Result<Module[Name]>> {
    if (this.#waiting >= this.#limits.mostWaiting) throw new UserError(busy, "unavailable");
    this.#waiting++;
    clearTimeout(this.#idle);
    try {
      return (await this.#jobs.run(() => this.#perform(name, values, signal))) as Result<Module[Name]>;
    } finally {
      if (--this.#waiting === 0) this.#idle = setTimeout(() => this.#end(), this.#limits.idleMs).unref();
    }
  }

  #start(): Worker {
    const worker = new Worker(new URL("../../dist/threads/side-worker.js", import.meta.url), {
      workerData: this.#home,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.#limits.heapMb, maxYoungGenerationSizeMb: 8 },
    });
    // Between jobs nobody else listens, and an error that nobody hears would end the service.
    return worker.on("error", () => this.#worker === worker && this.#end());
  }

  #end(): void {
    void this.#worker?.terminate();
    this.#worker = null;
  }

  async #perform(name: string, values: unknown[], signal?: AbortSignal): Promise<unknown> {
    if (signal?.aborted) throw new UserError(cancelled, "conflict");
    this.#worker ??= this.#start();
    const worker = this.#worker;
    const { longestMs, tooMuch } = this.#limits;
    const callbacks = values.flatMap((value, at) => (typeof value === "function" ? at : []));
    const job: Job = { name, callbacks, values: values.map((value, at) => (callbacks.includes(at) ? null : value)) };
    let tidy = (): void => undefined;
    return new Promise((resolve, reject) => {
      const abandon = (error: Error): void => {
        this.#end();
        reject(error);
      };
      const onAbort = (): void => abandon(new UserError(cancelled, "conflict"));
      const onError = (error: NodeJS.ErrnoException): void =>
        abandon(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new UserError(tooMuch, "too-large") : error);
      const onReport = (report: Report): void => {
        if ("callback" in report) (values[report.callback] as (...told: unknown[]) => void)(...report.values);
        else if ("refusal" in report) reject(new UserError(report.refusal, report.code));
        else resolve(report.result);
      };
      const timer = setTimeout(() => abandon(new UserError(tooMuch, "too-large")), longestMs).unref();
      tidy = () => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", onAbort);
        worker.off("message", onReport).off("error", onError).unref();
      };
      signal?.addEventListener("abort", onAbort);
      worker.on("message", onReport).on("error", onError).ref();
      worker.postMessage(job);
    }).finally(() => tidy());
  }
}
