import { Router } from "express";
import { z } from "zod";
import { thread } from "../../report/thread.js";
import type { Workshop } from "../../workshop/workshop.js";
import { parseInput } from "../http/input.js";

/** A form or a link may send a field that is empty, which is the same as none. */
function optional<Schema extends z.ZodType>(schema: Schema) {
  return z.preprocess((value) => value || undefined, schema.optional());
}

const pageQuery = z.object({
  lang: optional(z.enum(["en", "id"])),
  gear: optional(z.string().max(64)),
  theme: optional(z.enum(["light", "dark"])),
});

/** The design report, and the job sheet of each gear wheel. */
export function designRoutes(workshop: Workshop): Router {
  const router = Router();

  router.get("/api/machines/:id/design.html", async (request, response) => {
    const { machine } = workshop.watch(request.params.id);
    const { lang: language = "en", gear, theme } = parseInput(pageQuery, request.query);
    response.type("html").send(await thread.run("reportPage", [machine, { language, gear, theme }]));
  });

  router.get("/api/machines/:id/gears/:wheel/sheet.html", async (request, response) => {
    const { id, wheel } = request.params;
    const { machine } = workshop.watch(id);
    const { lang = "en" } = parseInput(pageQuery, request.query);
    response.type("html").send(await thread.run("sheetPage", [machine, wheel, lang]));
  });

  return router;
}
