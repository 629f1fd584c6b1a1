import { SideThread } from "../../threads/side-thread.js";

/** Reviews drafts. It outlasts the pauses of someone who walks between the lathe and the page. */
export const thread = new SideThread(import.meta.url, () => import("./review-file.js"), {
  idleMs: 60_000,
  mostWaiting: 16,
});
