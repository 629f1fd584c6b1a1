import { Router } from "express";
import { z } from "zod";
import { UserError } from "../../messages/user-error.js";
import type * as jobs from "../../setup/gearbox/review-file.js";
import { thread } from "../../setup/gearbox/thread.js";
import { saveMachineFile } from "../../workshop/machines/save-file.js";
import type { WorkshopMachine } from "../../workshop/machines/workshop-machine.js";
import type { SettingsFiles } from "../../workshop/settings/files.js";
import type { Workshop } from "../../workshop/workshop.js";
import { whoOf } from "../access/who.js";
import { parseInput } from "../http/input.js";

const path = "/api/machines/:id/gearbox";
const reviewQuery = z.object({ lang: z.enum(["en", "id"]).default("en") });

function fileOf({ file }: WorkshopMachine): string {
  if (file) return file.path;
  throw new UserError({ en: "Set this machine up first.", id: "Siapkan mesin ini dahulu." }, "conflict");
}

/** Limits for a machine's gears: typed, from measured pairs, or from its whole train. The draft stays in the browser. */
export function gearboxRoutes(workshop: Workshop, files: SettingsFiles): Router {
  const router = Router();
  const review = (bay: WorkshopMachine, body: unknown, query: unknown): Promise<jobs.GearboxOutcome> => {
    const today = new Date().toISOString().slice(0, 10);
    return thread.run("reviewGearboxFile", [fileOf(bay), body, today, parseInput(reviewQuery, query).lang]);
  };

  router.get(path, async (request, response) => {
    response.json(await thread.run("gearboxIn", [fileOf(workshop.machine(request.params.id))]));
  });

  router.post(`${path}/review`, async (request, response) => {
    response.json(await review(workshop.machine(request.params.id), request.body, request.query));
  });

  router.post(path, async (request, response) => {
    const bay = workshop.machine(request.params.id);
    await saveMachineFile(bay, files, whoOf(request), async () => {
      const { findings, changed, text } = await review(bay, request.body, {});
      const blocker = findings.find(({ level }) => level === "blocker");
      if (blocker) throw new UserError(blocker.text);
      return changed ? { text } : { edits: [] };
    });
    response.json(await thread.run("gearboxIn", [fileOf(bay)]));
  });

  return router;
}
