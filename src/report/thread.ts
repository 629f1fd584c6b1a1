import { SideThread } from "../threads/side-thread.js";

/** Writes the report and the job sheets for the service. */
export const thread = new SideThread(import.meta.url, () => import("./pages.js"));
