import { type Finding, figure, type Rule, worded } from "./rule.js";

/** ASSUMED: a generator is back at its speed by now, after a cut that has ended. */
const shortfallSeconds = 3;

const miswired: Finding = { severity: "warning", text: ({ sample }) => sample.miswired ?? worded("", "") };

const meterAtOdds: Finding = {
  severity: "warning",
  text: ({ amps, sample: { kw = 0 } }) =>
    worded(
      `The meter reads ${figure(kw)} kW, far less than the current (${figure(amps)} A) and the speed show. The load is taken from those instead. Check that the meter counts all the phases, and that its clamp and its voltage lead are on the same one.`,
      `Meter membaca ${figure(kw)} kW, jauh di bawah yang ditunjukkan arus (${figure(amps)} A) dan putaran. Beban kini dihitung dari keduanya. Pastikan meter menghitung semua fasa, dan klem serta kabel tegangannya berada pada fasa yang sama.`,
    ),
};

const clampAjar: Finding = {
  severity: "warning",
  text: ({ amps }) =>
    worded(
      `The current has fallen to ${figure(amps)} A, far less than the speed shows. The load is taken from the speed instead. Check that the clamp is fully closed, and its plug fully home.`,
      `Arus turun ke ${figure(amps)} A, jauh di bawah yang ditunjukkan putaran. Beban kini dihitung dari putaran. Pastikan klem arus tertutup rapat dan stekernya masuk penuh.`,
    ),
};

export const sensorMismatch: Rule = {
  id: "sensor-mismatch",
  defaults: { onDelaySeconds: 1, offDelaySeconds: 5, deadbandPercent: 0 },
  needs: ["load"],
  create() {
    let shortSeconds = 0;
    return ({ sample, load, run, seconds }) => {
      shortSeconds = load.shortfall ? shortSeconds + seconds : 0;
      if (sample.miswired) return miswired;
      if (sample.kw !== undefined && load.meterAtOdds) return meterAtOdds;
      if (shortSeconds > shortfallSeconds) return clampAjar;
      // Only a meter that answers, on a motor that runs, can show that it has been mended.
      return run.driven && !sample.lostLinks?.length ? "normal" : "unknown";
    };
  },
};
