import type { Parts, RouteName } from "../../src/server/api.js";
import type { AnyParts, Exact } from "./parts.js";
import { pageKey, personName } from "./preferences.js";

/** It is relative, since a proxy may serve the page in a folder. A list in the query repeats its parameter. */
export function uncheckedAddress(name: RouteName, { params = {}, query = {} }: AnyParts): string {
  const path = name.replace(/^\w+ /, ".").replace(/:(\w+)/g, (_, param) => encodeURIComponent(params[param] ?? ""));
  const pairs = Object.entries(query).flatMap(([key, given]) => [given ?? []].flat().map((one) => [key, String(one)]));
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/** A route's address, for a link, a frame or a download. */
export function addressOf<Name extends RouteName, Given extends Omit<Parts<Name>, "body">>(
  name: Name,
  parts: Exact<Name, Given>,
): string {
  return uncheckedAddress(name, parts);
}

/** What goes with every request: without the key, this browser's cookie may only view. */
export function serviceHeaders(): Record<string, string> {
  // The detour through bytes mends a name that was cut in the middle of a character.
  const name = new TextDecoder().decode(new TextEncoder().encode(personName.get()));
  return { "lathe-key": pageKey(), "lathe-who": encodeURIComponent(name) };
}

/** A download can carry no header, so its key rides in the address. */
export function withPageKey(url: string): string {
  return `${url}${url.includes("?") ? "&" : "?"}lathe-key=${pageKey()}`;
}
