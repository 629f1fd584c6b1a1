// The design routes' work, which is done on a side thread.
import { spareGearOrder } from "../design/spare-order.js";
import type { Machine } from "../machine/machine.js";
import type { Language } from "../messages/text.js";
import { designReport, type ReportOptions } from "./design-report.js";
import { jobSheet } from "./job-sheet.js";

export function reportPage(machine: Machine, options: ReportOptions): string {
  const sheetUrl = (wheel: string): string => `gears/${encodeURIComponent(wheel)}/sheet.html?lang=${options.language}`;
  return designReport(machine, { ...options, sheetUrl });
}

export function sheetPage(machine: Machine, wheel: string, language: Language): string {
  return jobSheet(spareGearOrder(machine, wheel), language, `${machine.name}, ${wheel}`);
}
