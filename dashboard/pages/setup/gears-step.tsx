import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Text } from "../../../src/messages/text.js";
import type { RawSensors } from "../../../src/setup/measure/sensor-tap.js";
import type { GearRow } from "../../../src/setup/wizard/learn-gears.js";
import type { Outcome } from "../../../src/setup/wizard/review.js";
import { Button, Meter, Notice, Stat, t } from "../../kit/index.js";
import { GearList, settingWords, speedWords } from "./gear-list.js";
import type { MeasuringProps } from "./step.js";
import { Waiting } from "./waiting.js";

const withSwitches = {
  en: "With the chuck empty and its key out, run each gear in any order. Each is measured by itself in a few seconds. Stop the spindle before you shift, and skip any gear that is too fast for the chuck.",
  id: "Dengan cekam kosong dan kuncinya dicabut, jalankan tiap gigi dalam urutan bebas. Tiap gigi terukur sendiri dalam beberapa detik. Hentikan spindel sebelum memindah gigi, dan lewati gigi yang terlalu cepat untuk cekam.",
};

const withoutSwitches = {
  en: "With the chuck empty and its key out, set a gear, start the spindle and tap Measure. Stop the spindle before you shift, and skip any gear that is too fast for the chuck.",
  id: "Dengan cekam kosong dan kuncinya dicabut, pasang satu gigi, jalankan spindel, lalu ketuk Ukur. Hentikan spindel sebelum memindah gigi, dan lewati gigi yang terlalu cepat untuk cekam.",
};

const startSpindle = { en: "Start the spindle.", id: "Jalankan spindel." };

function dialAdvice({ inverter, learningHz, gears }: Outcome): Text | null {
  if (inverter) return { en: `Keep the inverter at ${learningHz} Hz.`, id: `Biarkan inverter pada ${learningHz} Hz.` };
  if (!gears.some(({ rangeRpm }) => rangeRpm)) return null;
  return {
    en: "Run each range at a speed that you often use, and leave the dial alone while it is measured.",
    id: "Jalankan tiap rentang pada kecepatan yang sering dipakai, dan jangan putar kenop selama diukur.",
  };
}

/** The one gear that the levers name, if they do. A motor's two speeds are told apart by the spindle's. */
function engagedGear(
  { levers, gears, sensors }: Outcome,
  { steadyLevers: readings, rpm }: RawSensors,
): GearRow | undefined {
  const names = levers.map(({ positions }, at) => {
    const off = ({ reading }: { reading: number }) => Math.abs(reading - (readings[at] ?? Number.NaN));
    const near = positions.filter((position) => off(position) <= sensors.leverTolerance);
    return near.sort((a, b) => off(a) - off(b))[0]?.name;
  });
  const named = gears.filter((gear) =>
    levers.every(({ id }, at) => !(id in gear.levers) || gear.levers[id] === names[at]),
  );
  const [one, other] = named;
  if (named.length === 2 && one && other && one.motor !== other.motor && !one.rangeRpm) {
    const distance = ({ referenceRpm }: GearRow) => Math.abs(Math.log(Math.max(rpm, 1) / referenceRpm));
    return distance(one) < distance(other) ? one : other;
  }
  return named.length === 1 ? named[0] : undefined;
}

export function GearsStep({ answers, answer, outcome, sensors, findings }: MeasuringProps): JSX.Element {
  const [chosenKey, choose] = useState<string | null>(null);
  const { gears } = outcome;
  const { runs } = answers;
  const sensed = outcome.levers.length > 0;
  const left = gears.filter(({ key }) => !runs[key]);
  const engaged = sensed && sensors ? engagedGear(outcome, sensors) : undefined;
  const chosen = left.find(({ key }) => key === chosenKey);
  // A gear that is asked for by hand is measured only if the levers don't say that another one is in.
  const measuring = engaged ? left.find((gear) => gear === engaged) : chosen;
  const shown = measuring ?? chosen ?? left[0];

  const run = sensors?.run;
  useEffect(() => {
    if (!measuring || !run?.pulsesPerSecond) return;
    answer({ runs: { ...runs, [measuring.key]: run } });
    choose(null);
  }, [run]);

  const measure = ({ key }: GearRow) => {
    const { [key]: _, ...others } = runs;
    answer({ runs: others });
    choose(key);
  };
  const action = (gear: GearRow) => {
    const words = t(runs[gear.key] ? { en: "Redo", id: "Ulangi" } : { en: "Measure", id: "Ukur" });
    if (gear === measuring) return <small class="setup-under-way">{t({ en: "Measuring…", id: "Mengukur…" })}</small>;
    if (!runs[gear.key] && engaged) return null;
    return (
      <Button aria-label={`${words} ${gear.plateRpm} rpm`} onClick={() => measure(gear)}>
        {words}
      </Button>
    );
  };
  const advice = dialAdvice(outcome);
  const done = gears.length - left.length;
  const shift = engaged
    ? { en: "Stop the spindle, and shift to this gear.", id: "Hentikan spindel, lalu pindah ke gigi ini." }
    : {
        en: "The levers name no gear. Set them to this one.",
        id: "Tuas tidak menunjuk gigi mana pun. Atur ke gigi ini.",
      };

  return (
    <>
      {(done === 0 || !sensed) && <p>{t(sensed ? withSwitches : withoutSwitches)}</p>}
      {advice && (
        <p>
          <strong>{t(advice)}</strong>
        </p>
      )}
      <div class="setup-task">
        {shown && (
          <Stat
            label={t(measuring ? { en: "This gear", id: "Gigi ini" } : { en: "Next gear", id: "Gigi berikutnya" })}
            value={speedWords(shown)}
            unit="rpm"
          >
            <span class="setup-setting">{settingWords(shown)}</span>
          </Stat>
        )}
        {(measuring || (shown && !sensors)) && <Waiting sensors={sensors} outcome={outcome} atRest={startSpindle} />}
        {shown && sensors && !measuring && sensed && <Notice>{t(shift)}</Notice>}
        {shown && !measuring && !sensed && (
          <Button kind="primary" onClick={() => measure(shown)}>
            {t({ en: "Measure", id: "Ukur" })}
          </Button>
        )}
        {measuring && !engaged && <Button onClick={() => choose(null)}>{t({ en: "Cancel", id: "Batal" })}</Button>}
        <Meter value={done} max={gears.length} />
        <p role="status">
          {t({ en: `${done} of ${gears.length} gears measured`, id: `${done} dari ${gears.length} gigi terukur` })}
        </p>
      </div>
      {findings}
      <GearList gears={gears} current={engaged ?? chosen} action={action} />
      <small class="muted">
        {t(
          outcome.kind === "gearbox"
            ? {
                en: "In brackets: the difference from the design's speed with no load.",
                id: "Dalam kurung: selisih dari kecepatan rancangan tanpa beban.",
              }
            : { en: "In brackets: the difference from the plate.", id: "Dalam kurung: selisih dari pelat." },
        )}
      </small>
    </>
  );
}
