import { Router } from "express";
import type { Workshop } from "../../workshop/workshop.js";
import { needs } from "../rights.js";

/** Replays a file against a machine. Nothing is stored, but the memory that it takes is not for any passer-by. */
export function replayRoutes(workshop: Workshop): Router {
  const router = Router();
  const answers = () => import("../replay-answers.js");

  router.post("/api/machines/:id/replay/preview", needs("operate"), async (request, response) => {
    await (await answers()).sendSurvey(request, response, workshop.watch(request.params.id).machine);
  });

  router.post("/api/machines/:id/replay", needs("operate"), async (request, response) => {
    await (await answers()).sendReplay(request, response, workshop.watch(request.params.id).machine);
  });
  return router;
}
