export interface Claim {
  readonly wantedMb: number;
  /** Ends the thread. It is called only between jobs, once the share has been taken back. */
  evict(): void;
}

const sumMb = (shares: Map<Claim, number>): number => [...shares.values()].reduce((sum, mb) => sum + mb, 0);

/**
 * Shares out memory among threads. It makes no job wait, since the job may be saving a setting, or swapping the data
 * folder while no machine is watched. A job gets what is left, and `leastMb` even where that passes the total.
 */
export class MemoryBudget {
  readonly #totalMb: number;
  readonly #leastMb: number;
  readonly #working = new Map<Claim, number>();
  /** The longest idle comes first. */
  readonly #idle = new Map<Claim, number>();

  constructor(totalMb: number, leastMb: number) {
    this.#totalMb = totalMb;
    this.#leastMb = leastMb;
  }

  /** Returns the share for one job, after ending as many idle threads as it takes. `pause` or `release` must follow. */
  take(claim: Claim): number {
    this.release(claim);
    const shareMb = Math.min(claim.wantedMb, Math.max(this.#leastMb, this.#totalMb - sumMb(this.#working)));
    this.#working.set(claim, shareMb);
    for (const idle of this.#idle.keys()) {
      if (sumMb(this.#working) + sumMb(this.#idle) <= this.#totalMb) break;
      this.#idle.delete(idle);
      idle.evict();
    }
    return shareMb;
  }

  /** The job is over, and the thread lives on. */
  pause(claim: Claim): void {
    this.#idle.set(claim, this.#working.get(claim) ?? 0);
    this.#working.delete(claim);
  }

  /** The thread has ended. */
  release(claim: Claim): void {
    this.#working.delete(claim);
    this.#idle.delete(claim);
  }
}
