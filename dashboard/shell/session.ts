import type { Text } from "../../src/messages/text.js";
import { cell } from "../kit/cell.js";
import { socket } from "../kit/live.js";
import { access, errorText, refreshAccess, request } from "../kit/request.js";
import { navigate } from "../kit/route.js";

const retryMs = 2000;

/** Why the token in a share link was refused. */
export const linkProblem = cell<Text | null>(null);

/** Why the first snapshot does not come. */
export const doorProblem = cell<Text | null>(null);

const streamBlocked = {
  en: "The monitor answers, but its live stream does not get through. A proxy must pass on WebSocket's Upgrade headers, and Host with its port, as deploy/nginx.conf does.",
  id: "Monitor menjawab, tetapi data langsungnya tidak sampai. Proxy harus meneruskan header Upgrade milik WebSocket, dan Host beserta port-nya, seperti pada deploy/nginx.conf.",
};

/** Trades the token for a cookie. With `keepHigher`, a browser that may already do as much stays as it is. */
export async function signIn(token: string, keepHigher = false): Promise<void> {
  await request("POST /api/access", { body: { token, keepHigher } });
  linkProblem.set(null);
  await refreshAccess();
}

/** The token in a share link, or null if `link` is not one. */
export function tokenIn(link: string): string | null {
  return new URLSearchParams(link.split("#")[1]).get("token");
}

async function followShareLink(link: string): Promise<void> {
  const token = tokenIn(link);
  if (token === null) return;
  // A machine's label names a page. Scanning one must not cost the owner's phone its rights.
  const page = new URLSearchParams(link.split("#")[1]).get("open");
  navigate(page ? `#/${page}` : location.pathname, { replace: true });
  await signIn(token, page !== null).catch((error) => linkProblem.set(errorText(error)));
}

async function learnAccess(): Promise<void> {
  if (access.get() === null) doorProblem.set(await refreshAccess());
  if (access.get() === null) setTimeout(learnAccess, retryMs);
}

/** Signs in from a share link, and keeps the live stream open for as long as this browser may read. */
export function startSession(): void {
  access.subscribe(() => {
    if (!access.get()?.canRead) socket.disconnect();
    else if (!socket.active) socket.connect();
  });
  // A refusal looks like any other failure to connect, and the server may have come back with other rules.
  socket.on("connect_error", async () => doorProblem.set((await refreshAccess()) ?? streamBlocked));
  socket.on("connect", () => doorProblem.set(null));
  socket.io.on("reconnect", refreshAccess);
  // By now the shell may have replaced an address that names no page.
  addEventListener("hashchange", ({ newURL }) => followShareLink(newURL));
  void followShareLink(location.href).then(learnAccess);
}
