import { wallTime } from "../files/time-zone.js";
import { byteOrderMark, csvLines } from "../files/write-csv.js";
import { endingWords } from "../messages/alarm-endings.js";
import type { Language } from "../messages/text.js";
import { cellsOf, headingsOf } from "../sources/recording/export-signals.js";
import type { Signal } from "../storage/codec/signals.js";
import type { AlarmPage, Chart, CutPage, Day, Page, ReadingRun } from "../storage/history.js";
import { slicesOf } from "../threads/slices.js";

type Cell = string | number | null;
type Lines = AsyncGenerator<string> | Generator<string>;

/** A recording. Its times are in UTC, which never shows an hour twice. */
export async function* sampleLines(
  levers: string[],
  runs: AsyncIterable<ReadingRun> | ReadingRun[],
  signals: Signal[] = [],
): Lines {
  yield csvLines([["time", "rpm", "amps", ...levers, "clipped", ...signals.flatMap(headingsOf)]]);
  for await (const run of runs) {
    const places = levers.map((lever) => run.levers.indexOf(lever));
    yield csvLines(
      run.readings.map((reading) => [
        new Date(reading.at).toISOString(),
        reading.rpm ?? reading.sensed?.rpm ?? null,
        reading.amps ?? reading.sensed?.amps ?? null,
        ...places.map((place) => reading.levers[place] ?? null),
        Number(reading.clipped),
        ...signals.flatMap((signal) => cellsOf(signal, reading.sensed ?? {})),
      ]),
    );
  }
}

/** As spreadsheets read it: 2025-03-09 14:30:00. */
function localTime(at: number | null, timeZone: string): Cell {
  return at === null ? null : new Date(wallTime(at, timeZone)).toISOString().slice(0, 19).replace("T", " ");
}

function rounded(value: number, digits: number): number {
  return Math.round(value * 10 ** digits) / 10 ** digits;
}

type Pager<One extends Page> = (after: string | undefined) => Promise<One>;

async function* pagedLines<One extends Page>(header: string[], read: Pager<One>, rows: (page: One) => Cell[][]): Lines {
  yield byteOrderMark + csvLines([header]);
  let after: string | undefined;
  do {
    const page = await read(after);
    yield csvLines(rows(page));
    after = page.next ?? undefined;
  } while (after);
}

export function alarmLines(read: Pager<AlarmPage>, timeZone: string, language: Language): Lines {
  return pagedLines(["raised", "cleared", "acknowledged", "alarm", "severity", "message"], read, ({ alarms }) =>
    alarms.map((alarm) => [
      ...[alarm.raisedAt, alarm.clearedAt, alarm.acknowledgedAt].map((at) => localTime(at, timeZone)),
      alarm.id,
      alarm.severity,
      (alarm.endedBy ? endingWords[alarm.endedBy].lead[language] : "") + alarm.text[language],
    ]),
  );
}

export function cutLines(read: Pager<CutPage>, timeZone: string): Lines {
  const header = ["time", "gear", "seconds", "mean_kw", "peak_kw", "mean_load_percent", "peak_load_percent"];
  return pagedLines(header, read, ({ cuts }) =>
    cuts.map((cut) => [
      localTime(cut.at, timeZone),
      cut.gear,
      rounded(cut.seconds, 1),
      ...[cut.meanKw, cut.peakKw].map((kw) => rounded(kw, 2)),
      ...[cut.meanLoadPercent, cut.peakLoadPercent].map((percent) => rounded(percent, 0)),
    ]),
  );
}

export function* dayLines(days: Day[]): Lines {
  const gears = [...new Set(days.flatMap((day) => day.gears.map(({ gear }) => gear)))].sort((one, other) =>
    String(one).localeCompare(String(other), "en", { numeric: true }),
  );
  const hours = (seconds = 0) => rounded(seconds / 3600, 3);
  const header = ["date", "stopped_hours", "idle_hours", "cutting_hours", "starts", "cuts", "alarms", "energy_kwh"];
  yield byteOrderMark + csvLines([[...header, ...gears.map((gear) => `gear_${gear ?? "unknown"}_hours`)]]);
  yield csvLines(
    days.map((day) => [
      day.date,
      ...[day.stoppedSeconds, day.idleSeconds, day.cuttingSeconds].map(hours),
      day.starts,
      day.cuts,
      day.alarms,
      rounded(day.energyKwh, 2),
      ...gears.map((gear) => hours(day.gears.find((used) => used.gear === gear)?.seconds)),
    ]),
  );
}

export async function* chartLines(chart: Chart): Lines {
  const named = { rpm: chart.rpm, amps: chart.amps, load_percent: chart.loadPercent, power_kw: chart.powerKw };
  yield csvLines([["time", ...Object.keys(named).flatMap((name) => [`${name}_min`, `${name}_max`])]]);
  const columns = Object.values(named).flatMap(({ min, max }) => [min, max]);
  for await (const slice of slicesOf([...chart.at.entries()])) {
    const rows = slice.map(([row, at]) => [
      new Date(at).toISOString(),
      ...columns.map((column) => column[row] ?? null),
    ]);
    yield csvLines(rows.filter(([, rpm]) => rpm !== null));
  }
}
