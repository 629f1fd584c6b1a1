// The lightest cut that a current clamp alone can tell from idling. The monitor calls a cut by this rule, and both its
// blind spots and the design report warn of a limit that lies below it.
import { InductionMotor } from "./induction-motor.js";
import type { Gear } from "./model.js";
import { idleDragKw, motorOf, type RunningMachine } from "./running.js";

/** ASSUMED: an induction motor's cut begins where the current has risen by this share. */
const leastRise = 0.06;

/** ASSUMED: how far above idling a DC motor's cut begins, as a share of the rated torque. */
export const leastCutByArmature = 0.08;

/** The same for an induction motor. `drag` is the torque at which it idles. */
export function leastCutByCurrent(model: InductionMotor, drag: number, voltage: number): number {
  return model.torqueAtAmps((1 + leastRise) * model.ampsAt(drag, voltage), voltage) - drag;
}

/**
 * The least power that is seen as a cut in this gear, with the headstock's drag in it. `leastCut` is the share of the
 * rated torque that other sensors can tell; without it, the current is all there is.
 */
export function leastSeenKw(machine: RunningMachine, gear: Gear, leastCut?: number): number {
  const motor = motorOf(machine, gear);
  const drag = idleDragKw(machine, gear, gear.designRpm) / motor.ratedKw;
  const cut =
    leastCut ?? (motor.type === "dc" ? leastCutByArmature : leastCutByCurrent(new InductionMotor(motor), drag, 1));
  return (drag + cut) * motor.ratedKw;
}
