import type { Machine } from "../machine/machine.js";
import type { MotorTraits } from "./circuit.js";
import type { Grid } from "./supply.js";

/** What the machine file does not say about a simulated machine. Any of it may be changed while the machine runs. */
export interface Condition extends MotorTraits {
  /** In percent of the motor's rated voltage. The supply wanders about it. */
  mainsPercent: number;
  grid: Grid;
  /** The machinist takes work as it comes, of every operation. Otherwise it is the demo's short, even passes. */
  unscripted: boolean;
  /** The share of unscripted operations that are too heavy for their gear. */
  tooHeavyShare: number;
  /** The share of its speed that the belt loses for each kW that it carries at rated speed. More when slack. */
  beltCreepPerKw: number;
  /** The torque at which the belt slides, over the motor's rated torque. Less when slack. */
  beltGrip: number;
  /** The friction of bearings, seals and oil, over the usual. */
  drag: number;
  /** Running warms the oil towards 20 °C above the shop, and rest cools it to the shop's. */
  oilC: number;
  shopC: number;
  /** The inertia of chuck and work, over the usual. */
  chuckInertia: number;
  /** Whether the machinist brakes the spindle, or lets it coast. */
  braked: boolean;
  /** The share by which a blunt tool adds to the force of any cut. */
  toolWear: number;
  /** How fast the board's resonator runs, as a share. */
  clockError: number;
  /** The board's supply, which is its ADC's reference. */
  boardVolts: number;
  /** How far high the board reads that supply, as a share. */
  bandgapError: number;
  /** The board sends only `$LM1`. */
  oldFirmware: boolean;
}

/** A warm machine in good order. The figures are assumed. */
export function usualCondition({ motor }: Machine): Condition {
  return {
    saturation: 1,
    slip: 1,
    mainsPercent: 100,
    grid: "steady",
    unscripted: false,
    tooHeavyShare: 0,
    beltCreepPerKw: 0.01 / motor.ratedKw,
    beltGrip: 4.5,
    drag: 1,
    oilC: 40,
    shopC: 20,
    chuckInertia: 1,
    braked: true,
    toolWear: 0,
    clockError: 0,
    boardVolts: 5,
    bandgapError: 0,
    oldFirmware: false,
  };
}
