import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { TaskStatus } from "../../../src/maintenance/due.js";
import type { LogEntry } from "../../../src/maintenance/entry.js";
import type { LogLine } from "../../../src/maintenance/log.js";
import type { Text } from "../../../src/messages/text.js";
import type { MachineSummary, MaintenanceView } from "../../../src/server/api.js";
import {
  Button,
  Card,
  Icon,
  Loaded,
  language,
  Notice,
  type PageProps,
  t,
  useCell,
  useResource,
  useSnapshot,
} from "../../kit/index.js";
import { EntryDialog, type Subject } from "./entry-dialog.js";
import { ImportDialog } from "./import-dialog.js";
import { LogCard } from "./log-card.js";
import { ServiceRecord } from "./service-record.js";
import { TaskDialog } from "./task-dialog.js";
import { TaskList } from "./task-list.js";
import { hoursText, resultNames, whenText, workName } from "./words.js";
import "./maintenance.css";

/** Work that is logged on another device shows within this time. */
const refreshEveryMs = 20_000;
const confirmationMs = 8000;

type Open = { entry: Subject } | { task: TaskStatus | undefined } | { import: true };

interface Props {
  machine: MachineSummary;
  view: MaintenanceView;
  reload(): void;
}

function OpenFaults({ view, onRepair }: Pick<Props, "view"> & { onRepair(fault: LogLine): void }) {
  const faults = view.openFaults;
  const older = view.openFaultCount - faults.length;
  if (faults.length === 0) return null;
  return (
    <Card title={t({ en: "Open faults", id: "Kerusakan yang belum diperbaiki" })}>
      <ul class="maintenance-faults">
        {faults.map((fault) => (
          <li key={fault.key} class="maintenance-fault warning">
            <Icon name="warning" />
            <div>
              <strong class="maintenance-text">{fault.note || workName(fault, view.tasks)}</strong>
              <small class="muted">
                {[whenText(fault.at), fault.by, fault.note && fault.task && workName(fault, view.tasks)]
                  .filter(Boolean)
                  .join(" · ")}
              </small>
            </div>
            <Button changes="operate" onClick={() => onRepair(fault)}>
              {t({ en: "Log the repair", id: "Catat perbaikan" })}
            </Button>
          </li>
        ))}
      </ul>
      {older > 0 && (
        <small class="muted">{t({ en: `And ${older} older ones`, id: `Dan ${older} yang lebih lama` })}</small>
      )}
    </Card>
  );
}

function Logbook({ machine, view, reload }: Props): JSX.Element {
  const [open, setOpen] = useState<Open | null>(null);
  const [confirmation, setConfirmation] = useState<Text | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setConfirmation(null), confirmationMs);
    return () => clearTimeout(timer);
  }, [confirmation]);
  const onClose = () => setOpen(null);
  function saved(words: Text): void {
    onClose();
    setConfirmation(words);
    reload();
  }
  function logged(entry: LogEntry): void {
    const what = `${workName(entry, view.tasks)} · ${t(resultNames[entry.result])}`;
    saved({ en: `Saved: ${what}`, id: `Tersimpan: ${what}` });
  }

  const actions = (
    <>
      <Button changes="operate" icon="maintenance" onClick={() => setOpen({ entry: {} })}>
        {t({ en: "Other work", id: "Pekerjaan lain" })}
      </Button>
      <Button changes icon="plus" onClick={() => setOpen({ task: undefined })}>
        {t({ en: "Add task", id: "Tambah tugas" })}
      </Button>
    </>
  );
  const hours = hoursText(view.runningHours);
  const shared = { machine: machine.id, onClose };
  return (
    <>
      <OpenFaults view={view} onRepair={(fault) => setOpen({ entry: { fault } })} />
      <Card class="maintenance-card" title={t({ en: "Tasks", id: "Tugas" })} actions={actions}>
        <TaskList
          machine={machine.id}
          tasks={view.tasks}
          onLog={(task) => setOpen({ entry: { task } })}
          onChange={(task) => setOpen({ task })}
        />
        <small class="muted">
          {t({
            en: `${hours} measured so far. A suggested interval is not the maker's: check it against the manual.`,
            id: `${hours} terukur sejauh ini. Interval bertanda saran bukan dari pabrik: cocokkan dengan buku manual.`,
          })}
        </small>
      </Card>
      <LogCard
        machine={machine.id}
        version={view}
        tasks={view.tasks}
        onCorrect={(wrong) => setOpen({ entry: { wrong } })}
        onImport={() => setOpen({ import: true })}
      />
      {confirmation && (
        <div class="maintenance-confirmation no-print">
          <Notice tone="done">{t(confirmation)}</Notice>
        </div>
      )}
      {open && "entry" in open && <EntryDialog {...shared} {...open.entry} view={view} onSaved={logged} />}
      {open && "task" in open && (
        <TaskDialog {...shared} task={open.task} onSaved={() => saved({ en: "Tasks saved", id: "Tugas tersimpan" })} />
      )}
      {open && "import" in open && (
        <ImportDialog
          {...shared}
          tasks={view.tasks}
          onSaved={(added) => saved({ en: `Entries added: ${added}`, id: `${added} catatan ditambahkan` })}
        />
      )}
    </>
  );
}

export default function Maintenance({ machine, query }: PageProps): JSX.Element {
  const version = JSON.stringify([
    Math.floor((useSnapshot()?.now ?? 0) / refreshEveryMs),
    machine.revision,
    machine.dueWork,
  ]);
  const view = useResource("GET /api/machines/:id/maintenance", { params: { id: machine.id } }, version);
  const { error, reload } = view;
  // A refresh that fails must not take away a half-written entry.
  const [last] = useState<{ view?: MaintenanceView }>({});
  last.view = view.data ?? last.view;
  const data = last.view;
  const record = query.get("view") === "record";
  // Years of entries are too many to draw again with every snapshot.
  const content = useMemo(
    () =>
      data &&
      (record ? (
        <ServiceRecord machine={machine} view={data} />
      ) : (
        <Logbook machine={machine} reload={reload} view={data} />
      )),
    [data, record, useCell(language)],
  );
  return (
    <>
      {data && error && <Notice tone="stale">{t(error)}</Notice>}
      <Loaded resource={{ ...view, data }}>{() => content}</Loaded>
    </>
  );
}
