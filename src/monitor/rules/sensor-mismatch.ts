import { figure, type Rule, worded } from "../rule.js";

export const sensorMismatch: Rule = {
  id: "sensor-mismatch",
  defaults: { onDelaySeconds: 1, offDelaySeconds: 5, deadbandPercent: 0 },
  needs: ["load"],
  create:
    () =>
    ({ sample: { miswired, kw, lostLinks }, amps, load, run }) => {
      if (miswired) return { severity: "warning", text: () => miswired };
      // Only a meter that answers, on a motor that runs, can show that it has been mended.
      if (kw === undefined || load.meter !== "at odds") return run.driven && !lostLinks?.length ? "normal" : "unknown";
      return {
        severity: "warning",
        text: () =>
          worded(
            `The meter reads ${figure(kw)} kW, far less than the current (${figure(amps)} A) and the speed show. The load is taken from those instead. Check that the meter counts all the phases, and that its clamp and its voltage lead are on the same one.`,
            `Meter membaca ${figure(kw)} kW, jauh di bawah yang ditunjukkan arus (${figure(amps)} A) dan putaran. Beban kini dihitung dari keduanya. Pastikan meter menghitung semua fasa, dan klem serta kabel tegangannya berada pada fasa yang sama.`,
          ),
      };
    },
};
