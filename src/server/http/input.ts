import type { z } from "zod";
import { adviceIn } from "../../messages/advice.js";
import type { FieldLabels } from "../../messages/field-labels.js";
import type { Language, Text } from "../../messages/text.js";
import { Refused } from "./errors.js";
import { type Issue, predicateOf } from "./refusal-words.js";

const wholeRequest = { en: "The request", id: "Permintaan" };
const longestKey = 64;

/** Of a union's branches, the one that the value came nearest to fitting says what is wrong. */
function innermost(issue: Issue): Issue {
  if (issue.code !== "invalid_union" && issue.code !== "invalid_key") return issue;
  if (adviceIn(issue.message)) return issue;
  const branches = issue.code === "invalid_union" ? issue.errors.flatMap(([first]) => first ?? []) : issue.issues;
  const nearest = branches.find(({ code, path }) => code !== "invalid_type" || path.length > 0) ?? branches[0];
  return nearest ? innermost({ ...nearest, path: [...issue.path, ...nearest.path] }) : issue;
}

function labelAt(path: PropertyKey[], index: number, labels: FieldLabels): Text | undefined {
  const key = String(path[index]);
  const before = path.slice(0, index).findLast((step) => typeof step === "string");
  const name = [`${before}.${key}`, key].find((each) => Object.hasOwn(labels, each));
  return name === undefined ? undefined : labels[name];
}

/** Such as "Speeds › 3 › Limit". A list counts from 1, as its rows do on the page. */
function labelOf(path: PropertyKey[], labels: FieldLabels): Text | undefined {
  const found = path.map((_, index) => labelAt(path, index, labels));
  if (!found.some(Boolean)) return undefined;
  const steps = (language: Language) =>
    path.map((key, index) => found[index]?.[language] ?? (typeof key === "number" ? key + 1 : String(key)));
  return { en: steps("en").join(" › "), id: steps("id").join(" › ") };
}

function refusalOf(issue: Issue, labels: FieldLabels): Refused {
  const path = issue.path.map((key) => (typeof key === "string" ? key.slice(0, longestKey) : key));
  const [field, label, predicate] = [path.join("."), labelOf(path, labels), predicateOf(issue)];
  const sentence = (language: Language): string =>
    `${field ? `"${label?.[language] ?? field}"` : wholeRequest[language]} ${predicate[language]}`;
  const text = { en: sentence("en"), id: sentence("id") };
  if (!field) return new Refused(400, text);
  // A program's author needs the key, and the page's user the label.
  return new Refused(400, text, { field, message: label && `${label.en} ("${field}") ${predicate.en}` });
}

/** Checks a part of a request. The refusal names the first field that is wrong, as the page labels it. */
export function checked<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  labels: FieldLabels = {},
): z.output<Schema> {
  const result = schema.safeParse(value ?? {}, { reportInput: true });
  if (result.success) return result.data;
  throw refusalOf(innermost(result.error.issues[0] as Issue), labels);
}
