// Where notifiers are kept: their settings in notifiers.yaml, which a backup takes, and their secrets apart.

import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { parseDocument } from "yaml";
import { z } from "zod";
import { replaceFile } from "../../files/replace-file.js";
import { formatVersion } from "../../machine/schema-values.js";
import { parseYaml, plainYaml, readYamlText } from "../../machine/yaml-file.js";
import { UserError } from "../../messages/user-error.js";
import { type Choices, choices, filled, valuesOf } from "../../outputs/notifiers/choices.js";
import type { NotifierSettings } from "../../outputs/notifiers/notifier.js";
import type { Rules } from "../../outputs/notifiers/rules.js";
import type { Values } from "../../outputs/notifiers/service.js";
import { type ServiceType, services } from "../../outputs/notifiers/services/index.js";
import type { SettingsFiles } from "../settings/files.js";
import { keepSecrets, readSecrets } from "../settings/secrets.js";

/** A notifier as it may be shown. Every other key is a field of its service that is no secret. */
export interface Stated extends Rules {
  type: ServiceType;
  name: string;
  server: string;
  /** The fields that are stored and never shown. */
  secrets: string[];
}

const entry = choices.extend({ server: z.string().max(500), secrets: z.array(z.string()).max(10).default([]) });
const schema = z.strictObject({
  version: formatVersion.optional(),
  notifiers: z.record(z.string().regex(/^[a-z]+-[\w-]{1,40}$/), entry).nullish(),
});

const notifiersFile = (data: string): string => join(data, "notifiers.yaml");

const firstText = "# Where alarms are sent. Their addresses, tokens and passwords are in secrets.json.\nversion: 1\n";

/** A secret is found only for the server that it was typed for, whatever becomes of the file. */
const secretKey = ({ id, server }: Pick<NotifierSettings, "id" | "server">, field: string) =>
  `notifier ${id} ${server} ${field}`;

export function parted(chosen: Choices): Pick<NotifierSettings, "type" | "name" | "rules"> & { fields: object } {
  const { type, name, language, severity, machines, ignore, quietHours, weekly, ...fields } = chosen;
  return { type, name, rules: { language, severity, machines, ignore, quietHours, weekly }, fields };
}

export function stated({ type, name, server, rules, values }: NotifierSettings): Stated {
  const secrets = Object.keys(filled(type, values, "secret"));
  return { type, name, server, ...filled(type, values, "open"), secrets, ...rules };
}

export function readNotifiers(data: string): NotifierSettings[] {
  const path = notifiersFile(data);
  if (!existsSync(path)) return [];
  const stored = readSecrets(data);
  const entries = Object.entries(parseYaml(readYamlText(path), path, schema).notifiers ?? {});
  return entries.map(([id, { server, secrets, ...chosen }]) => {
    const { fields, ...settings } = parted(chosen as Choices);
    const found = secrets.map((field) => [field, stored[secretKey({ id, server }, field)]] as const);
    let values: Values;
    try {
      values = valuesOf(settings.type, { ...fields, ...Object.fromEntries(found) }, false);
    } catch (error) {
      const { en, id: indonesian } = (error as UserError).text;
      throw new UserError({ en: `${path}: ${id}: ${en}`, id: `${path}: ${id}: ${indonesian}` });
    }
    const service = services[settings.type];
    const lacksSecrets =
      found.some(([, secret]) => !secret) ||
      Object.entries(service.fields).some(([key, { optional }]) => !optional && !values[key]) ||
      (found.length > 0 && service.server(values) !== server);
    return {
      ...settings,
      id,
      server,
      values: lacksSecrets ? filled(settings.type, values, "open") : values,
      lacksSecrets,
    };
  });
}

/** Null once no notifier is left. */
function revised(path: string, id: string, settings: NotifierSettings | null): string | null {
  const text = existsSync(path) ? readYamlText(path) : firstText;
  const now = parseYaml(text, path, schema).notifiers;
  if (!settings && Object.keys(now ?? {}).every((each) => each === id)) return null;
  const document = parseDocument(plainYaml(text));
  if (Object.keys(now ?? {}).length === 0) document.set("notifiers", document.createNode({}));
  const [before, after]: Record<string, unknown>[] = [{ ...now?.[id] }, { ...(settings && stated(settings)) }];
  for (const key of Object.keys({ ...before, ...after })) {
    const [at, value] = [["notifiers", id, key], after?.[key]];
    if (value === undefined) document.deleteIn(at);
    else if (JSON.stringify(value) !== JSON.stringify(before?.[key])) document.setIn(at, value);
  }
  if (!settings) document.deleteIn(["notifiers", id]);
  return String(document);
}

/** For use within a change. Null removes the notifier. If it throws, both files say what they did. */
export async function writeNotifier(
  files: SettingsFiles,
  id: string,
  settings: NotifierSettings | null,
): Promise<void> {
  const path = notifiersFile(files.data);
  const text = revised(path, id, settings);
  const old = Object.entries(readSecrets(files.data)).filter(([key]) => key.startsWith(`notifier ${id} `));
  const typed = Object.entries(settings ? filled(settings.type, settings.values, "secret") : {});
  const fresh = settings ? typed.map(([field, secret]) => [secretKey(settings, field), secret]) : [];
  const swap = (out: string[][], kept: string[][]) =>
    keepSecrets(files, Object.fromEntries([...out.map(([key]) => [key, null]), ...kept]));
  await swap(old, fresh);
  await (text === null ? rm(path, { force: true }) : replaceFile(path, text)).catch(async (error) => {
    await swap(fresh, old).catch(() => undefined);
    throw error;
  });
}
