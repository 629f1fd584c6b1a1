import type { Difference } from "../../storage/db/setting-changes.js";

const mostDifferences = 300;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The parts of a value by name, or null for one that is compared whole. Items go by their id or their speed. */
function partsOf(value: unknown, key: string): Map<string, unknown> | null {
  if (value === undefined) return new Map();
  if (isRecord(value)) return new Map(Object.entries(value));
  if (!Array.isArray(value) || (key !== "speeds" && !value.every(isRecord))) return null;
  const parts = new Map<string, unknown>();
  value.forEach((given, index) => {
    const item: Record<string, unknown> = isRecord(given) ? given : { rpm: given };
    const name = String(item.id ?? item.rpm ?? index + 1);
    parts.set(parts.has(name) ? `${name}-${index + 1}` : name, item);
  });
  return parts;
}

function compare(from: unknown, to: unknown, key: string): Difference[] {
  if (JSON.stringify(from) === JSON.stringify(to)) return [];
  const [before, after] = [partsOf(from, key), partsOf(to, key)];
  if (!before || !after) return [{ key, from: from ?? null, to: to ?? null }];
  const names = [...new Set([...before.keys(), ...after.keys()])];
  return names.flatMap((name) => compare(before.get(name), after.get(name), key ? `${key}.${name}` : name));
}

/** Where two settings files' data differ, value by value. */
export function differences(from: unknown, to: unknown): Difference[] {
  return compare(from, to, "").slice(0, mostDifferences);
}
