import type { Sample } from "../sample.js";
import { follow } from "../smoothing.js";
import type { SpeedTrend } from "./speed-trend.js";

const leastMove = 0.015;
/** The speed may answer a load a sample or two before its figure does. */
const patienceSeconds = 0.25;

/** Tells a speed that is being set from one that a load pulls down a little and lets go again. */
export class DialWatch {
  restSeconds = 0;
  /** The speed with no load, and the frequency, at which the dial last rested. */
  #freeRpm = 0;
  #hz = 0;
  #strayedSeconds = 0;
  #recentSlip = 0;

  /** `slip` is the share of its speed that the load should cost the spindle. It may truly cost none, or twice that. */
  moves(sample: Sample, seconds: number, driven: boolean, slip: number, speed: Readonly<SpeedTrend>): boolean {
    const { rpm, hz = 0, refreshMs = 0 } = sample;
    this.#recentSlip = Math.max(slip, follow(this.#recentSlip, slip, seconds, 1 + 2 * speed.lagSeconds));
    const freeRpm = (rpm ?? 0) / (1 - Math.min(slip, 0.5));
    const room = leastMove + 4 * Math.min(speed.noise, 0.002) + 1.3 * this.#recentSlip;
    const off = Math.abs(freeRpm - this.#freeRpm);
    this.#strayedSeconds = off > room * this.#freeRpm ? this.#strayedSeconds + seconds : 0;
    const isMoving = this.restSeconds < 0.8 + 1.6 * speed.lagSeconds + refreshMs / 1000;
    const strayed = this.#strayedSeconds > (isMoving || off > (room + 0.15) * this.#freeRpm ? 0 : patienceSeconds);
    if (!driven || strayed || Math.abs(hz - this.#hz) > 0.01 * hz) {
      [this.#freeRpm, this.#hz, this.restSeconds, this.#strayedSeconds] = [freeRpm, hz, 0, 0];
      return true;
    }
    this.restSeconds += seconds;
    // What is left of a ramp, or of a wrong guess at the slip, must not count towards the next move.
    if (speed.steadySeconds > 0.5) this.#freeRpm = follow(this.#freeRpm, freeRpm, seconds, isMoving ? 0.2 : 5);
    return isMoving;
  }
}
