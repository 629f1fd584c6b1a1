import { Router } from "express";
import { z } from "zod";
import { builtInIds } from "../../machine/load.js";
import { type AlarmId, type AlarmSettings, type Machine, momentaryAlarmIds } from "../../machine/machine.js";
import type { StatedSettings } from "../../machine/patch.js";
import { idText } from "../../machine/schema-values.js";
import { UserError } from "../../messages/user-error.js";
import { linkLostDefaults } from "../../monitor/alarms/link-watch.js";
import { rules } from "../../monitor/rules/index.js";
import type { Store } from "../../storage/store.js";
import type { LinkChoice } from "../../workshop/links/link.js";
import type { RosterParts } from "../../workshop/machines/roster.js";
import { saveMachineFile } from "../../workshop/machines/save-file.js";
import type { WorkshopMachine } from "../../workshop/machines/workshop-machine.js";
import { type Fixed, type Settings, type SettingValues, settingsPatch } from "../../workshop/settings/settings.js";
import { thread } from "../../workshop/settings/thread.js";
import { isLoopback, isProxied } from "../access/caller.js";
import { whoOf } from "../access/who.js";
import { parseInput } from "../http/input.js";
import { needs } from "../rights.js";

/** `GET /api/settings`, and the answer to its `PATCH`. */
export interface SettingsView extends SettingValues {
  fixed: Fixed;
  file: string;
}

/** `GET /api/machines/ID/settings`, and the answer to its `PATCH`. */
export interface MachineSettingsView extends StatedSettings, Pick<Machine, "id" | "name" | "gears"> {
  file: string;
  alarmDefaults: Partial<Record<AlarmId, Partial<AlarmSettings>>>;
  /** Those whose `onDelaySeconds` cannot be changed. */
  momentaryAlarms: readonly AlarmId[];
}

/** `GET /api/roster`. */
export interface RosterView {
  machines: { id: string; name: string; link: LinkChoice; linkFixedBy: string | null; keptBy: string | null }[];
  /** False in the demo. */
  canAdd: boolean;
  builtIn: string[];
  /** Ids that can be brought back. */
  removed: string[];
  /** Those on USB. `path` is the name that lasts, where there is one. */
  ports: { path: string; description: string; usedBy: string | null }[];
}

const changesQuery = z.object({
  machine: idText.optional(),
  limit: z.coerce.number().int().min(1).max(200).default(50),
  after: z.coerce.number().int().optional(),
});

const lockOut = {
  en: "That would shut out this device too. Do it on the computer that runs the monitor.",
  id: "Itu akan menutup akses perangkat ini juga. Lakukan di komputer yang menjalankan monitor.",
};

const alarmDefaults = {
  ...Object.fromEntries(rules.map(({ id, defaults }) => [id, defaults])),
  "link-lost": linkLostDefaults,
};

const roster = () => import("../../workshop/machines/roster.js");

/** What an owner changes from the page: the workshop's settings, each machine's, and which machines there are. */
export function settingsRoutes(settings: Settings, parts: RosterParts, store: Store): Router {
  const { workshop, files } = parts;
  const router = Router();
  const view = (): SettingsView => ({ ...settings.values(), fixed: settings.fixed(), file: files.workshopFile });

  async function machineView({ file: sound, problem }: WorkshopMachine): Promise<MachineSettingsView> {
    if (!sound) {
      throw new UserError(problem ?? { en: "It is not set up yet.", id: "Mesin belum disiapkan." }, "conflict");
    }
    const { machine, path: file } = sound;
    const { id, name, gears } = machine;
    const stated = await thread.run("readStatedSettings", [file]);
    return { id, name, gears, file, alarmDefaults, momentaryAlarms: momentaryAlarmIds, ...stated };
  }

  router.get("/api/settings", needs("manage"), (_, response) => response.json(view()));
  router.patch("/api/settings", async (request, response) => {
    const patch = parseInput(settingsPatch, request.body);
    const isHere = isLoopback((request.socket.remoteAddress ?? "").replace(/^::ffff:/, "")) && !isProxied(request);
    if (patch.shared === false && !isHere && !settings.fixed().shared) throw new UserError(lockOut, "conflict");
    await settings.change(whoOf(request), patch);
    response.json(view());
  });
  router.get("/api/settings/changes", needs("manage"), async ({ query }, response) => {
    response.json(await store.settingChanges(parseInput(changesQuery, query)));
  });

  router.get("/api/machines/:id/settings", async ({ params }, response) => {
    response.json(await machineView(workshop.machine(params.id)));
  });
  router.patch("/api/machines/:id/settings", async (request, response) => {
    const bay = workshop.machine(request.params.id);
    const patch = parseInput((await import("../../machine/patch.js")).machinePatch, request.body);
    await saveMachineFile(bay, files, whoOf(request), { patch });
    response.json(await machineView(bay));
  });
  router.put("/api/machines/:id/id", async (request, response) => {
    const bay = workshop.machine(request.params.id);
    const { id } = parseInput(z.strictObject({ id: idText }), request.body);
    if (!bay.file?.namedAfterFile) {
      throw new UserError({ en: "This machine has its id already.", id: "Mesin ini sudah punya id." }, "conflict");
    }
    await saveMachineFile(bay, files, whoOf(request), { edits: [{ path: ["id"], value: id }] });
    response.json({ id });
  });

  router.get("/api/roster", needs("manage"), async (_, response) => {
    const { keptBy, portHolder, removedIds } = await roster();
    const devices = await (await import("../../sources/serial/ports.js")).listPorts().catch(() => []);
    const known = workshop.machines().filter((bay) => bay.id !== null);
    const ports = devices
      .filter(({ usb }) => usb)
      .map(async ({ path, stablePath, description }) => {
        return { path: stablePath ?? path, description, usedBy: (await portHolder(path, known))?.name ?? null };
      });
    response.json({
      machines: known.map((bay) => ({
        ...{ id: bay.id ?? "", name: bay.name, link: bay.choice },
        ...{ linkFixedBy: bay.linkFixedBy, keptBy: keptBy(bay, parts) },
      })),
      canAdd: parts.flags !== null,
      builtIn: builtInIds(),
      removed: removedIds(parts),
      ports: await Promise.all(ports),
    } satisfies RosterView);
  });
  router.post("/api/machines", async (request, response) => {
    const { addMachine, newMachine } = await roster();
    const id = await addMachine(parts, whoOf(request), parseInput(newMachine, request.body));
    response.status(201).json({ id, setUp: workshop.machine(id).file !== null });
  });
  router.delete("/api/machines/:id", async (request, response) => {
    await (await roster()).removeMachine(parts, whoOf(request), request.params.id);
    response.status(204).end();
  });
  return router;
}
