import { clock } from "../../clock/clock.js";

/** So many messages in a row, and then one for each gap. */
export interface Limit {
  burst: number;
  gapMs: number;
  /** The last of the burst, which only an urgent message may use. */
  reserve?: number;
}

/** How many messages may go now, under several limits at once. */
export class Allowance {
  readonly #buckets: (Limit & { left: number })[];
  #countedAt = clock.monotonicMs();

  constructor(limits: Limit[]) {
    this.#buckets = limits.map((limit) => ({ ...limit, left: limit.burst }));
  }

  /** The time until `count` messages may go; 0 if they may now. */
  waitMs(urgent: boolean, count = 1): number {
    this.#refill();
    const waits = this.#buckets.map(({ left, gapMs, reserve = 0 }) => (count + (urgent ? 0 : reserve) - left) * gapMs);
    return Math.max(0, ...waits);
  }

  spend(): void {
    this.#refill();
    for (const bucket of this.#buckets) bucket.left--;
  }

  #refill(): void {
    const now = clock.monotonicMs();
    for (const bucket of this.#buckets) {
      bucket.left = Math.min(bucket.burst, bucket.left + (now - this.#countedAt) / bucket.gapMs);
    }
    this.#countedAt = now;
  }
}
