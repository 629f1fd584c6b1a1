// Where a request came from, and the address at which its sender sees the service, through a proxy or not.
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";

export function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || (isIP(host) === 4 && host.startsWith("127."));
}

export function urlOf(text = ""): URL | null {
  return URL.canParse(text) ? new URL(text) : null;
}

export function hostNameOf(host = ""): string {
  return urlOf(`http://${host}`)?.hostname.replace(/^\[|\]$/g, "") ?? "";
}

function forwarded({ headers }: IncomingMessage, name: "for" | "proto" | "host" | "port" | "prefix"): string[] {
  return String(headers[`x-forwarded-${name}`] ?? "").match(/[^,\s]+/g) ?? [];
}

/** Only a proxy on this computer is believed, and only for the address that it added itself, which is the last. */
export function addressOf(request: IncomingMessage): string {
  const plain = (address: string): string => address.replace(/^::ffff:/, "");
  const peer = plain(request.socket.remoteAddress ?? "?");
  const passedOn = isLoopback(peer) ? forwarded(request, "for").at(-1) : undefined;
  if (passedOn === undefined) return peer;
  return isIP(passedOn) ? plain(passedOn) : "?";
}

/** Someone at this computer, under a name that no other site can point here (DNS rebinding). */
export function isAtThisComputer(request: IncomingMessage): boolean {
  const names = [request.headers.host, ...forwarded(request, "host")].map((host) => hostNameOf(host));
  return [addressOf(request), ...names].every(isLoopback);
}

export function isProxied({ headers }: IncomingMessage): boolean {
  return Object.keys(headers).some((name) => name.startsWith("x-forwarded-"));
}

/** Whether `address` has the host and port that were asked for. Another site's page can set none of these headers. */
export function isOwnOrigin(request: IncomingMessage, address: string): boolean {
  const url = urlOf(address);
  const hosts = [request.headers.host, askedHost(request)];
  return url !== null && hosts.some((host) => urlOf(`${url.protocol}//${host}`)?.host === url.host);
}

function askedHost(request: IncomingMessage): string {
  const [[host = request.headers.host ?? ""], [port]] = [forwarded(request, "host"), forwarded(request, "port")];
  return port && !/:\d+$/.test(host) ? `${host}:${port}` : host;
}

/** The page's own address where the browser tells it, and else what the proxy says. Its path ends in a slash. */
export function baseOf(request: IncomingMessage): URL {
  const { referer = "", origin } = request.headers;
  if (isOwnOrigin(request, referer)) return new URL(".", referer);
  const secure = forwarded(request, "proto")[0] === "https" || origin?.startsWith("https:");
  const base = urlOf(`${secure ? "https" : "http"}://${askedHost(request)}`) ?? new URL("http://localhost");
  base.pathname = (forwarded(request, "prefix")[0] ?? "").replace(/\/?$/, "/");
  return base;
}
