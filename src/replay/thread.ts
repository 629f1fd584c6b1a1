import { heavyHeapMb, SideThread } from "../threads/side-thread.js";

/** Replays the recordings that are sent to the service. */
export const thread = new SideThread(import.meta.url, () => import("./uploaded.js"), {
  heapMb: heavyHeapMb,
  longestMs: 900_000,
  tooMuch: {
    en: "The recording takes too much time or memory here. Use the replay command.",
    id: "Rekaman ini terlalu berat untuk diputar di sini. Gunakan perintah replay.",
  },
});
