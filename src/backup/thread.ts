import { heavyHeapMb, SideThread } from "../threads/side-thread.js";

/** Writes and restores backups, which blocks on the disk for as long as the history is large. */
export const thread = new SideThread(import.meta.url, () => import("./write-and-restore.js"), {
  heapMb: heavyHeapMb,
  longestMs: 4 * 3_600_000,
  mostWaiting: 4,
});
