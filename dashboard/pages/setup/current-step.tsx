import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { setupLabels } from "../../../src/messages/labels/setup.js";
import type { Text } from "../../../src/messages/text.js";
import type { Run } from "../../../src/setup/wizard/draft.js";
import type { Outcome } from "../../../src/setup/wizard/review.js";
import { runAmps } from "../../../src/sources/board/supply.js";
import { Button, formatNumber, NumberField, Stat, t } from "../../kit/index.js";
import type { MeasuringProps } from "./step.js";
import { drawsCurrent, Waiting } from "./waiting.js";

const atRest = {
  en: "Start the motor. If it is running already, the clamp reads nothing: check its plug, and that it is round one phase wire only.",
  id: "Hidupkan motor. Jika motor sudah berjalan, berarti klem arus tidak membaca: periksa stekernya, dan pastikan klem hanya melingkari satu kabel fase.",
};

const emptyChuck = {
  en: "Take the work and the key out of the chuck.",
  id: "Lepaskan benda kerja dan kunci dari cekam.",
};

const onSlow = {
  en: "Then switch the motor to its slow speed, and measure that too.",
  id: "Lalu pindahkan motor ke putaran lambat, dan ukur juga.",
};

function howToRun({ kind, motor, inverter, learningHz }: Outcome): Text {
  if (inverter) {
    return {
      en: `Choose the slowest gear, and run the motor with the inverter at ${learningHz} Hz.`,
      id: `Pilih gigi paling lambat, lalu jalankan motor dengan inverter pada ${learningHz} Hz.`,
    };
  }
  if (kind === "variable" || motor.type === "dc")
    return { en: "Run the spindle at a middling speed.", id: "Jalankan spindel pada kecepatan sedang." };
  return {
    en: `Choose the slowest gear, with the clutch out if there is one, and run the motor${motor.slow ? " at its fast speed" : ""}.`,
    id: `Pilih gigi paling lambat, lepaskan kopling jika ada, lalu jalankan motor${motor.slow ? " pada putaran cepat" : ""}.`,
  };
}

interface MeasurementProps extends Pick<MeasuringProps, "outcome" | "sensors"> {
  /** What the clamp read; null until it is measured. */
  amps: number | null;
  take(run: Run | undefined): void;
}

function Measurement({ outcome, sensors, amps, take }: MeasurementProps): JSX.Element {
  const [measuring, setMeasuring] = useState(false);
  const run = sensors?.run;
  useEffect(() => {
    if (!measuring || !run || (run.pulsesPerSecond === 0 && !drawsCurrent(run.counts, outcome))) return;
    take(run);
    setMeasuring(false);
  }, [measuring, run]);

  const measure = () => {
    take(undefined);
    setMeasuring(true);
  };
  return (
    <div class="setup-task">
      {amps !== null && (
        <Stat
          label={t({ en: "The clamp read, with no load", id: "Bacaan klem arus, tanpa beban" })}
          value={formatNumber(amps, 2)}
          unit="A"
        />
      )}
      {measuring && <Waiting sensors={sensors} outcome={outcome} atRest={atRest} />}
      <div class="row">
        {measuring ? (
          <Button onClick={() => setMeasuring(false)}>{t({ en: "Cancel", id: "Batal" })}</Button>
        ) : (
          <Button kind={amps === null ? "primary" : "plain"} onClick={measure}>
            {t(amps === null ? { en: "Measure", id: "Ukur" } : { en: "Measure again", id: "Ukur ulang" })}
          </Button>
        )}
        {amps !== null && (
          <Button kind="quiet" icon="close" onClick={() => take(undefined)}>
            {t({ en: "Clear", id: "Hapus" })}
          </Button>
        )}
      </div>
    </div>
  );
}

export function CurrentStep({ answers, answer, outcome, sensors, findings }: MeasuringProps): JSX.Element {
  const { noLoad, slowNoLoad } = answers;
  return (
    <>
      <p>
        {t(emptyChuck)} {t(howToRun(outcome))}
      </p>
      <Measurement
        {...{ outcome, sensors }}
        amps={noLoad ? outcome.noLoadAmps : null}
        // A meter's reading belongs to the measurement that it was taken beside.
        take={(run) => answer({ noLoad: run, meterAmps: null })}
      />
      {noLoad && (
        <NumberField
          label={t(setupLabels.meterAmps)}
          unit="A"
          hint={t({
            en: "Optional: corrects the clamp's scale. Read it on the same wire, with the motor still running. Leave any work in the cabinet to an electrician.",
            id: "Boleh dikosongkan: untuk mengoreksi skala klem. Ukur pada kabel yang sama selagi motor berjalan. Serahkan pekerjaan di dalam panel kepada teknisi listrik.",
          })}
          value={answers.meterAmps}
          onChange={(meterAmps) => answer({ meterAmps })}
          min={0.01}
          max={1000}
        />
      )}
      {outcome.motor.slow && (
        <>
          <p>{t(onSlow)}</p>
          <Measurement
            {...{ outcome, sensors }}
            amps={slowNoLoad ? runAmps(slowNoLoad, outcome.sensors) : null}
            take={(run) => answer({ slowNoLoad: run })}
          />
        </>
      )}
      {findings}
    </>
  );
}
