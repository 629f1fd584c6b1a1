// What the pages call the fields of a request, by their keys in it. A form and a refusal both take the words from here.
import type { Text } from "./text.js";

/** A key that means two things is told apart by the key before it, as in `slow.ratedKw`. */
export type FieldLabels = Readonly<Record<string, Text>>;

export const jobLabels = {
  material: { en: "Material", id: "Bahan" },
  tool: { en: "Tool", id: "Pahat" },
  diameterMm: { en: "Diameter", id: "Diameter" },
  depthMm: { en: "Depth of cut", id: "Kedalaman" },
  feedMmPerRev: { en: "Feed", id: "Pemakanan" },
  topRpm: { en: "Top speed", id: "Putaran maks." },
} satisfies FieldLabels;

export const taskLabels = {
  title: { en: "Task", id: "Tugas" },
  note: { en: "Instructions", id: "Petunjuk" },
  everyDays: { en: "Every", id: "Setiap" },
  everyRunningHours: { en: "Every", id: "Setiap" },
} satisfies FieldLabels;

export const entryLabels = {
  task: { en: "Task", id: "Tugas" },
  by: { en: "Who", id: "Petugas" },
  result: { en: "Result", id: "Hasil" },
  amount: { en: "Amount", id: "Jumlah" },
  note: { en: "Note", id: "Keterangan" },
  at: { en: "When", id: "Waktu" },
  part: { en: "Part replaced", id: "Komponen yang diganti" },
} satisfies FieldLabels;

export const backupLabels = {
  folder: { en: "Folder", id: "Folder" },
  everyDays: { en: "Days between backups", id: "Selang hari antarcadangan" },
  keep: { en: "Backups to keep", id: "Jumlah cadangan yang disimpan" },
} satisfies FieldLabels;
