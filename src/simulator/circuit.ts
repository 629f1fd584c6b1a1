import type { Motor } from "../design/model.js";

export type Plate = Pick<Motor, "ratedKw" | "ratedRpm" | "synchronousRpm" | "ratedAmps" | "noLoadAmps">;

/** How one motor differs from others with the same plate. Each is 1 for the usual motor. */
export interface MotorTraits {
  /** How far into saturation its iron is worked. */
  saturation: number;
  /** Its slip at rated load, over the plate's. */
  slip: number;
  /** From 0, cold, to 1, as hot as when its plate was measured. It then warms and cools; left out, it stays hot. */
  warmth?: number;
}

/**
 * What makes the field: three wires make one that rotates. Two wires, or one winding, make one that only pulses,
 * which is half a field each way round. A start winding cancels the pull of the half that turns backwards.
 */
export type Field = "rotating" | "pulsing" | "assisted";

// The measured 2.2 kW motor of Qu, Ranta, Hinkkanen and Luomi (IEEE Trans. Ind. Appl., 2012), per unit of 392 V and
// 4.8 A. Its stator resistance and leakage are scaled to other plates by the two rules in the constructor.
const measured = { slip: 0.0433, stator: 0.0785, rotor: 0.053, leakage: 0.1532, loadCurrent: 0.808, knee: 0.856 };
/** Assumed: about 3 % of the rated volt-amperes heat the iron. */
const ironConductance = 0.03;
/** Copper and aluminium gain 0.4 % a kelvin, and a cold motor is ASSUMED to be 60 K below a hot one. */
const coldResistance = 0.8;
/** ASSUMED to be enough for the flux to settle. */
const settlingRounds = 12;

/** Where a rising function passes zero, between two positive bounds. */
function rootOf(rising: (value: number) => number, low: number, high: number): number {
  const middle = Math.sqrt(low * high);
  if (high / low < 1.000_01) return middle;
  return rising(middle) > 0 ? rootOf(rising, low, middle) : rootOf(rising, middle, high);
}

/**
 * A cage motor's Γ equivalent circuit with a saturating main flux, fitted to a plate. Voltage, frequency, current and
 * torque are shares of their rated values, and speed is a share of the rated synchronous speed.
 */
export class Circuit {
  current = 0;
  torque = 0;
  /** The forward torque over the slip that makes it. */
  stiffness = 0;

  readonly #traits: MotorTraits;
  readonly #ratedField: Field;
  readonly #plateSlip: number;
  readonly #idleCurrent: number;
  readonly #stator: number;
  readonly #leakage: number;
  /** Deep bars give even a motor of little slip a useful torque at rest. */
  readonly #leastRotorAtRest: number;
  #fitted: MotorTraits = { saturation: 0, slip: 0 };
  #rotor: number;
  #magnetising = 1;
  #torqueScale = 1;
  #flux = 1;
  /** Of both windings, over that of the hot motor. */
  #resistance = 1;

  /** `traits` may change later, and the circuit is then fitted again. */
  constructor(plate: Plate, traits: MotorTraits, field: Field) {
    const slip = Math.max(0.002, 1 - plate.ratedRpm / plate.synchronousRpm);
    const idleCurrent = plate.noLoadAmps / plate.ratedAmps;
    // A pulsing field meets each impedance twice, once for each half.
    const share = field === "rotating" ? 1 : 0.5;
    // Stator and rotor losses go together, and the pull-out torque is much the same in motors of any size.
    this.#stator = share * Math.min(0.1, (measured.stator * slip) / measured.slip);
    this.#leakage = (share * measured.leakage * measured.loadCurrent) / Math.sqrt(1 - Math.min(0.8, idleCurrent ** 2));
    this.#leastRotorAtRest = share * measured.rotor;
    this.#rotor = slip;
    this.#traits = traits;
    this.#ratedField = field;
    this.#plateSlip = slip;
    this.#idleCurrent = idleCurrent;
  }

  /** Finds the magnetising and rotor branches that give the plate's idle and rated currents. */
  #fit(): void {
    this.#fitted = { saturation: this.#traits.saturation, slip: this.#traits.slip };
    this.#torqueScale = this.#resistance = 1;
    const [slip, field] = [this.#plateSlip, this.#ratedField];
    const ratedSpeed = 1 - slip * this.#fitted.slip;
    const hotCurrent = (speed: number): number => {
      for (let round = 0; round < settlingRounds; round++) this.#solve(1, 1, speed, field);
      return this.current;
    };
    for (let round = 0; round < 3; round++) {
      const idleExcess = (magnetising: number): number => {
        this.#magnetising = magnetising;
        return hotCurrent(1) - this.#idleCurrent;
      };
      const ratedShortfall = (rotor: number): number => {
        this.#rotor = rotor;
        return 1 - hotCurrent(ratedSpeed);
      };
      rootOf(idleExcess, 0.001, 2);
      rootOf(ratedShortfall, 0.1 * slip, 20 * slip);
    }
    this.#torqueScale = (1 - slip) / ratedSpeed / this.torque;
  }

  /** The steady state. */
  settle(volts: number, frequency: number, speed: number, field: Field): this {
    for (let round = 0; round < settlingRounds; round++) this.follow(volts, frequency, speed, field);
    return this;
  }

  /** One step towards the steady state. The flux hardly depends on itself, so one step follows a running motor. */
  follow(volts: number, frequency: number, speed: number, field: Field): void {
    if (this.#traits.saturation !== this.#fitted.saturation || this.#traits.slip !== this.#fitted.slip) this.#fit();
    this.#resistance = 1 - (1 - coldResistance) * (1 - (this.#traits.warmth ?? 1));
    this.#solve(volts, frequency, speed, field);
  }

  #solve(volts: number, frequency: number, speed: number, field: Field): void {
    const stator = this.#stator * this.#resistance;
    const slip = frequency - speed;
    // The main inductance is L / (1 + (βψ)⁷). Multiplied out, since a power costs as much as all the rest.
    const bend = measured.knee * this.#fitted.saturation * this.#flux;
    const bendCubed = bend * bend * bend;
    const lagging = (this.#magnetising * (1 + bendCubed * bendCubed * bend)) / frequency;
    const pull = this.#pull(slip);
    const conductance = ironConductance + (pull * slip) / frequency;
    const susceptance = lagging + this.#rotorSusceptance(slip, pull) / frequency;
    const admittanceSquared = conductance ** 2 + susceptance ** 2;
    let resistance = stator + conductance / admittanceSquared;
    let reactance = susceptance / admittanceSquared;

    let backward = 0;
    if (field !== "rotating") {
      const backSlip = frequency + speed;
      const backPull = this.#pull(backSlip);
      const backConductance = ironConductance + (backPull * backSlip) / frequency;
      const backSusceptance = lagging + this.#rotorSusceptance(backSlip, backPull) / frequency;
      const backSquared = backConductance ** 2 + backSusceptance ** 2;
      resistance += stator + backConductance / backSquared;
      reactance += backSusceptance / backSquared;
      if (field === "pulsing") backward = (backPull * backSlip * admittanceSquared) / backSquared;
    }

    this.current = volts / Math.sqrt(resistance ** 2 + reactance ** 2);
    this.#flux = this.current / Math.sqrt(admittanceSquared) / frequency;
    const scale = this.#torqueScale * this.#flux ** 2;
    this.stiffness = scale * pull;
    this.torque = scale * (pull * slip - backward);
  }

  #rotorAt(slip: number): number {
    const deepBars = Math.max(0, this.#leastRotorAtRest - this.#rotor) * Math.min(1, slip * slip);
    return (this.#rotor + deepBars) * this.#resistance;
  }

  /** The rotor's working current, for each unit of flux and of slip. */
  #pull(slip: number): number {
    const rotor = this.#rotorAt(slip);
    return rotor / (rotor ** 2 + (slip * this.#leakage) ** 2);
  }

  #rotorSusceptance(slip: number, pull: number): number {
    return (pull * slip * slip * this.#leakage) / this.#rotorAt(slip);
  }
}
