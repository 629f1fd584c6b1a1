/** Below this share of its speed the spindle gives too few pulses to follow. */
const lowestShare = 0.12;
/** A coast must be followed down to this share, with this many readings. */
const enough = { share: 0.45, readings: 8 };
/** A free coast fits the curve to within this share of its speed, and never slows harder as it goes on. */
const free = { misfit: 0.008, hardening: 0.15 };
const mostReadings = 3000;

type Three = [number, number, number];

function determinant(a: Three, b: Three, c: Three): number {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/**
 * A spindle left to itself slows by dω/dt = −(dry + viscous · ω). The viscous part is the oil's, and doubles between a
 * summer afternoon and a winter morning; the dry part is that of bearings, seals and belts.
 */
export class Coast {
  readonly #fromMs: number;
  readonly #fromRpm: number;
  readonly #readings: { seconds: number; share: number }[] = [];
  #lastRpm = 0;

  constructor(fromMs: number, fromRpm: number) {
    this.#fromMs = fromMs;
    this.#fromRpm = fromRpm;
  }

  /** Returns false once there is no more to learn. */
  add(timeMs: number, rpm: number): boolean {
    const share = rpm / this.#fromRpm;
    if (share < lowestShare || this.#readings.length >= mostReadings) return false;
    if (rpm === this.#lastRpm) return true;
    this.#lastRpm = rpm;
    // A reading is the mean of the last revolution, so it held half a revolution ago.
    const revolutionSeconds = 60 / rpm;
    const seconds = (timeMs - this.#fromMs) / 1000 - revolutionSeconds / 2;
    if (seconds <= 0) return true;
    // Once a revolution takes a good part of the speed with it, the reading is a guess at the next pulse.
    if (((1 - share) / Math.max(seconds, revolutionSeconds)) * revolutionSeconds > 0.3 * share) return false;
    this.#readings.push({ seconds, share });
    return true;
  }

  /** The share of its speed that dry friction takes in a second; null for a stop that was braked, or too short. */
  dryRate(): number | null {
    const readings = this.#readings;
    if (readings.length < enough.readings || (readings.at(-1)?.share ?? 1) > enough.share) return null;
    // Least squares on the integral, ω = ω₀ − dry · t − viscous · ∫ω dt, which needs no noisy differences.
    let angle = 0;
    const rows = readings.map(({ seconds, share }, index) => {
      const before = readings[index - 1];
      if (before) angle += ((share + before.share) / 2) * (seconds - before.seconds);
      return { one: 1, seconds, angle, share };
    });
    const column = (name: keyof (typeof rows)[number]): Three => {
      const sum = (other: typeof name) => rows.reduce((total, row) => total + row[name] * row[other], 0);
      return [sum("one"), sum("seconds"), sum("angle")];
    };
    const [a, b, c, y] = [column("one"), column("seconds"), column("angle"), column("share")];
    const whole = determinant(a, b, c);
    const start = determinant(y, b, c) / whole;
    const dry = -determinant(a, y, c) / whole;
    const viscous = -determinant(a, b, y) / whole;
    const squares = rows.reduce(
      (sum, row) => sum + (start - dry * row.seconds - viscous * row.angle - row.share) ** 2,
      0,
    );
    const isFree = Math.sqrt(squares / rows.length) < free.misfit && viscous > -free.hardening * dry;
    return isFree && dry > 0 ? dry : null;
  }
}
