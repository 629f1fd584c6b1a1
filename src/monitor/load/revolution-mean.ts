import { follow } from "../smoothing.js";

/** Enough for a revolution at 10 rpm, sampled ten times a second. */
const keptSamples = 128;
/** ASSUMED: long enough to see a few beats of the slowest interrupted cut. */
const rippleSeconds = 1;
/** ASSUMED: a speed answers a load within this time. */
const recentSeconds = 0.3;

/** A signal's mean over the revolution of the spindle that the speed reading stands for, so that the two can be compared. */
export class RevolutionMean {
  mean = 0;
  /** The size of the steps that turn back, as a share of the signal. A ramp or a single step is no ripple. */
  ripple = 0;
  /** The share by which the last value differs from the mean, or from the values just before. */
  unrest = 0;

  readonly #values = new Float64Array(keptSamples);
  readonly #spans = new Float64Array(keptSamples);
  #count = 0;
  #last = 0;
  #recent = 0;
  #lastStep = 0;

  forget(): void {
    this.#count = this.ripple = this.#lastStep = 0;
  }

  /** The revolution took `revolutionSeconds`, and ended `ageSeconds` ago. */
  add(value: number, seconds: number, revolutionSeconds: number, ageSeconds: number): void {
    const step = this.#count > 0 && value > 0 ? (value - this.#last) / value : 0;
    const turnedBack = step * this.#lastStep < 0 ? Math.min(Math.abs(step), Math.abs(this.#lastStep)) : 0;
    this.ripple = follow(this.ripple, turnedBack, seconds, rippleSeconds);
    this.#recent = this.#count > 0 ? follow(this.#recent, this.#last, seconds, recentSeconds) : value;
    this.#last = value;
    this.#lastStep = step;
    this.#values[this.#count % keptSamples] = value;
    this.#spans[this.#count++ % keptSamples] = seconds;

    const oldest = Math.max(0, this.#count - keptSamples);
    const end = ageSeconds + revolutionSeconds;
    let sum = 0;
    let weight = 0;
    for (let index = this.#count - 1, back = 0; index >= oldest && back < end; index--) {
      const span = this.#spans[index % keptSamples] as number;
      const shared = Math.max(0, Math.min(back + span, end) - Math.max(back, ageSeconds));
      sum += shared * (this.#values[index % keptSamples] as number);
      weight += shared;
      back += span;
    }
    this.mean = weight > 0 ? sum / weight : value;
    this.unrest = Math.max(Math.abs(value / this.#recent - 1), Math.abs(value / this.mean - 1));
  }
}
