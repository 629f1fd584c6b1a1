import { follow } from "../smoothing.js";
import { RevolutionMean } from "./revolution-mean.js";

/** ASSUMED: a frequency that jitters by the first share is smoothed over a second, and none over more than the last. */
const hzJitter = { perSecond: 0.0004, most: 0.001, seconds: 0.5, leastSeconds: 0.01 };
/** ASSUMED: not even a generator is further off its frequency than this share. */
const mostMainsDrift = 0.09;

/** The mains frequency over the revolution that the speed stands for. */
export class Mains {
  /** As a share of the rated frequency; 1 until it has been timed. */
  share = 1;
  isTimed = false;

  readonly #ratedHz: number;
  readonly #hz = new RevolutionMean();
  #lastHz = 0;
  #jitter = 0;

  constructor(ratedHz: number) {
    this.#ratedHz = ratedHz;
  }

  couldBe(hz = 0): boolean {
    return Math.abs(hz / this.#ratedHz - 1) < mostMainsDrift;
  }

  forget(): void {
    this.#hz.forget();
    this.share = 1;
    this.isTimed = false;
  }

  /** The board times the mains by the current's crossings, which an interrupted cut shifts to and fro. */
  add(hz: number, seconds: number, revolutionSeconds: number, ageSeconds: number): void {
    this.#hz.add(hz, seconds, revolutionSeconds, ageSeconds);
    const jitter = this.isTimed ? Math.min(hzJitter.most, Math.abs(hz / this.#lastHz - 1)) : 0;
    this.#jitter = follow(this.#jitter, jitter, seconds, hzJitter.seconds);
    this.#lastHz = hz;
    const share = this.#hz.mean / this.#ratedHz;
    const smoothing = hzJitter.leastSeconds + (this.#jitter / hzJitter.perSecond) ** 2;
    this.share = follow(this.isTimed ? this.share : share, share, seconds, smoothing);
    this.isTimed = true;
  }
}
