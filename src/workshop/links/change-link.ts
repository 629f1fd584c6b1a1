import { UserError } from "../../messages/user-error.js";
import { accountOf, parseAddress } from "../../sources/devices/address.js";
import { resolvedPath } from "../../sources/serial/ports.js";
import type { Bay, Bays } from "../machines/bays.js";
import type { SettingsFiles } from "../settings/files.js";
import { fixedBy } from "../settings/fixed.js";
import { keepSecrets } from "../settings/secrets.js";
import { devicePassword, devicePorts, type LinkChoice } from "./link.js";

export interface LinkWish extends Pick<LinkChoice, "port" | "devices"> {
  /** For the broker's user that a device's address names. Left out, the one that is kept stays. */
  password?: string | undefined;
}

/** Devices may share a line with each other, but a board shares its port with nothing. */
async function checkPorts(choice: LinkChoice, others: Bay[]): Promise<void> {
  for (const other of others) {
    const shareable = await Promise.all(devicePorts(other.choice).map(resolvedPath));
    const held = await Promise.all(other.ports().map(resolvedPath));
    for (const port of [...(choice.port ? [choice.port] : []), ...devicePorts(choice)]) {
      const path = await resolvedPath(port);
      if (!held.includes(path) || (port !== choice.port && shareable.includes(path))) continue;
      const text = { en: `${port} is in use by ${other.name}.`, id: `${port} sedang dipakai oleh ${other.name}.` };
      throw new UserError(text, "conflict");
    }
  }
}

/** Puts the link that a user has chosen in force, and keeps it. What can be refused is, before the old one is closed. */
export async function changeLink(
  { bay, bays, files }: { bay: Bay; bays: Bays; files: SettingsFiles },
  who: string,
  { port, devices = [], password }: LinkWish,
): Promise<void> {
  if (bay.linkFixedBy) throw fixedBy(bay.linkFixedBy);
  const accounts = devices.flatMap((spec) => accountOf(parseAddress(spec, files.data)) ?? []);
  const choice: LinkChoice = {
    ...(port && (port !== "auto" || devices.length > 0) && { port }),
    ...(bay.choice.firmata && (port || devices.length === 0) && { firmata: true }),
    ...(devices.length > 0 && { devices }),
  };
  const others = bays.all().filter((each) => each !== bay);
  await checkPorts(choice, others);
  const secrets = password ? accounts.map((account) => [devicePassword(account), password]) : [];
  if (secrets.length > 0) await files.changes.run(() => keepSecrets(files, Object.fromEntries(secrets)));
  await bay.relink(choice, who);
}
