// What is wrong with a field of a request, in both languages. No value is repeated, since it may be a secret.
import type { z } from "zod";
import { adviceIn } from "../../messages/advice.js";
import type { Text } from "../../messages/text.js";

export type Issue = z.core.$ZodIssue;

const missing = { en: "must be filled in.", id: "harus diisi." };
const notValid = { en: "is not written as it should be.", id: "salah tulis." };

const kinds: Record<string, Text> = {
  number: { en: "a number", id: "angka" },
  int: { en: "a whole number", id: "bilangan bulat" },
  string: { en: "text", id: "teks" },
  boolean: { en: "true or false", id: "true atau false" },
  array: { en: "a list", id: "daftar" },
  tuple: { en: "a list", id: "daftar" },
  object: { en: "a JSON object", id: "objek JSON" },
  record: { en: "a JSON object", id: "objek JSON" },
};

/** Routes are metric whatever the page shows, so a bound says its unit. */
const units: [ending: RegExp, unit: Text][] = [
  [/mmPerRev$/i, { en: "mm/rev", id: "mm/put" }],
  [/Mm$/, { en: "mm", id: "mm" }],
  [/Kw$/, { en: "kW", id: "kW" }],
  [/Nm$/, { en: "N·m", id: "N·m" }],
  [/rpms?$/i, { en: "rpm", id: "rpm" }],
  [/Amps$/, { en: "A", id: "A" }],
  [/Volts$/, { en: "V", id: "V" }],
  [/Hz$/, { en: "Hz", id: "Hz" }],
  [/Percent$/, { en: "%", id: "%" }],
  [/seconds$/i, { en: "seconds", id: "detik" }],
  [/^minutes$/, { en: "minutes", id: "menit" }],
  [/Hours$/, { en: "hours", id: "jam" }],
  [/Days$/, { en: "days", id: "hari" }],
];

function figure(value: number | bigint, { path }: Issue): Text {
  const keys = path.filter((key) => typeof key === "string").reverse();
  const unit = keys.map((key) => units.find(([ending]) => ending.test(key))?.[1]).find(Boolean);
  const written = (language: keyof Text): string => value.toLocaleString(language, { useGrouping: false });
  if (!unit) return { en: written("en"), id: written("id") };
  return {
    en: `${written("en")} ${value === 1 ? unit.en.replace(/s$/, "") : unit.en}`,
    id: `${written("id")} ${unit.id}`,
  };
}

function tooSmall(issue: z.core.$ZodIssueTooSmall): Text {
  const { origin, minimum, inclusive } = issue;
  if (origin === "string") return missing;
  if (origin === "array") return { en: `needs at least ${minimum}.`, id: `harus berisi paling sedikit ${minimum}.` };
  const { en, id } = figure(minimum, issue);
  return inclusive
    ? { en: `must be at least ${en}.`, id: `paling sedikit ${id}.` }
    : { en: `must be more than ${en}.`, id: `harus lebih dari ${id}.` };
}

function tooBig(issue: z.core.$ZodIssueTooBig): Text {
  const { origin, maximum } = issue;
  if (origin === "string") {
    return { en: `may be at most ${maximum} characters long.`, id: `paling panjang ${maximum} karakter.` };
  }
  if (origin === "array") return { en: `may hold at most ${maximum}.`, id: `paling banyak berisi ${maximum}.` };
  const { en, id } = figure(maximum, issue);
  return { en: `must be at most ${en}.`, id: `paling banyak ${id}.` };
}

function oneOf(values: readonly unknown[]): Text {
  const list = values.map((value) => JSON.stringify(value)).join(", ");
  return { en: `must be one of: ${list}.`, id: `harus salah satu dari: ${list}.` };
}

/** The rest of a sentence that begins with the field's name. */
export function predicateOf(issue: Issue): Text {
  const advised = adviceIn(issue.message);
  if (advised) return advised;
  switch (issue.code) {
    case "too_small":
      return tooSmall(issue);
    case "too_big":
      return tooBig(issue);
    case "invalid_value":
      return oneOf(issue.values);
    case "invalid_type": {
      const kind = kinds[issue.expected];
      // A number box that is left empty is sent as null.
      if (issue.input === undefined || (issue.input === null && issue.expected === "number")) return missing;
      return kind ? { en: `must be ${kind.en}.`, id: `harus berupa ${kind.id}.` } : notValid;
    }
    case "unrecognized_keys": {
      const key = issue.keys[0]?.slice(0, 64);
      return { en: `has no field "${key}".`, id: `tidak punya isian "${key}".` };
    }
    default:
      return notValid;
  }
}
