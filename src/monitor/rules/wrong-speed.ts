import { type Rule, rpmText, worded } from "./rule.js";
import { speedCheck } from "./speed-check.js";

export const wrongSpeed: Rule = {
  id: "wrong-speed",
  defaults: { onDelaySeconds: 2, offDelaySeconds: 3, deadbandPercent: 1 },
  needs: ["speed"],
  explainedBy: ["belt-slip", "overspeed", "stall", "shift-while-running", "speed-sensor-fault"],
  waitsForSpeed: true,
  endsAtRest: true,
  create: () => (input, deadband) => {
    const { gearing, run } = input;
    const { gear, expectedRpm } = gearing;
    if (input.health.load === "lost" || input.health.load === "in doubt") return "unknown";
    if (!run.motorOn) return "normal";
    // A gear that is found from the speed always has the right one.
    if (input.sample.levers.includes(null)) return "unknown";
    const check = speedCheck(input, deadband);
    if (check === "right") return "normal";
    if (check !== "wrong" || !gear || expectedRpm === null) return "unknown";
    return {
      severity: "warning",
      text({ rpm, gearing }) {
        const expectedRpm = gearing.expectedRpm ?? rpm;
        const [seen, expected, other] = [rpmText(rpm), rpmText(expectedRpm), gearing.lookalike()];
        const advice = other
          ? worded(
              `It looks like the ${other.plateRpm} rpm gear. Stop, and check the levers and their switches.`,
              `Tampaknya gigi ${other.plateRpm} rpm yang terpasang. Hentikan, lalu periksa tuas dan sakelarnya.`,
            )
          : worded(
              "No gear has that speed. Stop, and check the belt's pulleys and the spindle's magnets.",
              "Tidak ada gigi dengan kecepatan itu. Hentikan, lalu periksa puli sabuk dan magnet spindel.",
            );
        return worded(
          `The spindle turns at ${seen}, but the ${gearing.gear?.plateRpm} rpm gear should give ${expected}. ${advice.en}`,
          `Spindel berputar ${seen}, padahal gigi ${gearing.gear?.plateRpm} rpm seharusnya memberi ${expected}. ${advice.id}`,
        );
      },
    };
  },
};
