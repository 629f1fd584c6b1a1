import { SideThread } from "../../threads/side-thread.js";

/** Reviews drafts. It outlasts the pauses of someone who is counting teeth. */
export const thread = new SideThread(import.meta.url, () => import("./review-file.js"), {
  idleMs: 60_000,
  mostWaiting: 16,
});
