// The outputs as the settings page sees them: an address in the workshop file, and secrets that it never gets back.
import { z } from "zod";
import type { Edit } from "../../machine/edit-file.js";
import { UserError } from "../../messages/user-error.js";
import { completeSettings, type Environment, type OutputSettings, outputSettings } from "../../outputs/settings.js";
import type { Secrets } from "./secrets.js";

export const outputNames = ["influx", "mqtt"] as const;
export type OutputName = (typeof outputNames)[number];

const shapes = {
  influx: "http://HOST:8086/DATABASE",
  mqtt: "mqtt://HOST:1883",
};

const credentials = ["token", "user", "password"] as const;
const secret = z.string().max(2000).nullable();

/** What is left out stays as it is. A secret that is null or empty is forgotten. */
export const outputPatch = z
  .strictObject({
    url: z.string().trim().min(1).max(2000),
    token: secret,
    user: secret,
    password: secret,
  })
  .partial();

export type OutputPatch = z.output<typeof outputPatch>;

export interface OutputView {
  url: string;
  /** Which secrets are stored. */
  secrets: (typeof credentials)[number][];
}

const variable = (name: string, part: string): string => `LATHE_${name}_${part}`.toUpperCase();

/** The first variable of the environment that is set for this output. */
export function variableFor(name: OutputName, env: Environment): string | undefined {
  return ["url", ...credentials].map((part) => variable(name, part)).find((each) => env[each]);
}

/** The stored secrets that belong to one output. */
export function secretsOfOutput(name: string, secrets: Secrets): [string, string][] {
  return Object.entries(secrets).filter(([key]) => key.startsWith(variable(name, "")));
}

/** The environment, with the stored secrets of each output that it and the flags leave to the page. */
export function withSecrets(env: Environment, flags: OutputSettings, secrets: Secrets): Environment {
  const free = outputNames.filter((name) => !flags[name] && !variableFor(name, env));
  return { ...env, ...Object.fromEntries(free.flatMap((name) => secretsOfOutput(name, secrets))) };
}

export function outputView(name: OutputName, settings: OutputSettings, env: Environment): OutputView | null {
  const url = completeSettings(settings, env)[name]?.url;
  return url ? { url, secrets: credentials.filter((part) => env[variable(name, part)]) } : null;
}

/** What a patch makes of the workshop file and of the secrets. Null switches the output off. */
export function outputChanges(
  name: OutputName,
  patch: OutputPatch | null,
  settings: OutputSettings,
  env: Environment,
): { edits: Edit[]; secrets: Record<string, string | null> } {
  const forgotten = Object.fromEntries(credentials.map((part) => [variable(name, part), null]));
  if (!patch) return { edits: [{ path: [name], value: null }], secrets: forgotten };

  const { url: before, ...options } = completeSettings(settings, env)[name] ?? {};
  const { url = before } = patch;
  if (!url) throw new UserError({ en: "Give the address.", id: "Isi alamatnya." });
  if (URL.canParse(url) && (new URL(url).username || new URL(url).password)) {
    throw new UserError({
      en: "The address holds a user name or password. Take it out, and give it in its own field.",
      id: "Alamat itu memuat nama pengguna atau kata sandi. Hapus dari alamat, lalu isi di kolomnya sendiri.",
    });
  }
  if (!outputSettings.safeParse({ [name]: url }).success) {
    throw new UserError({
      en: `Write the address as ${shapes[name]}.`,
      id: `Tulis alamatnya seperti ${shapes[name]}.`,
    });
  }

  // A secret goes only to the server that it was typed for.
  const serverOf = (address: string): string => `${new URL(address).protocol}${new URL(address).host}`;
  const secrets: Record<string, string | null> = before && serverOf(before) === serverOf(url) ? {} : forgotten;
  for (const part of credentials) if (patch[part] !== undefined) secrets[variable(name, part)] = patch[part] || null;
  const willHave = (part: string) => ({ ...env, ...secrets })[variable(name, part)];
  if (willHave("password") && !willHave("user")) {
    throw new UserError({ en: "A password needs its user name.", id: "Kata sandi memerlukan nama penggunanya." });
  }
  return { edits: [{ path: Object.keys(options).length > 0 ? [name, "url"] : [name], value: url }], secrets };
}
