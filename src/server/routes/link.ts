import { type Request, Router } from "express";
import { z } from "zod";
import type { TemplateChoices } from "../../sources/devices/choices.js";
import type { DeviceView } from "../../sources/devices/devices.js";
import type { LinkStatus } from "../../sources/source.js";
import type { LinkChoice } from "../../workshop/links/link.js";
import type { WorkshopMachine } from "../../workshop/machines/workshop-machine.js";
import type { SettingsFiles } from "../../workshop/settings/files.js";
import type { Workshop } from "../../workshop/workshop.js";
import { whoOf } from "../access/who.js";
import { parseInput } from "../http/input.js";

/** `GET /api/devices`. */
export interface DeviceChoices extends TemplateChoices {
  ports: { path: string; description: string }[];
}

/** What a machine's readings come from, and what each part of that says now. */
export interface LinkView {
  choice: LinkChoice;
  /** The flag or command that settles the choice, if one does. */
  fixedBy: string | null;
  board: LinkStatus | null;
  /** In the order of `choice.devices`. */
  devices: DeviceView[];
}

type LinkRequest = Request<{ id?: string }>;

const line = z
  .string()
  .trim()
  .min(1)
  .max(500)
  .regex(/^\P{Cc}*$/u, "Keep it to one line of text.");

const wish = z.strictObject({
  port: line.optional(),
  devices: z.array(line).max(2).optional(),
  password: z.string().max(500).optional(),
});

function viewOf({ choice, linkFixedBy, link, definition }: WorkshopMachine): LinkView {
  const devices = link?.devices?.views(definition) ?? [];
  return { choice, fixedBy: linkFixedBy, board: link?.boardStatus() ?? null, devices };
}

export function linkRoutes(workshop: Workshop, files: SettingsFiles): Router {
  const router = Router();
  const paths = ["/api/setup/link", "/api/machines/:id/link"];
  const bayFor = (request: LinkRequest): WorkshopMachine => workshop.machine(request.params.id ?? null);

  router.get("/api/devices", async (_, response) => {
    const { templateChoices } = await import("../../sources/devices/choices.js");
    const found = await (await import("../../sources/serial/ports.js")).listPorts().catch(() => []);
    const ports = found.map(({ path, stablePath, description }) => ({ path: stablePath ?? path, description }));
    response.json({ ...(await templateChoices(files.data)), ports } satisfies DeviceChoices);
  });

  router.get(paths, (request: LinkRequest, response) => {
    response.json(viewOf(bayFor(request)));
  });

  router.put(paths, async (request: LinkRequest, response) => {
    const bay = bayFor(request);
    const { changeLink } = await import("../../workshop/links/change-link.js");
    await changeLink(bay, files, whoOf(request), parseInput(wish, request.body));
    response.json(viewOf(bay));
  });

  return router;
}
