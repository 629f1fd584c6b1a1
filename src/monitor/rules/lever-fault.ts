import { type Rule, worded } from "./rule.js";

export const leverFault: Rule = {
  id: "lever-fault",
  defaults: { onDelaySeconds: 2, offDelaySeconds: 2, deadbandPercent: 0 },
  needs: ["levers", "load"],
  create:
    () =>
    ({ machine, sample, run }) => {
      const index = sample.levers.indexOf(null);
      if (index < 0) return "normal";
      // With a clutch, shifting while the motor runs is the proper way.
      if (!run.motorOn || (machine.clutch && !run.turning)) return "unknown";
      const lever = machine.levers[index]?.id;
      return {
        severity: "warning",
        text: () =>
          worded(
            `The motor runs and lever ${lever} is in none of its positions. Stop and push it fully home; if it is home, check its switch and wire.`,
            `Motor berjalan dan tuas ${lever} tidak berada di posisi mana pun. Hentikan dan dorong tuas sampai masuk; jika sudah masuk, periksa sakelar dan kabelnya.`,
          ),
      };
    },
};
