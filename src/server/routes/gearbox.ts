import { Router } from "express";
import { z } from "zod";
import { UserError } from "../../messages/user-error.js";
import type * as jobs from "../../setup/gearbox/review-file.js";
import { thread } from "../../setup/gearbox/thread.js";
import type { Bay, Bays } from "../../workshop/machines/bays.js";
import { whoOf } from "../access/who.js";
import { parseInput } from "../http/input.js";

const path = "/api/machines/:id/gearbox";
const reviewQuery = z.object({ lang: z.enum(["en", "id"]).default("en") });

function fileOf({ file }: Bay): string {
  if (file) return file;
  throw new UserError({ en: "Set this machine up first.", id: "Siapkan mesin ini dahulu." }, "conflict");
}

/** Limits for a machine's gears: typed, from measured pairs, or from its whole train. The draft stays in the browser. */
export function gearboxRoutes(bays: Bays): Router {
  const router = Router();
  const review = (bay: Bay, body: unknown, query: unknown): Promise<jobs.GearboxOutcome> => {
    const today = new Date().toISOString().slice(0, 10);
    return thread.run("reviewGearboxFile", [fileOf(bay), body, today, parseInput(reviewQuery, query).lang]);
  };

  router.get(path, async (request, response) => {
    response.json(await thread.run("gearboxIn", [fileOf(bays.of(request.params.id))]));
  });

  router.post(`${path}/review`, async (request, response) => {
    response.json(await review(bays.of(request.params.id), request.body, request.query));
  });

  router.post(path, async (request, response) => {
    const bay = bays.of(request.params.id);
    await bay.save(whoOf(request), async () => {
      const { findings, changed, text } = await review(bay, request.body, {});
      const blocker = findings.find(({ level }) => level === "blocker");
      if (blocker) throw new UserError(blocker.text);
      return changed ? { text } : { edits: [] };
    });
    response.json(await thread.run("gearboxIn", [fileOf(bay)]));
  });

  return router;
}
