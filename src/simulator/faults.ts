import { sensedLevers } from "../machine/levers.js";
import type { AlarmId, Machine } from "../machine/machine.js";
import type { Controls, Headstock } from "./headstock.js";
import { fedByInverter } from "./motor.js";

/** What the sensors are shown, and whether the board is heard. */
export interface Signals {
  levers: (string | null)[];
  pulses: boolean;
  strayPerSecond: number;
  current: boolean;
  link: boolean;
}

interface FaultContext {
  machine: Machine;
  headstock: Headstock;
  /** The gear's limit, as a share of the motor's rated torque. */
  limit: number;
  /** The cut's torque that brings the motor's load to a share of that limit. */
  cutTo(share: number): number;
  /** Since the fault began. */
  seconds: number;
}

interface FaultModel {
  /** The alarm that it should raise, where that is not its own name. */
  alarm?: AlarmId;
  /** The machine has the part that fails. */
  possible?(machine: Machine): boolean;
  /** It can befall the machine, but the board's sensors can't tell it from healthy work. */
  hidden?(machine: Machine): boolean;
  /** The fault is made with the spindle stopped, as a bad shift is. */
  atRest?: true;
  apply(controls: Controls, signals: Signals, context: FaultContext): void;
}

const hasLeverSwitches = (machine: Machine): boolean => sensedLevers(machine).length > 0;
const hasGears = (machine: Machine): boolean => machine.gears.length > 0;
const hasDrive = (machine: Machine): boolean => fedByInverter(machine) || machine.motor.type === "dc";
const hasFixedSpeeds = (machine: Machine): boolean =>
  !hasDrive(machine) && machine.gears.every(({ rangeRpm }) => !rangeRpm);
const hasThreePhases = ({ motor }: Machine): boolean => (motor.type ?? "three-phase") === "three-phase";

/** Locks the spindle, until the machinist reaches the stop button. */
function jam(controls: Controls, _: Signals, { seconds }: FaultContext): void {
  controls.jammed = true;
  if (seconds > 7) controls.on = false;
}

const faults = {
  "drive-overload": {
    apply(controls, _, { cutTo }) {
      controls.cutTorque = cutTo(1.25);
    },
  },
  "motor-overload": {
    apply(controls, _, { machine, limit, cutTo }) {
      // As much as the motor can pull without stalling.
      controls.cutTorque = cutTo((hasDrive(machine) ? 1.4 / Math.max(1, controls.dial) : 1.7) / limit);
    },
  },
  stall: { apply: jam },
  "locked-start": { alarm: "stall", atRest: true, apply: jam },
  impact: {
    // A DC drive's current limit keeps a crash below twice the motor's rating.
    hidden: ({ motor }) => motor.type === "dc",
    apply(controls, _, { headstock, seconds }) {
      // The tool meets a jaw and breaks off. It takes all that the motor has, and a share of the chuck's momentum.
      if (seconds < 0.29) controls.cutTorque = 3 + 1.2 * headstock.spindleSeconds * controls.dial;
    },
  },
  "phase-loss": {
    possible: hasThreePhases,
    // An inverter trips on a lost phase by itself.
    hidden: hasDrive,
    apply(controls) {
      controls.phaseLost = true;
    },
  },
  "clamped-phase-loss": {
    alarm: "current-sensor-fault",
    possible: (machine) => hasThreePhases(machine) && !hasDrive(machine),
    apply(controls, signals) {
      controls.phaseLost = true;
      signals.current = false;
    },
  },
  "wrong-speed": {
    // The switches tell of one gear, and another is engaged.
    possible: (machine) => hasLeverSwitches(machine) && machine.gears.length > 2,
    hidden: (machine) => !hasFixedSpeeds(machine),
    atRest: true,
    apply(controls, _, { machine: { gears } }) {
      const faster = gears.find(({ designRpm }) => designRpm > 1.4 * controls.gearRpm);
      const slower = gears.findLast(({ designRpm }) => designRpm < controls.gearRpm / 1.4);
      controls.gearRpm = (faster ?? slower)?.designRpm ?? controls.gearRpm / 2;
    },
  },
  "belt-slip": {
    hidden: (machine) => !hasFixedSpeeds(machine),
    apply(controls, _, { cutTo, seconds }) {
      controls.cutTorque = cutTo(0.7);
      controls.slip = 0.09 * Math.min(1, seconds);
    },
  },
  "belt-halt": {
    alarm: "belt-slip",
    hidden: (machine) => !hasGears(machine),
    apply(controls, _, { limit, cutTo, seconds }) {
      // A slack belt, and a tool that is fed on into work that slows.
      controls.grip = Math.min(controls.grip, 0.8 * limit);
      controls.cutTorque = cutTo(0.6 + 0.1 * seconds);
    },
  },
  overspeed: {
    atRest: true,
    apply(controls, _, { machine }) {
      controls.gearRpm = (1.06 * machine.topRpm) / controls.dial;
    },
  },
  "shift-while-running": {
    possible: (machine) => machine.gears.length > 1,
    hidden: (machine) => !hasLeverSwitches(machine),
    apply(_, signals, { seconds }) {
      if (seconds % 4 < 0.6) signals.levers[0] = null;
    },
  },
  "lever-fault": {
    possible: hasLeverSwitches,
    atRest: true,
    apply(_, signals) {
      signals.levers[0] = null;
    },
  },
  "speed-sensor-fault": {
    hidden: (machine) => !hasGears(machine) || machine.clutch,
    apply(_, signals) {
      signals.pulses = false;
    },
  },
  "stray-pulses": {
    alarm: "speed-sensor-fault",
    apply(_, signals) {
      signals.strayPerSecond = 2;
    },
  },
  "current-sensor-fault": {
    apply(_, signals) {
      signals.current = false;
    },
  },
  "link-lost": {
    apply(_, signals) {
      signals.link = false;
    },
  },
} satisfies Record<string, FaultModel>;

export type Fault = keyof typeof faults;

export const faultIds = Object.keys(faults) as Fault[];

export function modelOf(fault: Fault | null): FaultModel | null {
  return fault && faults[fault];
}

function possibleFaults(machine: Machine): Fault[] {
  return (Object.keys(faults) as Fault[]).filter((fault) => modelOf(fault)?.possible?.(machine) ?? true);
}

/** The faults that this machine can show. */
export function faultsOf(machine: Machine): Fault[] {
  return possibleFaults(machine).filter((fault) => !modelOf(fault)?.hidden?.(machine));
}

/** The faults that can befall this machine and not show. */
export function hiddenFaultsOf(machine: Machine): Fault[] {
  return possibleFaults(machine).filter((fault) => modelOf(fault)?.hidden?.(machine));
}
