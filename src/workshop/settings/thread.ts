import { SideThread } from "../../threads/side-thread.js";

/** Reads and revises the settings files. */
export const thread = new SideThread(import.meta.url, () => import("./revise.js"), {
  idleMs: 60_000,
  mostWaiting: 16,
});
