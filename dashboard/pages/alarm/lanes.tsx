import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type uPlot from "uplot";
import type { AlarmDetail } from "../../../src/false-alarms/false-alarms.js";
import type { Text } from "../../../src/messages/text.js";
import type { Reading } from "../../../src/monitor/events.js";
import type { gapMs as storedGapMs } from "../../../src/storage/codec/block.js";
import { Chart, type ChartColors, type ChartOptions } from "../../kit/chart.js";
import { formatNumber, t } from "../../kit/index.js";

const gapMs: typeof storedGapMs = 2000;

interface Lane {
  title: Text;
  /** The value first; then a band's two edges, or a limit. */
  lines: ((reading: Reading) => number | null | undefined)[];
  fromZero?: false;
}

function lanesOf({ alarm }: AlarmDetail, ratedAmps: number | undefined, topRpm: number | undefined): Lane[] {
  const speed: Lane =
    alarm.id === "overspeed"
      ? {
          title: { en: "Spindle speed (rpm), and the top speed", id: "Putaran spindel (rpm), dan putaran tertinggi" },
          lines: [({ rpm }) => rpm, () => topRpm],
        }
      : {
          title: {
            en: "Spindle speed (rpm), and the band expected",
            id: "Putaran spindel (rpm), dan rentang yang wajar",
          },
          lines: [({ rpm }) => rpm, ({ expectedRpm }) => expectedRpm?.high, ({ expectedRpm }) => expectedRpm?.low],
        };
  const heat: Lane = {
    title: { en: "Motor heat (% of its limit)", id: "Panas motor (% dari batasnya)" },
    lines: [({ motorHeatPercent }) => motorHeatPercent, () => 100],
  };
  return [
    { ...speed, fromZero: false },
    {
      title: { en: "Load (% of the gear's limit)", id: "Beban (% dari batas gigi)" },
      lines: [({ loadPercent }) => loadPercent, () => 100],
    },
    {
      title: { en: "Motor current (A), and the rated one", id: "Arus motor (A), dan arus nominal" },
      lines: [({ amps }) => amps, () => ratedAmps],
    },
    ...(alarm.id === "motor-overload" ? [heat] : []),
  ];
}

function optionsOf(lane: Lane, { alarm, from, to, readings }: AlarmDetail, colors: ChartColors): ChartOptions {
  const secondsOf = (at: number) => (at - alarm.raisedAt) / 1000;
  function mark(chart: uPlot): void {
    const { ctx, bbox } = chart;
    const xOf = (at: number) => chart.valToPos(secondsOf(Math.min(at, to)), "x", true);
    const [start, end] = [xOf(alarm.raisedAt), xOf(alarm.clearedAt ?? readings.at(-1)?.at ?? to)];
    ctx.save();
    ctx.fillStyle = colors[alarm.severity];
    ctx.fillRect(start, bbox.top, 2 * devicePixelRatio, bbox.height);
    ctx.globalAlpha = 0.15;
    ctx.fillRect(start, bbox.top, Math.max(0, end - start), bbox.height);
    ctx.restore();
  }
  const points = { show: false };
  const isBand = lane.lines.length > 2;
  const edge = isBand ? { stroke: colors.muted, width: 0.5, points } : { stroke: colors.text, dash: [6, 4], points };
  function range(_: uPlot, least: number, most: number): [number, number] {
    const room = Math.max(0.1 * (most - least), 0.02 * most) || 1;
    return [lane.fromZero === false ? Math.max(0, least - room) : 0, most + room];
  }
  return {
    scales: { x: { time: false, range: [secondsOf(from), secondsOf(to)] }, y: { range } },
    cursor: { show: false },
    axes: [{ space: 40, values: (_, splits) => splits.map((at) => `${at > 0 ? "+" : ""}${formatNumber(at)} s`) }],
    series: [{}, { stroke: colors.ink, width: 2, points }, ...lane.lines.slice(1).map(() => edge)],
    bands: isBand ? [{ series: [2, 3], fill: `color-mix(in srgb, ${colors.muted} 25%, transparent)` }] : [],
    hooks: { drawAxes: [mark] },
  };
}

/** Which gear was in when, on the charts' time scale. */
function Gears({ detail: { readings, from, to }, nameOf }: { detail: AlarmDetail; nameOf(gear: string): string }) {
  const spans: { gear: string | null; from: number; to: number }[] = [];
  for (const { at, gear } of readings) {
    const last = spans.at(-1);
    const follows = last && at - last.to <= gapMs;
    if (follows) last.to = at;
    if (!follows || last.gear !== gear) spans.push({ gear, from: at, to: at });
  }
  const percent = (ms: number) => `${(100 * ms) / (to - from)}%`;
  return (
    <div class="alarm-gears">
      <span class="muted">{t({ en: "Gear", id: "Gigi" })}</span>
      <div>
        {spans.map(
          (span) =>
            span.gear && (
              <span key={span.from} style={{ left: percent(span.from - from), width: percent(span.to - span.from) }}>
                {nameOf(span.gear)}
              </span>
            ),
        )}
      </div>
    </div>
  );
}

interface LanesProps {
  detail: AlarmDetail;
  ratedAmps: number | undefined;
  topRpm: number | undefined;
  gearName(gear: string): string;
}

export function Lanes({ detail, ratedAmps, topRpm, gearName }: LanesProps): JSX.Element {
  const drawn = useMemo(() => {
    const { readings, alarm } = detail;
    const points = readings.flatMap((reading, index): { at: number; reading?: Reading }[] => {
      const isGap = (readings[index + 1]?.at ?? 0) - reading.at > gapMs;
      return [{ at: reading.at, reading }, ...(isGap ? [{ at: reading.at + 1 }] : [])];
    });
    const seconds = points.map(({ at }) => (at - alarm.raisedAt) / 1000);
    return lanesOf(detail, ratedAmps, topRpm)
      .map((lane) => ({
        lane,
        lines: lane.lines.map((line) => points.map(({ reading }) => (reading && line(reading)) ?? null)),
      }))
      .filter(({ lines }) => lines[0]?.some((value) => value !== null))
      .map(({ lane, lines }) => ({ lane, data: [seconds, ...lines] as uPlot.AlignedData }));
  }, [detail, ratedAmps, topRpm]);
  return (
    <>
      {detail.readings.some(({ gear }) => gear) && <Gears detail={detail} nameOf={gearName} />}
      {drawn.map(({ lane, data }) => (
        <div key={lane.title.en}>
          <h3>{t(lane.title)}</h3>
          <Chart
            label={t(lane.title)}
            data={data}
            version={detail}
            height="10rem"
            options={(colors) => ({ ...optionsOf(lane, detail, colors), padding: [8, 20, 0, 0] })}
          />
        </div>
      ))}
    </>
  );
}
