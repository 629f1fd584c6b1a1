import { Router } from "express";
import type { AlarmParts } from "../../false-alarms/false-alarms.js";
import { needs } from "../rights.js";

/** One alarm's seconds, and what follows from calling it false. */
export function alarmRoutes(parts: AlarmParts): Router {
  const router = Router();
  const answers = () => import("../../false-alarms/false-alarms.js");
  const path = "/api/machines/:id/alarms/:key";

  router.get(path, async (request, response) => response.json(await (await answers()).detail(parts, request)));
  router.put(`${path}/false`, needs("operate"), async (request, response) => {
    response.json(await (await answers()).markFalse(parts, request));
  });
  router.delete(`${path}/false`, needs("operate"), async (request, response) => {
    response.json(await (await answers()).unmark(parts, request));
  });
  router.get(`${path}/remedies`, needs("operate"), async (request, response) => {
    response.json(await (await answers()).remedies(parts, request));
  });
  router.get(`${path}/report.zip`, needs("operate"), async (request, response) => {
    await (await answers()).sendReport(parts, request, response);
  });
  return router;
}
