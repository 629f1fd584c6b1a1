import type { JSX } from "preact";
import type { Text } from "../../../src/messages/text.js";
import type { RawSensors } from "../../../src/setup/measure/sensor-tap.js";
import type { Outcome } from "../../../src/setup/wizard/review.js";
import { Notice, t } from "../../kit/index.js";

export function drawsCurrent(counts: number, { sensors }: Outcome): boolean {
  return counts * sensors.ampsPerCount > sensors.noiseFloorAmps;
}

interface WaitingProps {
  sensors: RawSensors | null;
  outcome: Outcome;
  /** What to do while the lathe stands. */
  atRest: Text;
}

/** Why a measurement has not been taken yet. */
export function Waiting({ sensors, outcome, atRest }: WaitingProps): JSX.Element {
  if (!sensors) return <Notice tone="stale">{t({ en: "Waiting for the board.", id: "Menunggu Arduino." })}</Notice>;
  if (sensors.unsteady) return <Notice tone="warning">{t(sensors.unsteady)}</Notice>;
  const motorOn = drawsCurrent(sensors.counts, outcome);
  if (motorOn && sensors.run?.pulsesPerSecond === 0) {
    return (
      <Notice tone={outcome.clutch ? "info" : "warning"}>
        {t({
          en: "The motor runs, but no pulses come. If the spindle turns, check the speed sensor's gap and wire, and which pole of the magnets faces it.",
          id: "Motor berjalan, tetapi tidak ada pulsa. Jika spindel berputar, periksa celah dan kabel sensor kecepatan, serta kutub magnet yang menghadapnya.",
        })}
      </Notice>
    );
  }
  const settling =
    outcome.motor.starter === "star-delta"
      ? {
          en: "Measuring: let it run until well after the change to delta…",
          id: "Sedang mengukur: biarkan berputar sampai cukup lama setelah pindah ke segitiga…",
        }
      : { en: "Measuring: let it run…", id: "Sedang mengukur: biarkan berputar…" };
  return <Notice>{t(motorOn ? settling : atRest)}</Notice>;
}
