import { type Rule, rpmText, worded } from "./rule.js";

export const overspeed: Rule = {
  id: "overspeed",
  defaults: { onDelaySeconds: 0.5, offDelaySeconds: 2, deadbandPercent: 2 },
  needs: ["speed"],
  endsAtRest: true,
  create:
    () =>
    ({ machine, rpm, jobTopRpm }, deadband) => {
      const topRpm = Math.min(machine.topRpm, machine.chuckTopRpm ?? machine.topRpm, jobTopRpm ?? machine.topRpm);
      if (rpm <= topRpm * (1 - deadband)) return "normal";
      let [whose, milik] = ["machine", "mesin"];
      if (topRpm === machine.chuckTopRpm) [whose, milik] = ["chuck", "cekam"];
      else if (topRpm === jobTopRpm) [whose, milik] = ["job", "pekerjaan"];
      return {
        severity: "critical",
        text: ({ rpm }) =>
          worded(
            `The spindle turns at ${rpmText(rpm)}, above the ${whose}'s top speed of ${rpmText(topRpm)}. Stop, and choose a lower speed.`,
            `Spindel berputar ${rpmText(rpm)}, di atas kecepatan maksimum ${milik} ${rpmText(topRpm)}. Hentikan, lalu pilih kecepatan lebih rendah.`,
          ),
      };
    },
};
