import { openReading } from "../machine/levers.js";
import type { Machine } from "../machine/machine.js";
import { fullScaleCounts } from "../sources/board/wire.js";
import type { Extras, Frame } from "../sources/source.js";
import type { Chance } from "./chance.js";
import type { Condition } from "./condition.js";

/** The board sends a frame this often. */
export const stepSeconds = 0.1;
const magnetErrorTurns = 3 / 360;
/** The currents whose cycles the firmware times, and how well. */
const timing = { leastCounts: 4, leastHz: 40, mostHz: 70, jitter: 0.0003 };
const bandgapCountsAtOneVolt = 1.1 * 1024;

/** The magnets, clamp and ladders, read as the firmware reads them. */
export class Sensors {
  readonly #machine: Machine;
  readonly #condition: Condition;
  readonly #chance: Chance;
  /** The share of a revolution from each magnet to the next. */
  readonly #spacings: number[];
  #magnet = 0;
  #revolutionsToMagnet = 0.1;
  #seq = 0;
  #nowUs: number;
  #pulses = 0;
  #edgeUs = 0;
  #ampsSquaredSeconds = 0;

  constructor(machine: Machine, condition: Condition, chance: Chance) {
    const { magnets } = machine.sensors;
    const errors = Array.from(
      { length: magnets },
      () => chance.between(-1, 1) * Math.min(magnetErrorTurns, 0.1 / magnets),
    );
    this.#machine = machine;
    this.#condition = condition;
    this.#chance = chance;
    this.#spacings = errors.map((error, index) => 1 / magnets + (errors[(index + 1) % magnets] ?? 0) - error);
    this.#nowUs = Math.floor(chance.between(0, 2 ** 32));
  }

  /** Lets a part of a frame's time pass. `strayPerSecond` is the rate of pulses that no magnet made. */
  watch(rpm: number, amps: number, strayPerSecond: number, seconds: number): void {
    const us = seconds * 1e6 * (1 + this.#condition.clockError);
    const revolutions = (rpm / 60) * seconds;
    if (strayPerSecond > 0 && this.#chance.happens(strayPerSecond * seconds)) this.#pulse(0);
    while (revolutions > this.#revolutionsToMagnet) {
      this.#pulse((us * this.#revolutionsToMagnet) / revolutions);
      this.#revolutionsToMagnet += this.#spacings[this.#magnet] ?? 1;
      this.#magnet = (this.#magnet + 1) % this.#spacings.length;
    }
    this.#revolutionsToMagnet -= revolutions;
    this.#nowUs += us;
    this.#ampsSquaredSeconds += amps * amps * seconds;
  }

  /** Ends a frame. `hz` is the current's frequency. */
  read(levers: readonly (string | null)[], hz: number): Frame {
    const { boardVolts, oldFirmware } = this.#condition;
    const amps = Math.sqrt(this.#ampsSquaredSeconds / stepSeconds) * (1 + this.#chance.noise(0.008));
    this.#ampsSquaredSeconds = 0;
    this.#seq = (this.#seq + 1) & 0xffff;
    const signal = (amps / this.#machine.sensors.ampsPerCount) * (5 / boardVolts);
    const counts = Math.sqrt(signal ** 2 + this.#chance.between(0.3, 0.8) ** 2);
    return {
      seq: this.#seq,
      nowUs: this.#nowUs >>> 0,
      pulses: this.#pulses,
      edgeUs: this.#edgeUs,
      rms: Math.round(100 * Math.min(counts, 1.2 * fullScaleCounts)),
      clipped: counts > fullScaleCounts,
      levers: [this.#ladder(0, levers), this.#ladder(1, levers), this.#ladder(2, levers)],
      extras: oldFirmware ? undefined : this.#extras(signal > timing.leastCounts ? hz : 0),
    };
  }

  #extras(hz: number): Extras {
    const { boardVolts, bandgapError, clockError } = this.#condition;
    const timed = hz >= timing.leastHz && hz <= timing.mostHz;
    const bandgapCounts = Math.round(
      bandgapCountsAtOneVolt / boardVolts / (1 + bandgapError) + this.#chance.noise(0.4),
    );
    return {
      supplyMv: Math.round((1000 * bandgapCountsAtOneVolt) / bandgapCounts),
      mainsNs: timed ? Math.round((1e9 / hz) * (1 + clockError + this.#chance.noise(timing.jitter))) : 0,
      refused: 0,
    };
  }

  #pulse(afterUs: number): void {
    this.#pulses = (this.#pulses + 1) >>> 0;
    this.#edgeUs = (this.#nowUs + afterUs) >>> 0;
  }

  #ladder(index: number, levers: readonly (string | null)[]): number {
    const position = this.#machine.levers[index]?.positions.find(({ name }) => name === levers[index]);
    if (!position || !this.#machine.sensors.levers) return openReading;
    return Math.min(openReading, Math.max(0, Math.round(position.reading + this.#chance.noise(2))));
  }
}
