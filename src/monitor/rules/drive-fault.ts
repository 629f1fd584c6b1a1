import { type Rule, worded } from "./rule.js";

export const driveFault: Rule = {
  id: "drive-fault",
  defaults: { onDelaySeconds: 0, offDelaySeconds: 2, deadbandPercent: 0 },
  needs: ["drive faults"],
  create:
    () =>
    ({ sample: { driveFault: fault } }) => {
      if (!fault) return "normal";
      return {
        severity: "warning",
        text: () =>
          worded(
            `The inverter reports a fault: ${fault.en.replace(/\.$/, "")}. Read its display, and mend the cause before you reset it.`,
            `Inverter melaporkan gangguan: ${fault.id.replace(/\.$/, "")}. Baca layarnya, dan atasi penyebabnya sebelum me-reset.`,
          ),
      };
    },
};
