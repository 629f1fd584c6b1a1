import { heavyHeapMb, SideThread } from "../threads/side-thread.js";

/** Reads a log's file, which on a small computer would hold up alarms for seconds. */
export const thread = new SideThread(import.meta.url, () => import("./log-import.js"), {
  heapMb: heavyHeapMb,
  longestMs: 300_000,
  idleMs: 5000,
  tooMuch: {
    en: "The file takes too much time or memory to read. Save the log's sheet alone as CSV, or import it in parts.",
    id: "File ini terlalu berat untuk dibaca. Simpan lembar catatannya saja sebagai CSV, atau impor sebagian demi sebagian.",
  },
});
