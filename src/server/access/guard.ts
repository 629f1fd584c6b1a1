import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";
import type { Refused } from "../http/errors.js";
import { addressOf, hostNameOf, isAtThisComputer, isOwnOrigin } from "./caller.js";
import { cookiesOf, rightOfCookie, rightOfToken } from "./credentials.js";
import { refusals } from "./refusals.js";
import { allows, type Right } from "./rights.js";

export interface GuardSettings {
  /** Null when only this computer can connect. */
  token: string | null;
  /** Lets a wall screen read without a token. */
  openRead: boolean;
  /** Someone at this computer needs no token, even where others do. */
  loopbackManages: boolean;
}

const mostFailures = 10;
const failureWindowMs = 60_000;
const mostTrackedAddresses = 10_000;

function bearerOf({ headers }: IncomingMessage): string | undefined {
  return /^Bearer (.+)$/i.exec(headers.authorization ?? "")?.[1];
}

/** A stranger's site can point its own name at this computer (DNS rebinding), but cannot have one of these names. */
function isOwnHost(request: IncomingMessage): boolean {
  const [name, own] = [hostNameOf(request.headers.host), hostname().toLowerCase()];
  return isIP(name) !== 0 || name === "localhost" || name === own || name === `${own}.local`;
}

function isFromOtherSite(request: IncomingMessage): boolean {
  const { origin, "sec-fetch-site": site, "sec-fetch-mode": mode } = request.headers;
  if (origin !== undefined) return !isOwnOrigin(request, origin);
  // A script or image tag sends no Origin. Following a link is harmless, since the other site sees nothing of it.
  return (site === "cross-site" || site === "same-site") && mode !== "navigate";
}

/** Decides what a request may do, for HTTP and Socket.IO alike. `token` is one from somewhere other than the headers. */
export class Guard {
  readonly #failures = new Map<string, { count: number; sinceMs: number }>();

  constructor(public settings: GuardSettings) {}

  /** Why this request is not served at all, if that is so. */
  screen(request: IncomingMessage): Refused | undefined {
    if (isFromOtherSite(request)) return refusals.origin;
    return this.settings.token === null && !isAtThisComputer(request) ? refusals.host : undefined;
  }

  /** The right that its token or cookie proves. */
  signedRight(request: IncomingMessage, token = bearerOf(request)): Right | null {
    const secret = this.settings.token;
    if (secret === null) return null;
    if (token !== undefined) return rightOfToken(secret, token);
    const held = cookiesOf(request).map((cookie) => rightOfCookie(secret, cookie, request));
    return held.find((right) => right !== null) ?? null;
  }

  /** A link comes before the place, so that a wall screen on this very computer can be held to viewing. */
  rightOf(request: IncomingMessage, token?: string): Right | null {
    const { token: secret, loopbackManages, openRead } = this.settings;
    const signed = this.signedRight(request, token);
    if (signed) return signed;
    if ((secret === null || loopbackManages) && isAtThisComputer(request)) return "manage";
    return secret !== null && openRead && isOwnHost(request) ? "view" : null;
  }

  /** Why the request may not do what needs this right, if that is so. */
  demand(request: IncomingMessage, needed: Right, token = bearerOf(request)): Refused | undefined {
    if (allows(this.rightOf(request, token), needed)) return undefined;
    if (needed !== "view" && this.signedRight(request, token)) return refusals[needed];
    return token === undefined ? refusals.token : this.wrongToken(request);
  }

  /** Tells a device that keeps trying to stop. A right token is never refused: its length is what defeats guessing. */
  wrongToken(request: IncomingMessage): Refused {
    const [address, nowMs] = [addressOf(request), performance.now()];
    const known = this.#failures.get(address);
    const { count, sinceMs } = known && nowMs - known.sinceMs < failureWindowMs ? known : { count: 0, sinceMs: nowMs };
    if (this.#failures.size >= mostTrackedAddresses) this.#failures.clear();
    this.#failures.set(address, { count: count + 1, sinceMs });
    return count < mostFailures ? refusals.token : refusals.tries;
  }
}
