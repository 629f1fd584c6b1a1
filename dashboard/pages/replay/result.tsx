import type { JSX } from "preact";
import type { ReplayOutcome } from "../../../src/replay/uploaded.js";
import {
  alarmNames,
  Card,
  EmptyState,
  formatDuration,
  formatNumber,
  measured,
  Notice,
  SeverityBadge,
  Stat,
  Table,
  t,
} from "../../kit/index.js";
import { Charts, elapsed } from "./charts.js";

export type Done = Extract<ReplayOutcome, { trace: unknown }>;

export function Result({ done }: { done: Done }): JSX.Element {
  const { result, notJudged, alarmCount } = done;
  const unjudged = notJudged.map((id) => t(alarmNames[id])).join(", ");
  const notes = [
    ...(unjudged ? [{ en: `Not judged: ${unjudged}.`, id: `Tidak dinilai: ${unjudged}.` }] : []),
    ...done.notes,
  ];
  const skipped = {
    en: `Rows that were skipped: ${result.skippedRows}`,
    id: `Baris yang dilewati: ${result.skippedRows}`,
  };
  const alarms = t({ en: "Alarms in the recording", id: "Alarm dalam rekaman" });
  const rows = result.alarms.map((alarm, index) => ({ ...alarm, index }));
  const more = alarmCount - rows.length;
  return (
    <>
      <Card title={t({ en: "Result", id: "Hasil" })}>
        <div class="grid replay-figures">
          <Stat label={t({ en: "Length", id: "Durasi" })} value={formatDuration(done.seconds)} />
          <Stat label={t({ en: "Turning", id: "Berputar" })} value={formatDuration(result.turningSeconds)} />
          <Stat
            label={t({ en: "Top speed", id: "Putaran tertinggi" })}
            value={formatNumber(result.maxRpm)}
            unit="rpm"
          />
          <Stat
            label={t({ en: "Cuts", id: "Pemotongan" })}
            value={notJudged.includes("drive-overload") ? "–" : String(done.cutCount)}
          />
          <Stat label={t({ en: "Alarms", id: "Alarm" })} value={String(alarmCount)} />
        </div>
        {result.skippedRows > 0 && <Notice tone="warning">{[skipped, ...done.skipped].map(t).join("\n")}</Notice>}
        {notes.length > 0 && <Notice>{notes.map(t).join("\n")}</Notice>}
        <Charts trace={done.trace} alarms={result.alarms} />
      </Card>
      <Card title={alarms}>
        {rows.length === 0 ? (
          <EmptyState title={t({ en: "None in what could be judged", id: "Tidak ada, sejauh yang dapat dinilai" })} />
        ) : (
          <Table
            stacks
            label={alarms}
            rows={rows}
            rowKey={({ index }) => index}
            columns={[
              { header: t({ en: "From", id: "Dari" }), numeric: true, cell: ({ raisedAt }) => elapsed(raisedAt, 1) },
              {
                header: t({ en: "To", id: "Sampai" }),
                numeric: true,
                cell: ({ clearedAt }) =>
                  clearedAt === null ? t({ en: "The end", id: "Akhir" }) : elapsed(clearedAt, 1),
              },
              { header: t({ en: "Alarm", id: "Alarm" }), cell: ({ id }) => t(alarmNames[id]) },
              {
                header: t({ en: "Severity", id: "Tingkat" }),
                cell: ({ severity }) => <SeverityBadge severity={severity} />,
              },
              { header: t({ en: "Message", id: "Pesan" }), cell: ({ text }) => measured(t(text)) },
            ]}
          />
        )}
        {more > 0 && (
          <Notice>
            {t({
              en: `And ${more} later ones, not listed or shaded.`,
              id: `Dan ${more} lagi sesudahnya, yang tidak ditampilkan.`,
            })}
          </Notice>
        )}
      </Card>
    </>
  );
}
