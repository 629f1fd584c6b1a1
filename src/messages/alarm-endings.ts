import type { Text } from "./text.js";

/** How an alarm can end with its cause unknown: its machine is removed, or it is switched off. */
export type AlarmEnding = "removed" | "switched-off";

/** What is said in place of "cleared". The alarm's own text follows `lead`. */
export const endingWords: Record<AlarmEnding, { name: Text; lead: Text }> = {
  removed: {
    name: { en: "No longer watched", id: "Tidak lagi dipantau" },
    lead: {
      en: "The machine was removed from the monitor, and this alarm's cause may still be there: ",
      id: "Mesin dihapus dari monitor, dan penyebab alarm ini mungkin masih ada: ",
    },
  },
  "switched-off": {
    name: { en: "Switched off", id: "Dimatikan" },
    lead: {
      en: "This alarm was switched off, and its cause may still be there: ",
      id: "Alarm ini dimatikan, dan penyebabnya mungkin masih ada: ",
    },
  },
};
