import { figure, type Rule, worded } from "./rule.js";

export const stall: Rule = {
  id: "stall",
  defaults: { onDelaySeconds: 0.6, offDelaySeconds: 2, deadbandPercent: 0 },
  needs: ["load"],
  waitsForLoad: true,
  create:
    () =>
    ({ run }) => {
      if (run.phase !== "jammed") return run.isTransient && !(run.sensesSpeed && run.turning) ? "unknown" : "normal";
      return {
        severity: "critical",
        text: ({ amps, motor }) =>
          worded(
            `The motor draws ${figure(amps)} A (rated ${motor.ratedAmps} A) and the spindle is not turning. Switch off now, then free the tool or the work.`,
            `Motor menarik ${figure(amps)} A (nominal ${motor.ratedAmps} A) dan spindel tidak berputar. Matikan sekarang, lalu bebaskan pahat atau benda kerja.`,
          ),
      };
    },
};
