import type { IncomingMessage } from "node:http";
import { addressOf, isLoopback } from "./caller.js";

const longestName = 60;

function givenName({ headers }: IncomingMessage): string {
  const sent = String(headers["lathe-who"] ?? "");
  const name = new URLSearchParams(`name=${sent.replace(/[&+]/g, encodeURIComponent)}`).get("name") ?? "";
  return [...name.replace(/[\p{Cc}\s]+/gu, " ").trim()].slice(0, longestName).join("");
}

/**
 * Who acts, for a record: "Budi (192.168.1.20)", or the address alone. Links are shared, so the name is only what
 * the device says in its `Lathe-Who` header, percent-encoded.
 */
export function whoOf(request: IncomingMessage): string {
  const address = addressOf(request);
  const [name, device] = [givenName(request), isLoopback(address) ? "localhost" : address];
  return name ? `${name} (${device})` : device;
}
