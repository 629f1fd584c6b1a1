/** ASSUMED: a speed rises or falls when it changes by this share in this time. */
const trendSeconds = 0.3;
const trendShare = 0.02;
const longestRevolutionSeconds = 10;
/** ASSUMED: a steady speed stays within this share, beyond its noise. */
const steadyShare = 0.003;
/** ASSUMED: a reading has caught up after this many times its lag. */
export const lagsToCatchUp = 1.6;
/** ASSUMED: a speed that has held for less than this may still be falling. */
export const heldSeconds = 0.5;
/** ASSUMED: a load that lets go gives back less speed than this. */
const runUpRatio = 1.2;
/** ASSUMED: the scatter against the smaller of two steps, its least weight in the mean, and its width at the most. */
const jitter = { perStep: 1.4, leastWeight: 0.05, width: 4 };

/** Which way the speed is going, and how finely it is measured. */
export class SpeedTrend {
  rising = false;
  falling = false;
  /** It gains faster than a load that lets go can explain. */
  runningUp = false;
  /** For how long the speed has stayed within its noise. */
  steadySeconds = 0;
  /** The reading's scatter or coarseness, as a share of the speed. Infinite for one that has never changed, such as a set speed. */
  noise = Number.POSITIVE_INFINITY;
  /** How far the reading trails the spindle: it is the mean of a revolution, renewed with each pulse. */
  lagSeconds = 0;
  /** How long that revolution took, and how long ago it ended. */
  revolutionSeconds = 0;
  ageSeconds = 0;

  readonly #magnets: number;
  #lastRpm: number | null = null;
  #lastStep = 0;
  #jitters = 0;
  #jitter = 0;
  #finestStep = Number.POSITIVE_INFINITY;
  #heldSeconds = 0;
  #steadyRpm = 0;
  #earlierRpm = 0;
  #recentRpm = 0;
  #recentAge = 0;

  constructor(magnets: number) {
    this.#magnets = magnets;
  }

  /** It has held for longer than the reading trails the spindle. */
  get isSteady(): boolean {
    return this.steadySeconds > trendSeconds + lagsToCatchUp * this.lagSeconds;
  }

  /** After a gap, the next speed is compared with none before it. */
  forget(): void {
    this.#lastRpm = null;
  }

  update(rpm: number, seconds: number): void {
    if (this.#lastRpm === null) {
      this.#earlierRpm = this.#recentRpm = rpm;
      this.#steadyRpm = this.#lastStep = 0;
    } else if (rpm > 0 && rpm !== this.#lastRpm) this.#followNoise(rpm / (this.#lastRpm || rpm) - 1);
    this.revolutionSeconds = rpm > 0 ? Math.min(longestRevolutionSeconds, 60 / rpm) : 0;
    const pulseSeconds = this.revolutionSeconds / this.#magnets;
    this.ageSeconds = rpm === this.#lastRpm ? Math.min(pulseSeconds, this.ageSeconds + seconds) : 0;
    this.#heldSeconds = rpm === this.#lastRpm ? this.#heldSeconds + seconds : 0;
    if (this.#heldSeconds > pulseSeconds + 2 * trendSeconds + seconds) this.#lastStep = 0;
    this.lagSeconds = (this.revolutionSeconds + pulseSeconds) / 2;
    this.#lastRpm = rpm;

    const tolerance = steadyShare + jitter.width * (this.noise < trendShare / 2 ? this.noise : 0);
    if (Math.abs(rpm - this.#steadyRpm) < tolerance * rpm) this.steadySeconds += seconds;
    else [this.#steadyRpm, this.steadySeconds] = [rpm, 0];

    // The trend is against the speed of 0.3 to 0.6 s ago, which is long enough to stand clear of the noise.
    this.#recentAge += seconds;
    if (this.#recentAge >= trendSeconds) {
      this.#earlierRpm = this.#recentRpm;
      this.#recentRpm = rpm;
      this.#recentAge = 0;
    }
    this.rising = rpm > this.#earlierRpm * (1 + trendShare);
    this.runningUp = rpm > this.#earlierRpm * runUpRatio;
    this.falling = rpm < this.#earlierRpm * (1 - trendShare);
  }

  /** Only a step that turns back counts, so a ramp is no noise; a geometric mean shrugs off the odd jump. */
  #followNoise(step: number): void {
    if (step * this.#lastStep < 0) {
      const size = jitter.perStep * Math.min(Math.abs(step), Math.abs(this.#lastStep), trendShare);
      const weight = Math.max(jitter.leastWeight, 1 / ++this.#jitters);
      this.#jitter = weight === 1 ? size : this.#jitter * (size / this.#jitter) ** weight;
    }
    this.#finestStep = Math.min(this.#finestStep, Math.abs(step) || this.#finestStep);
    this.noise = Math.max(this.#jitter, this.#finestStep / 2);
    this.#lastStep = step;
  }
}
