import { Router } from "express";
import { z } from "zod";
import { taskStatuses } from "../../maintenance/due.js";
import type { Store } from "../../storage/store.js";
import { trendIds } from "../../trends/kinds.js";
import type { MaintenanceWatch } from "../../workshop/machines/maintenance-watch.js";
import type { Workshop } from "../../workshop/workshop.js";
import { parseInput } from "../http/input.js";

const named = z.object({ trend: z.enum(trendIds) });

/** A machine's trends, with the work that was logged on them. */
export function trendRoutes(workshop: Workshop, store: Store, watch: MaintenanceWatch): Router {
  const router = Router();
  router.get("/api/machines/:id/trends", async ({ params: { id } }, response) => {
    const { trendsView } = await import("../../trends/view.js");
    const [book, log] = [await watch.read(id), await watch.log(id)];
    response.json(trendsView(workshop.watch(id).trends, taskStatuses(book), log.byTime));
  });
  router.delete("/api/machines/:id/trends/:trend/first-weeks", async ({ params }, response) => {
    const { trend } = parseInput(named, params);
    await watch.change(params.id, () => {
      workshop.watch(params.id).startTrendAgain(trend);
      return store.flush();
    });
    response.status(204).end();
  });
  return router;
}
