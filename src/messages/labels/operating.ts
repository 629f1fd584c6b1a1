import type { FieldLabels } from "../field-labels.js";

export const jobLabels = {
  material: { en: "Material", id: "Bahan" },
  tool: { en: "Tool", id: "Pahat" },
  diameterMm: { en: "Diameter", id: "Diameter" },
  depthMm: { en: "Depth of cut", id: "Kedalaman" },
  feedMmPerRev: { en: "Feed", id: "Pemakanan" },
  topRpm: { en: "Top speed", id: "Putaran maks." },
} satisfies FieldLabels;

export const toolLabels = {
  cuts: { en: "Cuts to learn", id: "Pemotongan yang dipelajari" },
} satisfies FieldLabels;

export const shelfLabels = {
  minutes: { en: "Shelve", id: "Tunda" },
} satisfies FieldLabels;

export const falseAlarmLabels = {
  note: { en: "What was the lathe doing?", id: "Mesin sedang mengerjakan apa?" },
} satisfies FieldLabels;

export const checkupLabels = {
  seconds: { en: "Listen for", id: "Dengarkan selama" },
} satisfies FieldLabels;
