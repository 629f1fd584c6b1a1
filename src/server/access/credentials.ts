import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { type Right, rights } from "../api.js";
import { urlOf } from "./caller.js";

function same(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

function seal(secret: string, words: string): string {
  return createHmac("sha256", secret).update(words).digest("base64url").slice(0, 24);
}

/** The lesser tokens are derived from the service's own, so replacing that one ends all three, and every cookie. */
export function tokenFor(secret: string, right: Right): string {
  return right === "manage" ? secret : seal(secret, `token ${right}`);
}

export function rightOfToken(secret: string, token: string): Right | null {
  return rights.find((right) => same(token, tokenFor(secret, right))) ?? null;
}

/** Cookies ignore ports, so two monitors on one computer need two names. */
export function cookieName(request: IncomingMessage): string {
  return `lathe-token-${urlOf(`http://${request.headers.host}`)?.port || 80}`;
}

export function cookiesOf(request: IncomingMessage): string[] {
  const prefix = `${cookieName(request)}=`;
  const pairs = request.headers.cookie?.split(/;\s*/) ?? [];
  return pairs.filter((pair) => pair.startsWith(prefix)).map((pair) => pair.slice(prefix.length));
}

/** A secret that the page keeps in its own storage, which no other port can read. */
function keyOf({ headers }: IncomingMessage): string {
  return String(headers["lathe-key"] ?? "");
}

/**
 * A browser hands its cookie to every port of the host. So the cookie holds no token, and its second half, which
 * proves more than the right to view, counts only beside the key that came with the sign-in.
 */
export function cookieFor(secret: string, right: Right, request: IncomingMessage): string {
  return `${seal(secret, "cookie")}.${seal(secret, `cookie ${right} ${keyOf(request)}`)}`;
}

export function rightOfCookie(secret: string, cookie: string, request: IncomingMessage): Right | null {
  // Version 0.1 kept the token itself there; the page's first request replaces it.
  if (same(cookie, secret)) return "manage";
  const [reading = "", proof = ""] = cookie.split(".");
  if (!same(reading, seal(secret, "cookie"))) return null;
  const proves = (right: Right, key: string): boolean => same(proof, seal(secret, `cookie ${right} ${key}`));
  return rights.find((right) => proves(right, keyOf(request)) || proves(right, "")) ?? "view";
}
