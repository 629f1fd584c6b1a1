import type { FieldLabels } from "../field-labels.js";

export const accessLabels = {
  token: { en: "Token or share link", id: "Token atau link berbagi" },
} satisfies FieldLabels;
