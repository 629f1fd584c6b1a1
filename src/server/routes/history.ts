import type { Response } from "express";
import { sensedLeverIds } from "../../machine/levers.js";
import { alarmLines, chartLines, cutLines, dayLines, sampleLines } from "../../outputs/history-csv.js";
import type { Store } from "../../storage/store.js";
import type { Workshop } from "../../workshop/workshop.js";
import type { RangeQuery } from "../contract/history.js";
import type { Call, Handlers } from "../http/router.js";
import { type Pieces, sendPieces } from "../http/send.js";
import { chartRangeOf, daysOf, rangeOf } from "../http/time-range.js";

type OfMachine = { params: { id: string } };

/** A file has every row, and reads them in small pages. */
const everyRow = { limit: 200, uncounted: true };

export function historyHandlers(workshop: Pick<Workshop, "watch" | "timeZone">, store: Store) {
  const machineOf = ({ params }: OfMachine) => workshop.watch(params.id).machine;
  const inRange = <Query extends RangeQuery>(query: Query) => ({ ...query, ...rangeOf(query, workshop.timeZone) });
  const csv = (call: OfMachine & { response: Response }, name: string, lines: Pieces) =>
    sendPieces(call.response.attachment(`${call.params.id}-${name}.csv`), lines);

  const chart = (call: Call<"GET /api/machines/:id/history/chart.csv" | "GET /api/machines/:id/history/chart">) =>
    store.chart(machineOf(call).id, chartRangeOf(call.query, workshop.timeZone), call.query.points);
  const days = async (call: Call<"GET /api/machines/:id/history/days.csv" | "GET /api/machines/:id/history/days">) =>
    store.usage(machineOf(call).id, await daysOf(call.query, workshop.timeZone));

  return {
    "GET /api/machines/:id/samples.csv": async (call) => {
      const machine = machineOf(call);
      const { levers, signals, runs } = await store.readings(machine.id, rangeOf(call.query, workshop.timeZone));
      // Scripts rely on a board's columns, so the mains frequency alone adds none unless it is asked for.
      const isPlain = signals.join() === "mainsHz" && call.query.signals !== "all";
      await csv(call, "samples", sampleLines(levers ?? sensedLeverIds(machine), runs, isPlain ? [] : signals));
    },

    "GET /api/machines/:id/history/chart": chart,
    "GET /api/machines/:id/history/chart.csv": async (call) => csv(call, "chart", chartLines(await chart(call))),

    "GET /api/machines/:id/history/alarms": (call) => store.alarms(machineOf(call).id, inRange(call.query)),
    "GET /api/machines/:id/history/alarms.csv": (call) => {
      const [{ id }, { lang, ...filter }] = [machineOf(call), inRange(call.query)];
      const lines = alarmLines((after) => store.alarms(id, { ...filter, ...everyRow, after }), workshop.timeZone, lang);
      return csv(call, "alarms", lines);
    },

    "GET /api/machines/:id/history/cuts": (call) => store.cuts(machineOf(call).id, inRange(call.query)),
    "GET /api/machines/:id/history/cuts.csv": (call) => {
      const [{ id }, filter] = [machineOf(call), inRange(call.query)];
      const lines = cutLines((after) => store.cuts(id, { ...filter, ...everyRow, after }), workshop.timeZone);
      return csv(call, "cuts", lines);
    },

    "GET /api/machines/:id/history/days": async (call) => ({ timeZone: workshop.timeZone, days: await days(call) }),
    "GET /api/machines/:id/history/days.csv": async (call) => csv(call, "days", dayLines(await days(call))),
  } satisfies Partial<Handlers>;
}
