import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { UserError } from "../../messages/user-error.js";

/** Characters that need no escaping in a link or a cookie. */
export function checkToken(token: string, where: string): string {
  if (/^[\w.~+/=-]{16,200}$/.test(token)) return token;
  throw new UserError(`${where} must be 16 to 200 letters, digits or any of _ . ~ + / = -, with no spaces.`);
}

/** The data folder's access token, made when it is first wanted, or afresh with `renew`. */
export function storedToken(folder: string, { renew = false } = {}): string {
  const path = join(folder, "token");
  try {
    if (renew || !existsSync(path)) {
      writeFileSync(`${path}.new`, `${randomBytes(18).toString("base64url")}\n`, { mode: 0o600, flush: true });
      renameSync(`${path}.new`, path);
    }
    return checkToken(readFileSync(path, "utf8").trim(), `The token in ${path}`);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `Cannot keep an access token in ${path} (${(error as Error).message}). Set LATHE_TOKEN instead.`,
    );
  }
}

/** The address at which other devices reach a server that listens on `host`. */
export function reachableOrigin(host: string, port: number): string {
  const everywhere = host === "0.0.0.0" || host === "::";
  const addresses = everywhere ? Object.values(networkInterfaces()).flat() : [];
  const outward = addresses.find((each) => each?.family === "IPv4" && !each.internal)?.address ?? "127.0.0.1";
  return originOf(everywhere ? outward : host, port);
}

export function originOf(host: string, port: number): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** The token rides in the fragment, which a browser neither sends nor logs. */
export function shareLink(address: string, token: string): string {
  return `${address.replace(/\/$/, "")}/#token=${encodeURIComponent(token)}`;
}
