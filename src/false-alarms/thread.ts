import { heavyHeapMb, SideThread } from "../threads/side-thread.js";

/** Replays the stored readings around an alarm. */
export const thread = new SideThread(import.meta.url, () => import("./replays.js"), {
  heapMb: heavyHeapMb,
  longestMs: 600_000,
});
