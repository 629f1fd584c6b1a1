// What the estimate is told of one sample.

export interface SpeedMeasure {
  /** ln(rpm), at the rated frequency where the mains are timed. */
  logRpm: number;
  noise: number;
  timed: boolean;
  /** A drive's frequency, as a share of the rated one. */
  frequency: number;
  /** A drive may make up for the slip. */
  isHeld: boolean;
}

export interface CurrentMeasure {
  amps: number;
  ripple: number;
  /** The share by which it has just changed, and that by which the model is worse than usual. */
  unrest: number;
  doubt: number;
  /** The voltage is measured, or a drive holds it. */
  steadyVoltage: boolean;
}

/** ASSUMED: a current that has just changed by more than this share may not be done changing. */
export const mostUnrest = 0.04;
/** ASSUMED: a smooth cut's current ripples by less than this share. */
export const leastRipple = 0.035;
