import type { Cut, Reading } from "../events.js";

/** Shorter than this is a touch of the tool or noise; a shorter pause is part of the same cut. ASSUMED. */
const leastSeconds = 1;

/** Powers are counted in bins of this relative width, so that a cut of any length takes little memory. ASSUMED. */
const binShare = 0.005;

/** What tells one cut from another, and how hard it was. */
export interface CutShape extends Pick<Cut, "gear" | "seconds"> {
  rpm: number | null;
  /** The median power above idle, which neither the tool's entry nor a knock moves. */
  workKw: number;
}

/** Gathers readings into cuts. */
export class Cuts {
  readonly #onCut: (cut: Cut, shape: CutShape) => void;
  #open: Cut | null = null;
  #pauseSeconds = 0;
  #meanRpm: number | null = null;
  readonly #secondsByBin = new Map<number, number>();

  constructor(onCut: (cut: Cut, shape: CutShape) => void) {
    this.#onCut = onCut;
  }

  get underWay(): Readonly<Cut> | null {
    return this.#open && this.#open.seconds >= leastSeconds ? this.#open : null;
  }

  add(reading: Reading, seconds: number, idleKw: number): void {
    if (reading.state !== "cutting") {
      this.#pauseSeconds += seconds;
      if (reading.state !== "idle" || this.#pauseSeconds >= leastSeconds) this.end();
      return;
    }
    const { at, gear } = reading;
    const powerKw = reading.powerKw ?? 0;
    const loadPercent = reading.loadPercent ?? 0;
    this.#open ??= { at, gear, seconds: 0, meanKw: 0, peakKw: 0, meanLoadPercent: 0, peakLoadPercent: 0 };
    this.#pauseSeconds = 0;
    const cut = this.#open;
    cut.seconds += seconds;
    const weight = cut.seconds > 0 ? seconds / cut.seconds : 1;
    cut.gear = gear ?? cut.gear;
    cut.meanKw += weight * (powerKw - cut.meanKw);
    cut.meanLoadPercent += weight * (loadPercent - cut.meanLoadPercent);
    cut.peakKw = Math.max(cut.peakKw, powerKw);
    cut.peakLoadPercent = Math.max(cut.peakLoadPercent, loadPercent);
    this.#meanRpm = reading.rpm && (this.#meanRpm ?? reading.rpm) * (1 - weight) + weight * reading.rpm;
    const bin = Math.round(Math.log(Math.max(powerKw - idleKw, 0.001)) / binShare);
    this.#secondsByBin.set(bin, (this.#secondsByBin.get(bin) ?? 0) + seconds);
  }

  end(): void {
    const cut = this.#open;
    if (!cut) return;
    const { gear, seconds } = cut;
    this.#open = null;
    if (seconds >= leastSeconds)
      this.#onCut(cut, { gear, seconds, rpm: this.#meanRpm, workKw: this.#medianKw(seconds) });
    this.#secondsByBin.clear();
    this.#meanRpm = null;
  }

  #medianKw(seconds: number): number {
    let below = 0;
    for (const [bin, spent] of [...this.#secondsByBin].sort(([a], [b]) => a - b)) {
      below += spent;
      if (below >= seconds / 2) return Math.exp(bin * binShare);
    }
    return 0;
  }
}
