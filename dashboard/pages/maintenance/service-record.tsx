import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { TaskStatus } from "../../../src/maintenance/due.js";
import type { LogPage, MachineSummary, MaintenanceView } from "../../../src/server/api.js";
import {
  Button,
  Card,
  formatDate,
  formatDateTime,
  formatNumber,
  href,
  LinkButton,
  Loaded,
  Notice,
  Stat,
  Table,
  t,
  timeZone,
  useResource,
} from "../../kit/index.js";
import { LogTable } from "./log-table.js";
import { dueText } from "./task-list.js";
import { intervalText } from "./words.js";

const rowsAtFirst = 2000;

interface Props {
  machine: MachineSummary;
  view: MaintenanceView;
}

/** The schedule and the log, oldest first, laid out for paper. */
export function ServiceRecord(props: Props): JSX.Element {
  const [shown, setShown] = useState(rowsAtFirst);
  const params = { id: props.machine.id };
  const page = useResource("GET /api/machines/:id/maintenance/log/page", { params, query: { limit: shown } });
  return <Loaded resource={page}>{(log) => <Record {...props} log={log} onMore={() => setShown(shown * 3)} />}</Loaded>;
}

function Record({ machine, view, log, onMore }: Props & { log: LogPage; onMore(): void }): JSX.Element {
  const older = log.total - log.entries.length;
  const [schedule, entries] = [
    t({ en: "Schedule", id: "Jadwal" }),
    t({ en: "Work done", id: "Pekerjaan yang dilakukan" }),
  ];
  return (
    <div class="stack maintenance-record">
      <div class="row no-print">
        <Button kind="primary" icon="print" onClick={() => print()}>
          {t({ en: "Print", id: "Cetak" })}
        </Button>
        <LinkButton href={href("maintenance", machine.id)}>{t({ en: "Back", id: "Kembali" })}</LinkButton>
      </div>
      <Card title={`${t({ en: "Service record", id: "Riwayat servis" })}: ${machine.name}`}>
        <p class="muted">{`${machine.id} · ${formatDateTime(view.now)} (${timeZone()})`}</p>
        <div class="maintenance-counts">
          <Stat label={t({ en: "Running hours", id: "Jam operasi" })} value={formatNumber(view.runningHours, 1)} />
          <Stat label={t({ en: "Entries", id: "Catatan" })} value={String(log.total)} />
          <Stat label={t({ en: "Open faults", id: "Kerusakan terbuka" })} value={String(view.openFaultCount)} />
        </div>
      </Card>
      <Card title={schedule}>
        <Table<TaskStatus>
          stacks
          label={schedule}
          rows={view.tasks}
          rowKey={({ id }) => id}
          columns={[
            { header: t({ en: "Task", id: "Tugas" }), cell: ({ title }) => t(title) },
            { header: t({ en: "Interval", id: "Interval" }), cell: intervalText },
            { header: t({ en: "Last done", id: "Terakhir" }), cell: ({ last }) => (last ? formatDate(last.at) : "–") },
            { header: t({ en: "Next", id: "Berikutnya" }), cell: (task) => dueText(task) || "–" },
          ]}
        />
      </Card>
      <Card title={entries}>
        {older > 0 && (
          <div class="row">
            <Notice>
              {t({
                en: `Older entries that are left out: ${older}`,
                id: `Catatan lama yang tidak ditampilkan: ${older}`,
              })}
            </Notice>
            <span class="no-print">
              <Button onClick={onMore}>{t({ en: "Show older", id: "Tampilkan yang lebih lama" })}</Button>
            </span>
          </div>
        )}
        <LogTable label={entries} rows={[...log.entries].reverse()} tasks={view.tasks} />
      </Card>
      <div class="print-only">
        <p class="maintenance-signature">{t({ en: "Checked by, and date", id: "Diperiksa oleh, dan tanggal" })}</p>
      </div>
    </div>
  );
}
