// The kinds of value that recur in a machine file.
import { z } from "zod";
import { advice } from "../messages/advice.js";

export const formatVersion = z.literal(1, {
  error: ({ input }) =>
    typeof input === "number" && input > 1
      ? `is ${input}, and this release reads version 1. Update lathe-monitor.`
      : "must be 1. Start the file with `version: 1`.",
});

/** Words. YAML reads a bare 6007 as a number, so numbers are taken too. */
export function words(maxLength: number) {
  return z.union([z.string().trim().min(1).max(maxLength), z.number()]).transform(String);
}

const idPattern = /^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$/;

/** Safe in a URL, a tag, a topic and a file name. */
export const idText = z.string().regex(
  idPattern,
  advice({
    en:
      "may hold only letters, digits, dots, dashes and underscores (at most 64, starting with a letter or digit), " +
      "because it is used in URLs, topics and file names. Free text belongs in a name or a title.",
    id:
      "hanya boleh berisi huruf, angka, titik, tanda hubung, dan garis bawah (paling banyak 64, diawali huruf atau " +
      "angka), karena dipakai di URL, topik, dan nama file. Teks bebas ditulis di nama atau judul.",
  }),
);

export const id = z.union([idText, z.int().min(0)]).transform(String);

export const position = words(32);

export function between(least: number, most: number): z.ZodNumber {
  return z.number().min(least).max(most);
}

export function whole(least: number, most: number): z.ZodNumber {
  return between(least, most).int();
}

export const rpm = between(0.1, 100_000);
export const powerKw = between(0.001, 10_000);

/** Parts by their id. */
export function byId<Part extends z.ZodType>(part: Part, most: number) {
  return z.record(idText, part).refine((parts) => Object.keys(parts).length <= most, `may hold at most ${most}.`);
}
