import { type Finding, figure, type Rule, worded } from "./rule.js";

/** A wire that carries less than this share of the most that another does is open. A phase converter's idles above it. ASSUMED. */
const openShare = 0.15;
/** ASSUMED: below this share of the no-load current, no wire carries enough to compare. */
const leastShare = 0.3;

function finding(en: string, id: string): Finding {
  return {
    severity: "critical",
    text: () =>
      worded(
        `${en} The motor seems to run on two wires, and will overheat. Switch off, and check the fuses, the contactor and the supply.`,
        `${id} Motor tampaknya berjalan dengan dua kabel dan akan terlalu panas. Matikan, lalu periksa sekring, kontaktor, dan catu daya.`,
      ),
  };
}

export const phaseLoss: Rule = {
  id: "phase-loss",
  defaults: { onDelaySeconds: 3, offDelaySeconds: 3, deadbandPercent: 0 },
  needs: ["load"],
  waitsForLoad: true,
  create:
    () =>
    ({ sample, amps, motor, run, load }) => {
      if ((motor.type ?? "three-phase") !== "three-phase") return "normal";
      // Only a motor that runs again shows that the phase is back.
      if (!run.motorOn) return "unknown";
      if (sample.phaseAmps) {
        const [least, most] = [Math.min(...sample.phaseAmps), Math.max(...sample.phaseAmps)];
        if (least >= openShare * most || most < leastShare * motor.noLoadAmps) return "normal";
        const currents = `${sample.phaseAmps.map(figure).join(" / ")} A`;
        return finding(`The three phases carry ${currents}.`, `Ketiga fasa mengalirkan ${currents}.`);
      }
      // No motor starts on two wires.
      if (run.isNewlyStarted && run.driven && !load.excess) return "normal";
      // In a cut, the same excess of current may be an interrupted cut's.
      if (!run.driven || !load.isChecked || (load.excess && load.cutting)) return "unknown";
      if (!load.excess) return "normal";
      return finding(
        `The current has jumped to ${figure(amps)} A, and the speed shows no load to explain it.`,
        `Arus melonjak ke ${figure(amps)} A, padahal putaran tidak menunjukkan beban sebesar itu.`,
      );
    },
};
