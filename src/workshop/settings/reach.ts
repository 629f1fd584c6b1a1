// Where the service listens, by its flags and its workshop file.
import { UserError } from "../../messages/user-error.js";

export const defaultListen = "127.0.0.1:8080";

interface Said {
  listen?: string | undefined;
  openRead?: boolean | undefined;
}

export interface ReachSettings {
  host: string;
  port: number;
  /** Other devices can connect. */
  shared: boolean;
  openRead: boolean;
  /** Whoever opens the service to others from its page is not locked out by that. */
  loopbackManages: boolean;
}

/** `HOST:PORT`, or a port alone for this computer only. */
function parseListen(text: string): { host: string; port: number } {
  const [, bracketed, plain, port] = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]*)):)?(\d{1,5})$/i.exec(text.trim()) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    throw new UserError(`Cannot listen on "${text}". Write HOST:PORT, such as ${defaultListen} or 0.0.0.0:8080.`);
  }
  return { host: bracketed || plain || "127.0.0.1", port: Number(port) };
}

/** The file's `shared` decides between this computer and all, on the port of its `listen`. `--listen` overrules both. */
export function reachOf(flags: Said, file: Said & { shared?: boolean | undefined }): ReachSettings {
  const { host, port } = parseListen(flags.listen ?? file.listen ?? defaultListen);
  const isOpen = !/^(localhost|::1|127\.[\d.]+)$/.test(host);
  const shared = (flags.listen ? undefined : file.shared) ?? isOpen;
  const openRead = flags.openRead ?? file.openRead ?? false;
  const switched = shared ? "0.0.0.0" : "127.0.0.1";
  return { host: shared === isOpen ? host : switched, port, shared, openRead, loopbackManages: shared && !isOpen };
}
