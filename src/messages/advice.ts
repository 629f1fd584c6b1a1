import type { Text } from "./text.js";

const known = new Map<string, Text>();

/**
 * For a schema's own error message, which zod holds in one language: `adviceIn` finds the other by the English. The
 * words continue a sentence that begins with the field's name.
 */
export function advice(text: Text): string {
  known.set(text.en, text);
  return text.en;
}

export function adviceIn(message: string): Text | undefined {
  return known.get(message);
}

/** Not a schema's pattern, since many tools that read the OpenAPI document know no `\p`. */
export const isOneLine = (text: string): boolean => !/[\p{Cc}\p{Surrogate}]/u.test(text);

export const oneLine = advice({ en: "must be one line of text.", id: "harus berupa satu baris teks." });
