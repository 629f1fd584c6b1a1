import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { GearboxOutcome } from "../../../src/setup/gearbox/review-file.js";
import type { LimitRow, SpeedCheck } from "../../../src/setup/gearbox/speed-table.js";
import { Badge, formatIn, formatMeasure, formatRpm, Meter, t } from "../../kit/index.js";
import { settingWords, speedWords } from "../setup/gear-list.js";

function Check({ check: { rpm, against, referenceRpm, fits } }: { check: SpeedCheck }): JSX.Element {
  const source = t(against === "plate" ? { en: "plate", id: "pelat" } : { en: "measured", id: "terukur" });
  return (
    <Badge tone={fits ? "done" : "warning"}>
      {t({ en: "train", id: "susunan" })} {formatRpm(rpm)} · {source} {formatRpm(referenceRpm)}
    </Badge>
  );
}

function Row({ row }: { row: LimitRow }): JSX.Element {
  const { limitKw, lowestKw, wasKw, motorKw, torqueNm, limitedBy, check } = row;
  const [limit, was] = [formatMeasure(limitKw, "kW", 2), formatMeasure(wasKw, "kW", 2)];
  return (
    <>
      <span>
        <strong>{speedWords(row)}</strong> rpm <small class="muted">{settingWords(row)}</small>
      </span>
      <strong class="numeric">
        {lowestKw !== null && lowestKw < limitKw && `${formatIn(lowestKw, "kW", 2)}–`}
        {limit}
      </strong>
      <Meter value={limitKw} max={motorKw} />
      <small>
        {t({ en: "Set by", id: "Dibatasi" })} {t(limitedBy)}
      </small>
      <small class="muted numeric">
        {formatMeasure(torqueNm, "N·m", torqueNm < 10 ? 1 : 0)}
        {wasKw !== null && was !== limit && ` · ${t({ en: "was", id: "tadinya" })} ${was}`}
      </small>
      {check && <Check check={check} />}
    </>
  );
}

/** The schematic, with the chosen gear's path lit, and each gear's limit against the motor's power. */
export function Limits({ outcome: { rows, schematic } }: { outcome: GearboxOutcome }): JSX.Element {
  const [chosen, choose] = useState(0);
  const lit = chosen < rows.length ? chosen : 0;
  const note =
    rows.length === 0
      ? {
          en: "This lathe has no speed plate, so a top torque limits it at every speed.",
          id: "Mesin ini tidak punya pelat kecepatan, jadi torsi maksimum membatasinya pada tiap kecepatan.",
        }
      : {
          en: "A full bar is the motor's power. Limits from teeth are cautious handbook estimates, and parts that are not described are not guarded.",
          id: "Batang penuh adalah daya motor. Batas dari roda gigi adalah taksiran buku teknik yang hati-hati, dan komponen yang tidak dijelaskan tidak dijaga.",
        };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within reach of the keyboard
    <div class="stack gearbox-table" tabIndex={0}>
      {schematic && (
        <>
          <style>{`.gearbox-drawing .g${lit} { --stroke: var(--text); --fill: var(--band); --words: var(--text); --shown: block }`}</style>
          {/* The monitor draws it, and escapes every word in it. */}
          <div class="gearbox-drawing" dangerouslySetInnerHTML={{ __html: schematic }} />
        </>
      )}
      <ul class="gearbox-limits" aria-label={t({ en: "Gears", id: "Daftar gigi" })}>
        {rows.map((row, at) => (
          <li key={row.id}>
            {schematic ? (
              <button type="button" class="gearbox-limit" aria-pressed={at === lit} onClick={() => choose(at)}>
                <Row row={row} />
              </button>
            ) : (
              <div class="gearbox-limit">
                <Row row={row} />
              </div>
            )}
          </li>
        ))}
      </ul>
      <small class="muted">{t(note)}</small>
    </div>
  );
}
