import type { FieldLabels } from "../field-labels.js";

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

export const logLabels = {
  search: { en: "Search the log", id: "Cari catatan" },
} satisfies FieldLabels;
