import { figure, type Rule, rpmText, worded } from "./rule.js";

export const currentSensorFault: Rule = {
  id: "current-sensor-fault",
  defaults: { onDelaySeconds: 6, offDelaySeconds: 1, deadbandPercent: 0 },
  needs: [],
  waitsForSpeed: true,
  create() {
    return ({ machine, rpm, health, run }) => {
      if (!health.currentMissing)
        return health.load === "absent" || (health.load === "sound" && run.motorOn) ? "normal" : "unknown";
      const [speed, idle] = [rpmText(rpm), figure(machine.motor.noLoadAmps)];
      const phase =
        (machine.motor.type ?? "three-phase") === "three-phase"
          ? worded(
              " If it is, the phase that it sits on may be lost: stop, and check the fuses.",
              " Jika sudah, fasa tempat klem terpasang mungkin hilang: hentikan, lalu periksa sekring.",
            )
          : worded("", "");
      return {
        severity: "warning",
        text: ({ amps }) =>
          worded(
            `The spindle holds ${speed} but the clamp reads ${figure(amps)} A, where idling takes ${idle} A. Load is not being watched. Check that the clamp is closed and plugged in.${phase.en}`,
            `Spindel bertahan pada ${speed} tetapi klem arus membaca ${figure(amps)} A, padahal tanpa beban perlu ${idle} A. Beban tidak terpantau. Pastikan klem tertutup dan tersambung.${phase.id}`,
          ),
      };
    };
  },
};
