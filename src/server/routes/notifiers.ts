import { Router } from "express";
import type { Notifiers } from "../../workshop/notifiers/notifiers.js";
import { whoOf } from "../access/who.js";
import { refuse } from "../http/errors.js";
import { parseInput } from "../http/input.js";
import { needs } from "../rights.js";

const schema = async () => (await import("../../outputs/notifiers/choices.js")).choices;

/** Where alarms are sent. Even the list is for the owner only. */
export function notifierRoutes(notifiers: () => Promise<Notifiers>): Router {
  const router = Router();
  router.get("/api/notifier-types", needs("manage"), async (_, response) => response.json((await notifiers()).types()));
  router.get("/api/notifiers", needs("manage"), async (_, response) => response.json((await notifiers()).list()));
  router.post("/api/notifiers", async (request, response) => {
    const chosen = parseInput(await schema(), request.body);
    response.status(201).json(await (await notifiers()).add(whoOf(request), chosen));
  });
  router.patch("/api/notifiers/:id", async (request, response) => {
    const choices = await schema();
    const revise = (now: object) => parseInput(choices, { ...now, ...request.body });
    response.json(await (await notifiers()).change(whoOf(request), request.params.id, revise));
  });
  router.delete("/api/notifiers/:id", async (request, response) => {
    await (await notifiers()).remove(whoOf(request), request.params.id);
    response.status(204).end();
  });
  router.post("/api/notifiers/:id/test", async ({ params }, response) => {
    const text = await (await notifiers()).test(params.id);
    if (text) refuse(response, { status: 502, text });
    else response.json({ delivered: true });
  });
  return router;
}
