import type { Hardware } from "../hardware.js";
import { follow } from "../smoothing.js";
import type { Signs } from "./signs.js";
import type { SpeedTrend } from "./speed-trend.js";

/** A speed reading that only lacks its pulses falls to zero within the time of this many. ASSUMED. */
const pulsesToZero = 4.5;
/** ASSUMED: less than this share of rated torque may be only the mains, rising as the clutch is thrown out. */
export const leastClutchTorque = 0.42;
/** ASSUMED: a speed has fallen below this share; a fall is slow beyond this time; a current has risen by this ratio. */
const fall = { share: 0.95, seconds: 0.3, ampsRise: 1.06 };

type Run = Record<"locked" | "heavy" | "hasDrive" | "turning" | "driven", boolean> & { speed: Readonly<SpeedTrend> };

/**
 * Tells a belt or a clutch that slips to a halt from a speed sensor that dies, a clutch thrown out and a jam. In a slip
 * the motor is loaded but still turns, and either its current rose as the speed fell, or the speed fell slowly.
 */
export class HaltWatch {
  slipped = false;
  readonly #machine: Hardware;
  /** As the spindle last ran. The current trails, so that it is that from before the fall. */
  #rpm = 0;
  #amps = 0;
  #fallSeconds = 0;
  #lastRpm = 0;
  #pulsedSlowly = false;

  constructor(machine: Hardware) {
    this.#machine = machine;
  }

  update({ rpm, amps, seconds, load }: Signs, isOn: boolean, run: Readonly<Run>): void {
    const { kind, sensors } = this.#machine;
    const isJammed = run.locked || (run.hasDrive && run.heavy);
    // A CNC drive holds its spindle still under load.
    if (rpm === null || !isOn || isJammed || kind === "variable") {
      this.slipped = false;
      this.#rpm = 0;
    } else if (run.turning) {
      const { steadySeconds, lagSeconds } = run.speed;
      this.slipped = false;
      if (run.driven && (rpm > fall.share * this.#rpm || steadySeconds > 1 + lagSeconds)) {
        this.#amps = this.#rpm === 0 ? amps : follow(this.#amps, amps, seconds, 1 + lagSeconds);
        this.#rpm = Math.max(rpm, follow(this.#rpm, rpm, seconds, 2));
        this.#fallSeconds = 0;
        this.#pulsedSlowly = false;
      } else {
        this.#fallSeconds += seconds;
        // A reading that waits for a pulse falls with every sample. One that holds has had its pulse.
        this.#pulsedSlowly ||= rpm < fall.share * this.#rpm && rpm >= this.#lastRpm;
      }
      this.#lastRpm = rpm;
    } else if (this.#rpm > 0) {
      const slowly =
        this.#pulsedSlowly || this.#fallSeconds > fall.seconds + (pulsesToZero * 60) / (this.#rpm * sensors.magnets);
      const isLoaded = load.cutting && (!this.#machine.clutch || load.torque > leastClutchTorque);
      this.slipped = isLoaded && (this.slipped || slowly || amps > fall.ampsRise * this.#amps);
      // Only the moment of the halt can tell: a current that rises later may be a cut on a dead sensor.
      if (!this.slipped) this.#rpm = 0;
    }
  }
}
