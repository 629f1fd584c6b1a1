import { type Request, type Response, Router } from "express";
import { sensedLeverIds } from "../../machine/levers.js";
import type { Machine } from "../../machine/machine.js";
import type { Day, Days } from "../../storage/history.js";
import type { Store } from "../../storage/store.js";
import type { Workshop } from "../../workshop/workshop.js";
import { alarmQueryOf, chartQueryOf, cutQueryOf, daysOf, rangeOf } from "../http/time-range.js";

type Query = Request["query"];
type Csv = typeof import("../../outputs/history-csv.js");
type Lines = Parameters<Csv["sendCsv"]>[2];

const rowsAtATime = 200;

export function historyRoutes(workshop: Pick<Workshop, "watch" | "timeZone">, store: Store): Router {
  const router = Router();

  function route(path: string, answer: (machine: Machine, query: Query, response: Response) => Promise<unknown>): void {
    router.get(`/api/machines/:id/${path}`, async (request: Request<{ id: string }>, response) => {
      await answer(workshop.watch(request.params.id).machine, request.query, response);
    });
  }

  function json(path: string, read: (machine: Machine, query: Query) => Promise<unknown>): void {
    route(`history/${path}`, async (machine, query, response) => response.json(await read(machine, query)));
  }

  function csv(path: string, read: (machine: Machine, query: Query, csv: Csv) => Lines | Promise<Lines>): void {
    route(path, async (machine, query, response) => {
      const writer = await import("../../outputs/history-csv.js");
      await writer.sendCsv(response, `${machine.id}-${path.split("/").at(-1)}`, await read(machine, query, writer));
    });
  }

  const chart = ({ id }: Machine, query: Query) => store.chart(id, ...chartQueryOf(query, workshop.timeZone));

  async function days({ id }: Machine, query: Query): Promise<Day[]> {
    return store.usage(id, await daysOf(query, workshop.timeZone));
  }

  csv("samples.csv", async (machine, query, { sampleLines }) => {
    const { levers, signals, runs } = await store.readings(machine.id, rangeOf(query, workshop.timeZone));
    // Scripts rely on a board's columns, so the mains frequency alone adds none unless it is asked for.
    const isPlain = signals.join() === "mainsHz" && query.signals !== "all";
    return sampleLines(levers ?? sensedLeverIds(machine), runs, isPlain ? [] : signals);
  });

  json("chart", chart);
  csv("history/chart.csv", async (machine, query, { chartLines }) => chartLines(await chart(machine, query)));

  json("alarms", ({ id }, query) => store.alarms(id, alarmQueryOf(query, workshop.timeZone)));
  csv("history/alarms.csv", ({ id }, query, { alarmLines }) => {
    const filter = { ...alarmQueryOf(query, workshop.timeZone), limit: rowsAtATime, uncounted: true };
    return alarmLines(
      (after) => store.alarms(id, { ...filter, after }),
      workshop.timeZone,
      query.lang === "id" ? "id" : "en",
    );
  });

  json("cuts", ({ id }, query) => store.cuts(id, cutQueryOf(query, workshop.timeZone)));
  csv("history/cuts.csv", ({ id }, query, { cutLines }) => {
    const filter = { ...cutQueryOf(query, workshop.timeZone), limit: rowsAtATime, uncounted: true };
    return cutLines((after) => store.cuts(id, { ...filter, after }), workshop.timeZone);
  });

  json(
    "days",
    async (machine, query): Promise<Days> => ({ timeZone: workshop.timeZone, days: await days(machine, query) }),
  );
  csv("history/days.csv", async (machine, query, { dayLines }) => dayLines(await days(machine, query)));

  return router;
}
