import { readFileSync } from "node:fs";
import { join } from "node:path";
import { replaceFile } from "../../files/replace-file.js";
import { UserError } from "../../messages/user-error.js";
import type { SettingsFiles } from "./files.js";

export type Secrets = Readonly<Record<string, string>>;

const secretsFile = (data: string): string => join(data, "secrets.json");

/** The passwords and tokens that were typed on a page, by name. No route may give one out. */
export function readSecrets(data: string): Secrets {
  const path = secretsFile(data);
  try {
    const pairs = Object.entries(JSON.parse(readFileSync(path, "utf8")));
    return Object.fromEntries(pairs.filter((pair): pair is [string, string] => typeof pair[1] === "string"));
  } catch (error) {
    const { code = "it is not JSON" } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return {};
    // The parser's own message would quote the file.
    throw new UserError(`${path} cannot be read (${code}). Mend it, or delete it and type the secrets again.`);
  }
}

/** For use within a change. Null forgets a secret. Only the service's own user can read the file. */
export async function keepSecrets(files: SettingsFiles, changes: Record<string, string | null>): Promise<void> {
  const kept = Object.entries({ ...readSecrets(files.data), ...changes }).filter(([, secret]) => secret !== null);
  await replaceFile(secretsFile(files.data), `${JSON.stringify(Object.fromEntries(kept), null, 2)}\n`, { mode: 0o600 });
}
