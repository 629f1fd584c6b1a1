import { z } from "zod";
import type { Routes } from "./route.js";
import { boolean, string } from "./shape.js";

export const serviceRoutes = {
  // It is open so that a container's health check needs no secret, and so it tells nothing of the machines.
  "GET /healthz": {
    right: "open",
    does: "Answers 503 while nothing can be stored. A silent board or a failing output leaves it at 200.",
    gives: z.object({ ok: boolean }),
    statuses: [200, 503],
  },
  "GET /metrics": { right: "view", does: "Gives the figures in Prometheus's text format.", gives: "text/plain" },
  "GET /api/openapi.json": {
    right: "view",
    does: "Describes every route in OpenAPI 3.1.",
    gives: z.looseObject({ openapi: string }),
  },
} satisfies Routes;
