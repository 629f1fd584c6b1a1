import type { Sample } from "../sample.js";
import { follow } from "../smoothing.js";
import { heldSeconds, lagsToCatchUp, type SpeedTrend } from "./speed-trend.js";

/** ASSUMED: a dial moves the speed by at least this share. */
const leastMove = 0.015;
/** The speed may answer a load a sample or two before its figure does. ASSUMED. */
const patienceSeconds = 0.25;
/** ASSUMED: the room that a speed has for its noise, up to a most, and for each unit of its slip; and a move that needs no patience. */
const room = { perNoise: 4, mostNoise: 0.002, perSlip: 1.3, mostSlip: 0.5, sure: 0.15, hz: 0.01 };
/** ASSUMED: a dial has come to rest after this long. Its resting speed is followed quickly until then, and slowly after. */
const resting = { seconds: 0.8, quickSeconds: 0.2, slowSeconds: 5 };

/** Tells a speed that the dial is changing from one that a load pulls down a little and lets go again. */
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
    const freeRpm = (rpm ?? 0) / (1 - Math.min(slip, room.mostSlip));
    const allowed = leastMove + room.perNoise * Math.min(speed.noise, room.mostNoise) + room.perSlip * this.#recentSlip;
    const off = Math.abs(freeRpm - this.#freeRpm);
    this.#strayedSeconds = off > allowed * this.#freeRpm ? this.#strayedSeconds + seconds : 0;
    const isMoving = this.restSeconds < resting.seconds + lagsToCatchUp * speed.lagSeconds + refreshMs / 1000;
    const strayed =
      this.#strayedSeconds > (isMoving || off > (allowed + room.sure) * this.#freeRpm ? 0 : patienceSeconds);
    if (!driven || strayed || Math.abs(hz - this.#hz) > room.hz * hz) {
      [this.#freeRpm, this.#hz, this.restSeconds, this.#strayedSeconds] = [freeRpm, hz, 0, 0];
      return true;
    }
    this.restSeconds += seconds;
    // What is left of a ramp, or of a wrong guess at the slip, must not count towards the next move.
    if (speed.steadySeconds > heldSeconds)
      this.#freeRpm = follow(this.#freeRpm, freeRpm, seconds, isMoving ? resting.quickSeconds : resting.slowSeconds);
    return isMoving;
  }
}
