import { heldSeconds } from "../state/speed-trend.js";
import type { RuleInput } from "./rule.js";

/** With no load on it, a belt that lost more than this would hardly drive at all. ASSUMED. */
const mostIdleSlip = 0.2;
const lightTorque = 0.6;

/** Tells a slipping belt from a wrong gear, so that the two rules never claim the same fault. */
export function speedCheck(input: RuleInput, deadband: number): "right" | "slipping" | "wrong" | "unknown" {
  const { machine, rpm, gearing, load, run } = input;
  // Past twice its rating, a motor slows by more than the straight-line model says.
  if (gearing.expectedRpm === null || load.torque > 2) return "unknown";
  const deviation = rpm / gearing.expectedRpm - 1;
  if (Math.abs(deviation) <= gearing.tolerance - deadband) return "right";
  if (deviation > 0) return "wrong";
  // A slow-down with no load behind it is a clutch thrown out or a generator that sags, and no fault.
  // The mains can feign a light load, though, so a spindle that may be coasting must first hold a speed.
  if (machine.clutch && load.torque < lightTorque && run.speed.steadySeconds < heldSeconds) return "unknown";
  if (gearing.confirmed) return load.cutting ? "slipping" : "unknown";
  return -deviation <= mostIdleSlip && !gearing.lookalike() ? "slipping" : "wrong";
}
