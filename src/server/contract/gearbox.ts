import { z } from "zod";
import { gearboxLabels } from "../../messages/labels/gearbox.js";
import { gearboxDraftSchema } from "../../setup/gearbox/draft.js";
import type { GearboxOutcome, GearboxStart } from "../../setup/gearbox/review-file.js";
import type { LimitRow } from "../../setup/gearbox/speed-table.js";
import { gearSetting, machineKind } from "./machine-shapes.js";
import type { Routes } from "./route.js";
import { findingFields } from "./setup.js";
import { boolean, language, maybeNumber, maybeString, number, shapeOf, string, strings, text } from "./shape.js";

const draft = gearboxDraftSchema.meta({ id: "GearboxDraft" });

const gearbox = shapeOf<GearboxStart>("Gearbox")({
  kind: machineKind,
  maxTorqueNm: maybeNumber,
  limitsKw: z.record(string, maybeNumber),
  pairs: draft.shape.pairs.unwrap(),
  train: draft.shape.train.unwrap().nullable().describe("Null where a draft cannot hold it."),
  gears: z.array(z.object({ id: string, ...gearSetting, listed: boolean.describe("It is on the speed plate.") })),
  levers: z.array(z.object({ id: string, positions: strings })),
});

const limitRow = shapeOf<LimitRow>()({
  id: string,
  ...gearSetting,
  limitKw: number,
  motorKw: number,
  lowestKw: maybeNumber,
  torqueNm: number,
  limitedBy: text,
  wasKw: maybeNumber.describe("The limit in force."),
  check: z
    .object({ rpm: number, against: z.enum(["measured", "plate"]), referenceRpm: number, fits: boolean })
    .nullable(),
});

const review = shapeOf<GearboxOutcome>("GearboxReview")({
  findings: z.array(z.object(findingFields)),
  rows: z.array(limitRow),
  schematic: maybeString.describe("SVG, where there is a train."),
  changed: boolean,
  text: string.describe("The machine file as it would be saved."),
});

export const gearboxRoutes = {
  "GET /api/machines/:id/gearbox": {
    right: "view",
    does: "Gives the limits, pairs and train in the file.",
    gives: gearbox,
  },
  "POST /api/machines/:id/gearbox/review": {
    right: "manage",
    does: "Reviews a draft.",
    query: z.object({ lang: language.default("en") }),
    body: draft,
    labels: gearboxLabels,
    gives: review,
  },
  "POST /api/machines/:id/gearbox": {
    right: "manage",
    does: "Saves a draft.",
    body: draft,
    labels: gearboxLabels,
    gives: gearbox,
  },
} satisfies Routes;
