import type { Chance } from "./chance.js";

interface Wander {
  deviation: number;
  seconds: number;
}

interface GridModel {
  volts: Wander;
  frequency: Wander;
  /** Another machine on the same feeder is switched now and then, and moves the voltage by up to this much. */
  neighbour: { most: number; everySeconds: number };
  /** A neighbour's motor starts, or a welder strikes. */
  dip?: { most: number; everySeconds: number; mostSeconds: number };
}

/** ASSUMED, as shares of the rated values. "steady" is a workshop beside its transformer. */
const grids = {
  steady: {
    volts: { deviation: 0.005, seconds: 120 },
    frequency: { deviation: 0.0006, seconds: 60 },
    neighbour: { most: 0.012, everySeconds: 150 },
  },
  town: {
    volts: { deviation: 0.012, seconds: 300 },
    frequency: { deviation: 0.001, seconds: 60 },
    neighbour: { most: 0.015, everySeconds: 120 },
    dip: { most: 0.03, everySeconds: 600, mostSeconds: 1 },
  },
  village: {
    volts: { deviation: 0.025, seconds: 300 },
    frequency: { deviation: 0.003, seconds: 60 },
    neighbour: { most: 0.03, everySeconds: 90 },
    dip: { most: 0.06, everySeconds: 240, mostSeconds: 2 },
  },
} satisfies Record<string, GridModel>;

export type Grid = keyof typeof grids;

/** The mains, as shares of the rated voltage and frequency. */
export class Supply {
  volts = 1;
  frequency = 1;

  readonly #chance: Chance;
  #voltsOff = 0;
  #neighbourOff = 0;
  #dip = 0;
  #dipSecondsLeft = 0;

  constructor(chance: Chance) {
    this.#chance = chance;
  }

  step(grid: Grid, levelPercent: number, seconds: number): void {
    const chance = this.#chance;
    const { volts, frequency, neighbour, dip }: GridModel = grids[grid];
    if (chance.happens(seconds / neighbour.everySeconds))
      this.#neighbourOff = chance.between(-neighbour.most, neighbour.most);
    this.#dipSecondsLeft -= seconds;
    if (dip && chance.happens(seconds / dip.everySeconds)) {
      this.#dip = chance.between(0, dip.most);
      this.#dipSecondsLeft = chance.between(0, dip.mostSeconds);
    }
    this.#voltsOff = this.#wander(this.#voltsOff, volts, seconds);
    this.volts = levelPercent / 100 + this.#voltsOff + this.#neighbourOff - (this.#dipSecondsLeft > 0 ? this.#dip : 0);
    this.frequency = 1 + this.#wander(this.frequency - 1, frequency, seconds);
  }

  /** A random walk that is drawn back to zero (Ornstein and Uhlenbeck). */
  #wander(off: number, by: Wander, seconds: number): number {
    const share = seconds / by.seconds;
    return off * (1 - share) + this.#chance.noise(by.deviation * Math.sqrt(2 * share));
  }
}
