import { beltSlip } from "./belt-slip.js";
import { currentSensorFault } from "./current-sensor-fault.js";
import { driveFault } from "./drive-fault.js";
import { driveOverload } from "./drive-overload.js";
import { impact } from "./impact.js";
import { leverFault } from "./lever-fault.js";
import { motorOverload } from "./motor-overload.js";
import { overspeed } from "./overspeed.js";
import { phaseLoss } from "./phase-loss.js";
import type { Rule } from "./rule.js";
import { sensorMismatch } from "./sensor-mismatch.js";
import { shiftWhileRunning } from "./shift-while-running.js";
import { speedSensorFault } from "./speed-sensor-fault.js";
import { stall } from "./stall.js";
import { wrongSpeed } from "./wrong-speed.js";

/** The rules that judge samples, causes before their effects. */
export const rules: readonly Rule[] = [
  driveFault,
  stall,
  phaseLoss,
  overspeed,
  leverFault,
  shiftWhileRunning,
  speedSensorFault,
  currentSensorFault,
  sensorMismatch,
  driveOverload,
  impact,
  motorOverload,
  wrongSpeed,
  beltSlip,
];
