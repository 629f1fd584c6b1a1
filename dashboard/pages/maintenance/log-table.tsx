import type { JSX } from "preact";
import type { Task } from "../../../src/machine/machine.js";
import type { LogEntry } from "../../../src/maintenance/entry.js";
import type { LogPage } from "../../../src/server/api.js";
import { Badge, Button, type Column, formatDate, formatNumber, Table, t } from "../../kit/index.js";
import { resultNames, whenText, workName } from "./words.js";

/** An entry that is not in the log yet has no standing. */
type Line = LogEntry & Partial<LogPage["entries"][number]>;

/** How the entry bears on others, and whether it was written on a later day than the work. */
function remarksOn(line: Line): string {
  const fault = line.faultAt !== undefined && formatDate(line.faultAt);
  const logged = formatDate(line.loggedAt);
  const remarks = [
    fault && { en: `Closes the fault of ${fault}`, id: `Menutup kerusakan ${fault}` },
    line.correctedBy && { en: "Corrected by a later entry", id: "Dikoreksi oleh catatan berikutnya" },
    line.corrects
      ? { en: `Correction of ${logged}`, id: `Koreksi tanggal ${logged}` }
      : line.open !== undefined &&
        logged !== formatDate(line.at) && { en: `Logged ${logged}`, id: `Dicatat ${logged}` },
  ];
  return remarks.flatMap((remark) => (remark ? [t(remark)] : [])).join(" · ");
}

function resultCell({ result, amount, part, open, correctedBy }: Line): JSX.Element {
  const words = [t(resultNames[result]), part, amount].filter(Boolean).join(" · ");
  if (open) {
    return (
      <span>
        <Badge tone="warning">{t({ en: "Open fault", id: "Belum diperbaiki" })}</Badge> {amount}
      </span>
    );
  }
  const mended = result === "fault" && open === false && !correctedBy;
  return <span>{mended ? `${words} · ${t({ en: "closed", id: "sudah ditutup" })}` : words}</span>;
}

interface Props {
  label: string;
  rows: readonly Line[];
  tasks: readonly Task[];
  onCorrect?(key: string): void;
}

export function LogTable({ label, rows, tasks, onCorrect }: Props): JSX.Element {
  const struck = (line: Line, content: string | JSX.Element) =>
    content && line.correctedBy ? <s>{content}</s> : content;
  const columns: Column<Line>[] = [
    { header: t({ en: "When", id: "Waktu" }), cell: (line) => struck(line, whenText(line.at)) },
    { header: t({ en: "Work", id: "Pekerjaan" }), cell: (line) => struck(line, workName(line, tasks)) },
    { header: t({ en: "Result", id: "Hasil" }), cell: (line) => struck(line, resultCell(line)) },
    { header: t({ en: "Who", id: "Petugas" }), cell: (line) => struck(line, line.by) || null },
    {
      header: t({ en: "Note", id: "Keterangan" }),
      cell(line) {
        const remarks = remarksOn(line);
        if (!line.note && !remarks) return null;
        return (
          <div>
            <div class="maintenance-text">{struck(line, line.note)}</div>
            <small class="muted">{remarks}</small>
          </div>
        );
      },
    },
  ];
  if (rows.some(({ runningHours }) => runningHours !== null)) {
    const cell = ({ runningHours }: Line) => (runningHours === null ? null : formatNumber(runningHours, 1));
    columns.push({ header: t({ en: "Running hours", id: "Jam operasi" }), numeric: true, cell });
  }
  if (onCorrect) {
    const correct = t({ en: "Amend", id: "Koreksi" });
    columns.push({
      header: t({ en: "Entry", id: "Catatan" }),
      cell: (line) =>
        line.correctedBy ? null : (
          <Button
            changes="operate"
            kind="quiet"
            aria-label={`${correct}: ${workName(line, tasks)}, ${whenText(line.at)}`}
            onClick={() => onCorrect(line.key)}
          >
            {correct}
          </Button>
        ),
    });
  }
  return (
    <div class="maintenance-log">
      <Table label={label} columns={columns} rows={rows} rowKey={({ key }) => key} stacks />
    </div>
  );
}
