import type { ComponentChildren, JSX } from "preact";
import type { GearRow } from "../../../src/setup/wizard/learn-gears.js";
import { Badge, formatNumber, leverWords, t } from "../../kit/index.js";

const verdicts = {
  unmeasured: { tone: undefined, name: { en: "Not measured", id: "Belum diukur" } },
  earlier: { tone: undefined, name: { en: "From before", id: "Hasil lama" } },
  learned: { tone: "done", name: { en: "Learned", id: "Tercatat" } },
  accepted: { tone: "info", name: { en: "Accepted", id: "Diterima" } },
  refused: { tone: "warning", name: { en: "Not used", id: "Tidak dipakai" } },
} as const;

/** "300", or for a range "35–300". */
export function speedWords({ plateRpm, rangeRpm }: Pick<GearRow, "plateRpm" | "rangeRpm">): string {
  return (rangeRpm ?? [plateRpm]).map((rpm) => formatNumber(rpm, "auto")).join("–");
}

/** How to select it. */
export function settingWords(gear: Pick<GearRow, "levers" | "motor">): string {
  return [leverWords(gear), gear.motor && t({ en: "motor on slow", id: "motor lambat" })].filter(Boolean).join(" · ");
}

function idleFigures({ idle, referenceRpm, rangeRpm }: GearRow): string | null {
  if (!idle) return null;
  const percent = 100 * (idle.idleRpm / referenceRpm - 1);
  const difference = rangeRpm ? "" : ` (${percent < 0 ? "−" : "+"}${formatNumber(Math.abs(percent), 1)} %)`;
  return `${formatNumber(idle.idleRpm, idle.idleRpm < 100 ? 1 : 0)} rpm${difference} · ${formatNumber(idle.idleAmps, 2)} A`;
}

interface GearListProps {
  gears: GearRow[];
  current?: GearRow;
  action?(gear: GearRow): ComponentChildren;
}

/** Each gear with its measured speed, how far that is from the plate or the design, and its idle current. */
export function GearList({ gears, current, action }: GearListProps): JSX.Element {
  return (
    <ul class="setup-gears" aria-label={t({ en: "Gears", id: "Daftar gigi" })}>
      {gears.map((gear) => (
        <li key={gear.key} aria-current={gear === current || undefined}>
          <div>
            <strong>{speedWords(gear)}</strong> <small class="muted">{settingWords(gear)}</small>
          </div>
          <div class="setup-gear-result">
            <Badge tone={verdicts[gear.verdict].tone}>{t(verdicts[gear.verdict].name)}</Badge>
            <span>{idleFigures(gear)}</span>
          </div>
          {action?.(gear)}
        </li>
      ))}
    </ul>
  );
}
