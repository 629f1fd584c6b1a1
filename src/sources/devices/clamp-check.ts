/** ASSUMED: two of a meter's readings, and then some. */
const steadyMs = 3000;
/** ASSUMED, as are the shares below. */
const steadyShare = 0.1;
const agreeShare = 0.15;
/** Alone, a clamp that reads low could clear a true alarm, and one that reads far too high would raise false ones. */
const usableRatio = { least: 1 - agreeShare, most: 1.3 };
/** Below this, a clamp shows mostly noise: users report 0.1 to 0.5 A with nothing on. */
export const leastAmps = 0.6;

const isNearOne = (ratio: number | null): ratio is number => ratio !== null && Math.abs(ratio - 1) <= agreeShare;

/**
 * How a board's clamp reads against a meter or a drive, judged whenever the current holds still. The board may have
 * no clamp, or one that was never calibrated.
 */
export class ClampCheck {
  #held = { amps: 0, sinceMs: Number.NEGATIVE_INFINITY };
  #showedCurrent = false;
  #ratio: number | null = null;
  /** As it was when the device's figures last changed, so that a device which sticks can't discredit the clamp. */
  #provenRatio: number | null = null;
  #changedMs = Number.NaN;

  follow(clampAmps: number, timeMs: number): void {
    if (Math.abs(clampAmps - this.#held.amps) > steadyShare * this.#held.amps) {
      this.#held = { amps: clampAmps, sinceMs: timeMs };
    }
    this.#showedCurrent ||= clampAmps > leastAmps;
  }

  /** `changedMs` is when the device's figures last changed. */
  compare(clampAmps: number, deviceAmps: number, timeMs: number, changedMs: number): void {
    if (changedMs !== this.#changedMs) [this.#provenRatio, this.#changedMs] = [this.#ratio, changedMs];
    if (timeMs - this.#held.sinceMs >= steadyMs && Math.max(clampAmps, deviceAmps) > leastAmps) {
      this.#ratio = clampAmps / deviceAmps;
    }
  }

  get agrees(): boolean {
    return isNearOne(this.#ratio);
  }

  /** What the clamp should read beside a device's current; null unless it has agreed with that device. */
  expectedAmps(deviceAmps: number): number | null {
    return isNearOne(this.#provenRatio) ? this.#provenRatio * deviceAmps : null;
  }

  /** Whether the clamp can take the place of a device that is silent, or that `repeats`. */
  standsIn(repeats: boolean): boolean {
    const ratio = repeats ? this.#provenRatio : this.#ratio;
    return ratio === null ? this.#showedCurrent : ratio >= usableRatio.least && ratio <= usableRatio.most;
  }
}
