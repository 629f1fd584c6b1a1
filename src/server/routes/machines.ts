import { Router } from "express";
import { z } from "zod";
import { workMaterials } from "../../design/tables/work-materials.js";
import { UserError } from "../../messages/user-error.js";
import { longestShelfMinutes } from "../../monitor/alarms/alarm-book.js";
import { mostLearnedCuts, thresholdOf, wornRatioOf } from "../../monitor/alarms/tool-watch.js";
import type { Store } from "../../storage/store.js";
import type { Watch } from "../../workshop/machines/watch.js";
import type { Workshop } from "../../workshop/workshop.js";
import { whoOf } from "../access/who.js";
import type { Job, MachineSummary, ToolView } from "../api.js";
import { parseInput } from "../http/input.js";
import { needs } from "../rights.js";

const shelving = z.object({ minutes: z.number().min(1).max(longestShelfMinutes) });

/** The page names those that it showed, so that one raised meanwhile is not silenced unseen. */
const seen = z.strictObject({ keys: z.array(z.string().max(64)).max(100).optional() });

const notWaiting = {
  en: "That alarm is no longer open: it has been acknowledged, or is not this machine's.",
  id: "Alarm itu sudah tidak terbuka: sudah dikonfirmasi, atau bukan milik mesin ini.",
};

const lesson = z.strictObject({ cuts: z.int().min(1).max(mostLearnedCuts).default(1) });

const job = z.object({
  material: z.enum(workMaterials.map(({ id }) => id)),
  tool: z.enum(["hss", "carbide"]),
  diameterMm: z.number().positive().max(10_000),
  depthMm: z.number().positive().max(100),
  feedMmPerRev: z.number().positive().max(20),
  topRpm: z.number().positive().max(100_000).optional(),
}) satisfies z.ZodType<Job>;

/** The live state of the machines, their alarms and their jobs. */
export function machineRoutes(workshop: Workshop, store: Store): Router {
  /** A change takes effect at once, but is confirmed only when it is on disk. */
  async function change(machine: string, apply: (station: Watch, at: number) => unknown): Promise<MachineSummary> {
    const station = workshop.watch(machine);
    await apply(station, workshop.clock.now());
    await store.flush().catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      const { en, id } = error.text;
      const text = {
        en: `Done for now, but not stored yet. ${en}`,
        id: `Sudah berlaku, tetapi belum tersimpan. ${id}`,
      };
      throw new UserError(text, error.code);
    });
    return station.summary();
  }

  const router = Router();
  const operate = needs("operate");
  router.get("/api/workshop", (_, response) => response.json(workshop.snapshot()));
  router.get("/api/machines", (_, response) => response.json(workshop.watches().map((each) => each.summary())));
  router.get("/api/machines/:id", ({ params }, response) => response.json(workshop.watch(params.id).detail()));
  router.get("/api/machines/:id/wear", ({ params }, response) => response.json(workshop.watch(params.id).wear()));

  router.post("/api/machines/:id/alarms/:key/acknowledge", operate, async (request, response) => {
    const { id, key } = request.params;
    const acknowledge = async (station: Watch): Promise<void> => {
      if (!(await station.acknowledge(key, whoOf(request)))) throw new UserError(notWaiting, "not-found");
    };
    response.json(await change(id, acknowledge));
  });
  router.post("/api/machines/:id/alarms/acknowledge", operate, async (request, response) => {
    const { keys } = parseInput(seen, request.body);
    const acknowledge = (station: Watch): Promise<unknown> => {
      const chosen = new Set(keys ?? station.alarms.list().map(({ key }) => key));
      return Promise.all([...chosen].map((key) => station.acknowledge(key, whoOf(request))));
    };
    response.json(await change(request.params.id, acknowledge));
  });
  router.post("/api/machines/:id/alarms/:key/shelve", operate, async ({ params: { id, key }, body }, response) => {
    const { minutes } = parseInput(shelving, body);
    response.json(await change(id, (station, at) => station.alarms.shelve(key, minutes, at)));
  });
  router.post("/api/machines/:id/alarms/:key/unshelve", operate, async ({ params: { id, key } }, response) => {
    response.json(await change(id, (station, at) => station.alarms.unshelve(key, at)));
  });

  router.put("/api/machines/:id/job", operate, async ({ params, body }, response) => {
    response.json(await change(params.id, (station) => station.setJob(parseInput(job, body))));
  });
  router.delete("/api/machines/:id/job", operate, async ({ params }, response) => {
    response.json(await change(params.id, (station) => station.setJob(null)));
  });

  router.get("/api/machines/:id/tool", ({ params }, response) => {
    const { tool } = workshop.watch(params.id);
    response.json({ ...tool, wornRatio: wornRatioOf(tool), ownRatio: Boolean(thresholdOf(tool)) } satisfies ToolView);
  });
  router.post("/api/machines/:id/tool/worn", operate, async ({ params }, response) => {
    response.json(await change(params.id, (station) => station.callToolWorn()));
  });
  router.post("/api/machines/:id/tool", operate, async ({ params, body }, response) => {
    const { cuts } = parseInput(lesson, body ?? {});
    response.json(await change(params.id, (station) => station.watchTool(cuts)));
  });
  router.delete("/api/machines/:id/tool", operate, async ({ params }, response) => {
    response.json(await change(params.id, (station) => station.watchTool(null)));
  });
  return router;
}
