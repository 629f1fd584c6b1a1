import { SideThread } from "../../threads/side-thread.js";

/** Writes the OpenAPI document, which takes too long for the thread that raises alarms. */
export const thread = new SideThread(import.meta.url, () => import("./openapi.js"), { idleMs: 1000 });
