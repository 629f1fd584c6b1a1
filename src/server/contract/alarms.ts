import { z } from "zod";
import type { AlarmDetail } from "../../false-alarms/false-alarms.js";
import type { Remedies, Remedy } from "../../false-alarms/replays.js";
import { machinePatch } from "../../machine/patch.js";
import { falseAlarmLabels, shelfLabels } from "../../messages/labels/operating.js";
import { longestShelfMinutes } from "../../monitor/alarms/alarm-book.js";
import { alarm, machineSummary, reading, severity } from "./machine-shapes.js";
import type { Routes } from "./route.js";
import { boolean, number, shapeOf, string, time } from "./shape.js";

const alarmDetail = shapeOf<AlarmDetail>("AlarmDetail")({
  alarm,
  from: time,
  to: time,
  readings: z.array(reading),
  replayable: boolean.describe("False for an alarm that no recording can raise again."),
  markedFalse: z
    .object({
      at: time,
      who: string,
      note: string,
      recording: z.object({ samples: number, seconds: number, reproduced: boolean }).nullable(),
    })
    .nullable(),
});

const change = { from: number, to: number };

const remedy = shapeOf<Remedy>()({
  setting: z.union([
    z.object({ kind: z.literal("limitKw"), gear: string, ...change }),
    z.object({ kind: z.enum(["maxTorqueNm", "topRpm", "chuckTopRpm", "onDelaySeconds"]), ...change }),
    z.object({ kind: z.literal("off") }),
  ]),
  patch: machinePatch.describe("For `PATCH /api/machines/{id}/settings`."),
  sparedCount: number,
  spared: z.array(z.object({ raisedAt: time, severity })),
  added: number.describe("Alarms of any kind that only this setting raises."),
});

const remedies = shapeOf<Remedies>("Remedies")({
  sparedNow: boolean.describe("The settings in force already spare it."),
  remedies: z.array(remedy),
  history: z.object({ from: time, to: time, alarms: number }).nullable(),
});

export const alarmRoutes = {
  "POST /api/machines/:id/alarms/:key/acknowledge": {
    right: "operate",
    does: "Acknowledges an alarm, even one that a newer occurrence has replaced.",
    gives: machineSummary,
  },
  "POST /api/machines/:id/alarms/acknowledge": {
    right: "operate",
    does: "Acknowledges those named, or else all that are open.",
    // The page names those that it showed, so that one raised meanwhile is not silenced unseen.
    body: z.strictObject({ keys: z.array(string.max(64)).max(100).optional() }),
    gives: machineSummary,
  },
  "POST /api/machines/:id/alarms/:key/shelve": {
    right: "operate",
    does: `Shelves it for 1 to ${longestShelfMinutes} minutes.`,
    body: z.object({ minutes: number.min(1).max(longestShelfMinutes) }),
    labels: shelfLabels,
    gives: machineSummary,
  },
  "POST /api/machines/:id/alarms/:key/unshelve": {
    right: "operate",
    does: "Ends its shelving.",
    gives: machineSummary,
  },
  "GET /api/machines/:id/alarms/:key": {
    right: "view",
    does: "Gives it with the readings of 15 s either side.",
    gives: alarmDetail,
  },
  "PUT /api/machines/:id/alarms/:key/false": {
    right: "operate",
    does: "Marks it as false, and keeps its recording.",
    body: z.strictObject({ note: string.trim().max(1000).default("") }),
    labels: falseAlarmLabels,
    gives: alarmDetail,
  },
  "DELETE /api/machines/:id/alarms/:key/false": { right: "operate", does: "Removes that mark.", gives: alarmDetail },
  "GET /api/machines/:id/alarms/:key/remedies": {
    right: "operate",
    does: "Finds the settings that would have spared a false alarm.",
    gives: remedies,
  },
  "GET /api/machines/:id/alarms/:key/report.zip": {
    right: "operate",
    does: "Packs a false alarm's `recording.csv`, `machine.yaml` and `alarm.json`.",
    gives: "application/zip",
  },
} satisfies Routes;
