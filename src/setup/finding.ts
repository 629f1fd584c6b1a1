import type { Edit } from "../machine/edit-file.js";
import type { Text } from "../messages/text.js";

export type Step = "motor" | "speeds" | "sensors" | "levers" | "current" | "gears";

export interface Finding {
  step: Step;
  /** A blocker stops the file being written; a fault keeps one measurement out of it; a note changes nothing. */
  level: "blocker" | "fault" | "note";
  text: Text;
  /** Set where the value is odd but possible. With this in `Draft.accepted` it is used, and the finding is a note. */
  doubt?: string;
  /** The magnet count that would explain it. */
  magnets?: number;
}

export type Change = Edit;

/** What one step of the set-up has learned. */
export interface StepResult {
  changes: Change[];
  findings: Finding[];
}

/** A value far from what the plate or the design gives is used only once the owner has accepted that very value. */
export function doubted(
  step: Step,
  doubt: string,
  text: Text,
  accepted: string[],
  until: Finding["level"] = "fault",
): Finding {
  return { step, level: accepted.includes(doubt) ? "note" : until, text, doubt };
}

/** Ends the remark beside such a value in the file. */
export const acceptedMark = "; LARGE DIFFERENCE, accepted";

export function rounded(value: number, figures = 3): number {
  return Number(value.toPrecision(figures));
}

/** A quantity with each language's decimal mark. Large ones keep all their whole digits. */
export function quantity(value: number, unit: string): Text {
  const en = `${value >= 100 ? Math.round(value) : rounded(value)} ${unit}`;
  return { en, id: en.replace(".", ",") };
}

/** Such as "12 % below". */
export function offBy(value: number, reference: number): Text {
  const percent = Math.abs(100 * (value / reference - 1)).toFixed(0);
  return value < reference
    ? { en: `${percent} % below`, id: `${percent} % di bawah` }
    : { en: `${percent} % above`, id: `${percent} % di atas` };
}
