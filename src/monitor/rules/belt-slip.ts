import { figure, type Rule, rpmText, worded } from "./rule.js";
import { speedCheck } from "./speed-check.js";

export const beltSlip: Rule = {
  id: "belt-slip",
  defaults: { onDelaySeconds: 2, offDelaySeconds: 10, deadbandPercent: 1 },
  needs: ["speed", "load"],
  explainedBy: ["wrong-speed", "stall", "shift-while-running", "speed-sensor-fault"],
  waitsForSpeed: true,
  endsAtRest: true,
  create: () => (input, deadband) => {
    const { gearing, run } = input;
    const { expectedRpm } = gearing;
    if (!run.motorOn) return "normal";
    if (run.phase === "slipping") {
      const [part, bagian] = input.machine.clutch ? ["clutch or a belt", "kopling atau sabuk"] : ["belt", "sabuk"];
      return {
        severity: "warning",
        text: ({ amps }) =>
          worded(
            `The spindle has come to a halt while the motor works on (${figure(amps)} A): the ${part} is slipping. Stop the feed and the motor, free the tool, and check the tension.`,
            `Spindel berhenti sementara motor masih bekerja (${figure(amps)} A): ${bagian} selip. Hentikan pemakanan dan motor, bebaskan pahat, lalu periksa kekencangannya.`,
          ),
      };
    }
    const check = speedCheck(input, deadband);
    if (check === "right" || (run.hasDial && run.driven && run.turning && expectedRpm === null)) return "normal";
    if (check !== "slipping" || expectedRpm === null) return "unknown";
    return {
      severity: "warning",
      text({ rpm, gearing }) {
        const expectedRpm = gearing.expectedRpm ?? rpm;
        const slip = (100 * (1 - rpm / expectedRpm)).toFixed(0);
        const [seen, expected] = [rpmText(rpm), rpmText(expectedRpm)];
        return worded(
          `The spindle turns at ${seen}, ${slip} % below the ${expected} that this gear and load should give. Ease the cut, and check the belts for tension, oil and wear.`,
          `Spindel berputar ${seen}, ${slip} % di bawah ${expected} yang semestinya pada gigi dan beban ini. Ringankan pemotongan, lalu periksa kekencangan, oli, dan keausan sabuk.`,
        );
      },
    };
  },
};
