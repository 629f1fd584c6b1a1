import type { Machine } from "../../machine/machine.js";
import type { Sample } from "../sample.js";
import { sameLevers } from "../state/gearing.js";
import { type Rule, rpmText, worded } from "./rule.js";

const handRpm = 30;
/** Below this many pulses a minute, a spindle that reads as coasting may already have stopped. ASSUMED. */
const surePulses = 120;

function movedLever({ levers }: Machine, now: Sample["levers"], before: Sample["levers"]): string | undefined {
  return levers.find((_, index) => now[index] !== before[index])?.id;
}

export const shiftWhileRunning: Rule = {
  id: "shift-while-running",
  // Two samples running, so that one bad reading of a ladder is not a shift.
  defaults: { onDelaySeconds: 0.1, offDelaySeconds: 5, deadbandPercent: 0 },
  needs: ["speed", "levers"],
  endsAtRest: true,
  explainedBy: ["lever-fault"],
  create() {
    let settled: Sample["levers"] = [];
    let movedSeconds = 0;
    let fastSeconds = 0;
    return ({ machine, sample, rpm, seconds, run }, deadband) => {
      const limitRpm = Math.min(handRpm, 0.5 * (machine.gears[0]?.designRpm ?? Number.POSITIVE_INFINITY));
      const fast = rpm > limitRpm * (1 - deadband);
      fastSeconds = fast ? fastSeconds + seconds : 0;
      // Rocking a magnet to and fro past the sensor reads as a moment of high speed.
      const rocking = !run.motorOn && fastSeconds <= 1;
      const mayHaveStopped = !run.driven && rpm * machine.sensors.magnets <= surePulses;
      // A lever that went home within the same sample as the spindle set off may well have been first.
      const running = fastSeconds > seconds && !rocking && !mayHaveStopped;
      if (!running || seconds === 0 || sameLevers(sample.levers, settled)) {
        settled = sample.levers;
        movedSeconds = 0;
        return "normal";
      }
      const lever = movedLever(machine, sample.levers, settled);
      if (movedSeconds >= 1) settled = sample.levers;
      movedSeconds += seconds;
      return {
        severity: "critical",
        text: ({ rpm }) =>
          worded(
            `Lever ${lever} moved at ${rpmText(rpm)}; shifting above ${rpmText(limitRpm)} chips the teeth. Stop the spindle before you shift.`,
            `Tuas ${lever} dipindah pada ${rpmText(rpm)}; memindah di atas ${rpmText(limitRpm)} merusak roda gigi. Hentikan spindel sebelum memindah gigi.`,
          ),
      };
    };
  },
};
