/** What a link lets its holder do. Each includes those before it. */
export const rights = ["view", "operate", "manage"] as const;
export type Right = (typeof rights)[number];

export function allows(held: Right | null, needed: Right): boolean {
  return held !== null && rights.indexOf(held) >= rights.indexOf(needed);
}
