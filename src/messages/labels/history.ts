import type { FieldLabels } from "../field-labels.js";

/** The filters of the alarm log and of the cuts. */
export const listLabels = {
  from: { en: "First day", id: "Dari tanggal" },
  to: { en: "Last day", id: "Sampai tanggal" },
  id: { en: "Kind", id: "Jenis" },
  severity: { en: "Severity", id: "Tingkat" },
  status: { en: "Status", id: "Status" },
  gear: { en: "Gear", id: "Gigi" },
} satisfies FieldLabels;

export const replayLabels = {
  column: { en: "Column", id: "Kolom" },
  timeUnit: { en: "The times count", id: "Satuan waktu" },
  dates: { en: "Dates", id: "Tanggal" },
  decimal: { en: "Decimal mark", id: "Tanda desimal" },
  rate: { en: "Rows a second", id: "Baris per detik" },
  onChange: { en: "Each value holds until the next row", id: "Setiap nilai berlaku hingga baris berikutnya" },
} satisfies FieldLabels;
