import { figure, type Rule, worded } from "./rule.js";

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
      return {
        severity: "critical",
        text: ({ heatPercent, amps, motor }) =>
          worded(
            `The motor's estimated heat is ${heatPercent.toFixed(0)} % of its limit, after too much load or too many starts (${figure(amps)} A now, rated ${motor.ratedAmps} A). Let it run without load until it cools.`,
            `Perkiraan panas motor ${heatPercent.toFixed(0)} % dari batasnya, akibat beban berlebih atau terlalu sering dihidupkan (kini ${figure(amps)} A, nominal ${motor.ratedAmps} A). Biarkan berputar tanpa beban sampai dingin.`,
          ),
      };
    };
  },
};
