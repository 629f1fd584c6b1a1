import type { JSX } from "preact";
import { gearboxLabels } from "../../../src/messages/labels/gearbox.js";
import { MeasureField, t } from "../../kit/index.js";
import { settingWords, speedWords } from "../setup/gear-list.js";
import type { DepthProps } from "./depth.js";

export function TypedLimits({ start, draft, change }: DepthProps): JSX.Element {
  const limitsKw = { ...start.limitsKw, ...draft.limitsKw };
  return (
    <>
      <MeasureField
        label={t(gearboxLabels.maxTorqueNm)}
        unit="N·m"
        hint={t({
          en: "From the lathe's manual, if it gives one. It limits every gear.",
          id: "Dari buku manual mesin, jika ada. Angka ini membatasi semua gigi.",
        })}
        value={draft.maxTorqueNm === undefined ? start.maxTorqueNm : draft.maxTorqueNm}
        onChange={(maxTorqueNm) => change({ maxTorqueNm })}
        min={0.1}
        max={1e6}
      />
      {start.gears.length > 0 && (
        <fieldset class="gearbox-part">
          <legend>{t(gearboxLabels.limitsKw)}</legend>
          <small class="muted">
            {t({
              en: "Leave empty those that you have no figure for.",
              id: "Kosongkan gigi yang tidak Anda ketahui angkanya.",
            })}
          </small>
          <div class="grid gearbox-boxes">
            {start.gears.map((gear) => (
              <MeasureField
                key={gear.id}
                label={`${speedWords(gear)} rpm`}
                hint={settingWords(gear)}
                unit="kW"
                value={limitsKw[gear.id] ?? null}
                onChange={(kw) => change({ limitsKw: { ...draft.limitsKw, [gear.id]: kw } })}
                min={0.001}
                max={10_000}
              />
            ))}
          </div>
        </fieldset>
      )}
      {start.kind === "gearbox" && !start.train && (
        <p class="muted">
          {t({
            en: "This lathe's file describes its train in more detail than a form holds.",
            id: "File mesin ini menjelaskan susunan penggeraknya lebih rinci daripada yang muat di formulir.",
          })}
        </p>
      )}
    </>
  );
}
