/** Runs pieces of work one at a time, in the order given. One that fails does not stop the next. */
export class SerialQueue {
  #last: Promise<unknown> = Promise.resolve();

  /** `work` must not wait for later work of the same queue. */
  run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }

  /** Resolves once the work given so far has ended, well or not. */
  async settled(): Promise<void> {
    await this.#last;
  }
}
