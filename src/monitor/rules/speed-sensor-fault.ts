import { follow } from "../smoothing.js";
import { type Finding, figure, type Rule, worded } from "./rule.js";

/** A contactor gives the odd burst of stray pulses. A burst every third second, for some time, is interference. ASSUMED. */
const mostStraysPerSecond = 0.35;
const straySeconds = 15;
/** An uneven hand on the chuck can pass for a stray too. ASSUMED. */
const weightAtRest = 0.7;

const interference: Finding = {
  severity: "warning",
  text: () =>
    worded(
      "The speed sensor gives pulses that no spindle could: electrical interference, or a loose wire. The speed may be wrong. Use a screened cable, keep it away from the motor's, and check the sensor's gap.",
      "Sensor kecepatan memberi pulsa yang mustahil dari spindel: gangguan listrik (interferensi) atau kabel longgar. Putaran bisa keliru. Pakai kabel berpelindung, jauhkan dari kabel motor, dan periksa celah sensor.",
    ),
};

export const speedSensorFault: Rule = {
  id: "speed-sensor-fault",
  defaults: { onDelaySeconds: 2.5, offDelaySeconds: 1, deadbandPercent: 0 },
  needs: [],
  explainedBy: ["stall", "lever-fault"],
  waitsForSpeed: true,
  create() {
    let strayRate = 0;
    let isNoisy = false;
    return ({ sample, rpm, seconds, run, health }) => {
      const strays = sample.strayPulses ? (run.motorOn ? 1 : weightAtRest) : 0;
      strayRate = follow(strayRate, 0, seconds, straySeconds) + strays / straySeconds;
      if (strayRate > mostStraysPerSecond) {
        isNoisy = true;
        return interference;
      }
      if (isNoisy && strayRate > mostStraysPerSecond / 4) return "unknown";
      if (health.speed === "absent" || run.isTurning(rpm)) isNoisy = false;
      if (health.speed === "absent" || run.isTurning(rpm) || (isNoisy && health.speed === "sound")) return "normal";
      if (!health.pulsesMissing) return "unknown";
      return {
        severity: "warning",
        text: ({ amps }) =>
          worded(
            `The motor runs (${figure(amps)} A) but no pulses come from the spindle. If it turns, check the speed sensor's gap and wire; if not, check the belts.`,
            `Motor berjalan (${figure(amps)} A) tetapi tidak ada pulsa dari spindel. Jika spindel berputar, periksa celah dan kabel sensor kecepatan; jika tidak, periksa sabuk.`,
          ),
      };
    };
  },
};
