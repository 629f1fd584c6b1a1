import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { setupLabels } from "../../../src/messages/labels/setup.js";
import { positionName } from "../../../src/messages/lever-position.js";
import { t } from "../../kit/index.js";
import { boxKey, cellsOf, leversOf, mostSpeeds, type Sheet, speedIn } from "./draft.js";
import type { TypingProps } from "./step.js";

interface CellsProps extends Pick<TypingProps, "answers" | "answer"> {
  sheet: Sheet;
  /** Tells this sheet's boxes from another's; empty if there is no other. */
  name: string;
}

/** The speed plate as boxes. Enter or a space goes on to the next box, and a pasted list fills as many as it needs. */
export function SpeedCells({ answers, answer, sheet, name }: CellsProps): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const wanted = useRef<number | null>(null);
  const [levers, cells] = [leversOf(answers), cellsOf(answers)];
  const inputs = () => [...(root.current?.querySelectorAll("input") ?? [])];
  const goTo = (index: number) => {
    inputs()[index]?.focus();
    inputs()[index]?.select();
  };
  const notANumber = t({ en: "Type a speed, such as 70", id: "Ketik kecepatan, misalnya 70" });
  useLayoutEffect(() => {
    for (const input of inputs()) input.setCustomValidity(input.ariaInvalid === "true" ? notANumber : "");
    if (wanted.current !== null) goTo(wanted.current);
    wanted.current = null;
  });

  function type(index: number, text: string): void {
    const parts = text.trimStart().split(/[,;]?\s+|;/);
    const speeds = { ...answers.speeds };
    parts.forEach((part, after) => {
      const place = levers.length > 0 ? cells[index + after]?.place : `#${index + after}`;
      if (place && (part || after === 0)) speeds[boxKey(sheet, place)] = part;
    });
    if (parts.length > 1) wanted.current = index + parts.length - 1;
    answer({ speeds });
  }

  function onKey(event: KeyboardEvent, index: number): void {
    if (event.key !== "Enter" || index + 1 === cells.length) return;
    event.preventDefault();
    goTo(index + 1);
  }

  const named = (setting: number[]) =>
    setting.map((at, lever) => `${levers[lever]?.id} ${t(positionName(levers[lever]?.positions[at] ?? ""))}`);
  const rows = new Map<string, (JSX.Element | null)[]>();
  for (const [index, { place, setting }] of cells.entries()) {
    const typed = answers.speeds[boxKey(sheet, place)] ?? "";
    const [row, names] = [named(setting.slice(0, -1)).join(" · "), named(setting)];
    const label = names.join(", ") || `${t(setupLabels.rpm)} ${index + 1}`;
    const cell = (
      <label key={place}>
        <span>{names.at(-1) ?? index + 1}</span>
        <input
          inputMode="decimal"
          enterkeyhint="next"
          autocomplete="off"
          aria-label={name ? `${name}: ${label}` : label}
          aria-invalid={typed !== "" && !(sheet.low && typed === "0") && speedIn(typed) === null}
          value={typed}
          onInput={(event) => type(index, event.currentTarget.value)}
          onKeyDown={(event) => onKey(event, index)}
        />
      </label>
    );
    rows.set(row, [...(rows.get(row) ?? []), cell]);
  }

  const columns = levers.at(-1)?.positions.length ?? Math.min(12, cells.length);
  return (
    <div class="stack" ref={root}>
      {name && <strong>{name}</strong>}
      {cells.length === 0 && (
        <p class="muted">
          {t({
            en: `List each lever's positions, and a box appears here for every setting (${mostSpeeds} at most).`,
            id: `Tuliskan posisi tiap tuas, lalu di sini muncul kotak untuk tiap susunannya (paling banyak ${mostSpeeds}).`,
          })}
        </p>
      )}
      {[...rows].map(([row, boxes]) => (
        <div key={row} class="setup-plate-row">
          {row && <strong>{row}</strong>}
          <div
            class="setup-cells"
            style={{ "--narrow": columns % 3 ? Math.min(4, columns) : 3, "--wide": Math.min(6, columns) }}
          >
            {boxes}
          </div>
        </div>
      ))}
    </div>
  );
}
