import { openReading, sensedLevers } from "../../machine/levers.js";
import type { Lever, Machine } from "../../machine/machine.js";
import type { Text } from "../../messages/text.js";
import type { StepResult } from "../finding.js";
import type { Draft } from "./draft.js";

/** Closer than this, resistors' drift and the ADC's noise could turn one position into another. */
const leastGapCounts = 40;

export function isOpen(reading: number): boolean {
  return reading > openReading - leastGapCounts;
}

/** Our firmware reads three ladders. */
export function ladderLevers(machine: Machine): Lever[] {
  return sensedLevers(machine).slice(0, 3);
}

function faultOf({ id, positions }: Lever, readings: (number | null)[], pin: string): Text | null {
  for (const [at, reading] of readings.entries()) {
    if (reading === null) continue;
    const name = positions[at]?.name;
    if (isOpen(reading)) {
      return {
        en: `Lever ${id} reads ${reading} in position ${name}, as it does with no switch closed. Push the lever fully home, and check that switch and the wire to ${pin}.`,
        id: `Tuas ${id} terbaca ${reading} pada posisi ${name}, sama seperti saat tidak ada sakelar yang menutup. Dorong tuas sampai masuk, lalu periksa sakelar itu dan kabel ke ${pin}.`,
      };
    }
    const twin = readings.findIndex((other) => other !== null && Math.abs(other - reading) < leastGapCounts);
    if (twin < at) {
      const [other, both] = [positions[twin]?.name, `${readings[twin]}, ${reading}`];
      return {
        en: `Positions ${other} and ${name} of lever ${id} read alike (${both}). Move the lever before you tap a position. If you did, give each switch a different resistor, and check that this lever is the one wired to ${pin}.`,
        id: `Posisi ${other} dan ${name} pada tuas ${id} terbaca sama (${both}). Pindahkan tuas sebelum mengetuk posisinya. Jika sudah, beri tiap sakelar resistor yang berbeda, dan pastikan tuas inilah yang tersambung ke ${pin}.`,
      };
    }
  }
  return null;
}

function unfinished({ id }: Lever): Text {
  return {
    en: `Lever ${id} is not learned until all its positions have been read.`,
    id: `Tuas ${id} baru dikenali setelah semua posisinya dibaca.`,
  };
}

/** A lever is learned whole or not at all, since a mixture of old and new readings could make two positions one. */
export function learnLevers(machine: Machine, draft: Draft, isNew: boolean): StepResult {
  const result: StepResult = { changes: [], findings: [] };
  let tolerance = machine.sensors.leverTolerance;
  for (const [index, lever] of ladderLevers(machine).entries()) {
    const readings = lever.positions.map((_, at) => draft.leverReadings[index]?.[at] ?? null);
    const taken = readings.filter((reading) => reading !== null);
    const fault = faultOf(lever, readings, `A${index + 1}`);
    const hasNoStandard = isNew && readings.length > 3;
    if (fault || taken.length < readings.length) {
      const level = hasNoStandard ? "blocker" : "fault";
      if (taken.length > 0 || hasNoStandard) {
        result.findings.push({ step: "levers", level, text: fault ?? unfinished(lever) });
      }
      continue;
    }
    result.changes.push({ path: ["levers", index, "readings"], value: taken, remark: "measured" });
    const rising = [...taken, openReading].sort((a, b) => a - b);
    const gaps = rising.slice(1).map((reading, at) => reading - (rising[at] ?? 0));
    tolerance = Math.min(tolerance, Math.floor(Math.min(...gaps) / 2));
  }
  if (tolerance < machine.sensors.leverTolerance) {
    const remark = "half the least gap between two readings";
    result.changes.push({ path: ["sensors", "leverTolerance"], value: tolerance, remark });
  }
  return result;
}
