import { figure, type Rule, worded } from "../rule.js";

export const motorOverload: Rule = {
  id: "motor-overload",
  defaults: { onDelaySeconds: 1, offDelaySeconds: 5, deadbandPercent: 15 },
  needs: ["load"],
  explainedBy: ["stall"],
  create() {
    // The heat that a stall leaves behind has had its alarm. It counts once the motor is worked hard again.
    let afterStall = false;
    return ({ motor, amps, heatPercent, run }, deadband) => {
      afterStall = run.phase === "jammed" || (afterStall && amps <= motor.ratedAmps);
      if (heatPercent <= 100 * (1 - deadband)) return "normal";
      if (afterStall) return "unknown";
      const [heat, now, rated] = [heatPercent.toFixed(0), figure(amps), motor.ratedAmps];
      return {
        severity: "critical",
        text: () =>
          worded(
            `The motor's estimated heat is ${heat} % of its limit, after too much load or too many starts (${now} A now, rated ${rated} A). Let it run without load until it cools.`,
            `Perkiraan panas motor ${heat} % dari batasnya, akibat beban berlebih atau terlalu sering dihidupkan (kini ${now} A, nominal ${rated} A). Biarkan berputar tanpa beban sampai dingin.`,
          ),
      };
    };
  },
};
