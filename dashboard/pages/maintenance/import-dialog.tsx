import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { DateOrder } from "../../../src/files/dates.js";
import type { Task } from "../../../src/machine/machine.js";
import type { ImportReport } from "../../../src/maintenance/log-import.js";
import { Button, Choice, Dialog, ErrorNotice, Field, Notice, request, t, useAction } from "../../kit/index.js";
import { type Answers, ImportChoices, noAnswers, queryOf } from "./import-choices.js";
import { Preview } from "./import-preview.js";

interface Props {
  machine: string;
  tasks: readonly Task[];
  onSaved(added: number): void;
  onClose(): void;
}

export function ImportDialog({ machine, tasks, onSaved, onClose }: Props): JSX.Element {
  const [choice, setChoice] = useState<{ file?: File | undefined; answers: Answers }>({ answers: noAnswers });
  // The last report stays on the page while the next is made, so that the choices don't jump about.
  const [shown, setShown] = useState<{ report: ImportReport; of: typeof choice; doubt: ImportReport["doubt"] }>();
  const latest = useRef({ choice, turn: Promise.resolve(true) }).current;
  const action = useAction();
  const params = { id: machine };

  function preview(chosen: typeof choice): void {
    const { file } = chosen;
    if (file !== choice.file) setShown(undefined);
    latest.choice = chosen;
    setChoice(chosen);
    const ask = async (body: File) => {
      const query = { ask: "columns" as const, ...queryOf(chosen.answers) };
      const report = await request("POST /api/machines/:id/maintenance/import/preview", { params, query, body });
      if (latest.choice !== chosen) return;
      setShown((old) => ({ report, of: chosen, doubt: report.doubt ?? (chosen.answers.dates && old?.doubt) ?? null }));
    };
    // One at a time, and only the latest of those that waited.
    latest.turn = latest.turn.then(() => latest.choice === chosen && !!file && action.run(() => ask(file)));
  }

  const { file, answers } = choice;
  const { report, doubt } = shown ?? {};
  const added = report?.added ?? 0;
  const save = async (body: File) =>
    onSaved(
      (await request("POST /api/machines/:id/maintenance/import", { params, query: queryOf(answers), body })).added,
    );
  return (
    <Dialog wide title={t({ en: "Import a log", id: "Impor catatan" })} onClose={onClose}>
      <Field
        label={t({ en: "Excel or CSV file", id: "File Excel atau CSV" })}
        hint={t({
          en: "Up to 64 MB. Nothing is added until you confirm.",
          id: "Hingga 64 MB. Tidak ada yang ditambahkan sebelum Anda setujui.",
        })}
      >
        {(wiring) => (
          <input
            type="file"
            accept=".xlsx,.xlsm,.csv,.tsv,.txt"
            onChange={(event) => preview({ file: event.currentTarget.files?.[0], answers: noAnswers })}
            {...wiring}
          />
        )}
      </Field>
      {report && (
        <ImportChoices
          report={report}
          tasks={tasks}
          answers={answers}
          onChange={(answers) => preview({ file, answers })}
        />
      )}
      {doubt && (
        <Choice<DateOrder | "">
          label={t({
            en: `Day and month are ambiguous in ${doubt.date} (line ${doubt.line}). Which comes first?`,
            id: `Urutan hari dan bulan pada ${doubt.date} (baris ${doubt.line}) tidak pasti. Mana yang lebih dulu?`,
          })}
          options={[
            { value: "day-first", label: t({ en: "Day first", id: "Hari dahulu" }) },
            { value: "month-first", label: t({ en: "Month first", id: "Bulan dahulu" }) },
          ]}
          value={answers.dates ?? ""}
          onChange={(dates) => dates && preview({ file, answers: { ...answers, dates } })}
        />
      )}
      <ErrorNotice error={action.error} />
      {action.busy && !report && <Notice>{t({ en: "Reading the file…", id: "Membaca file…" })}</Notice>}
      {report?.question && !report.doubt && <Notice tone="warning">{t(report.question.text)}</Notice>}
      {report && !report.question && <Preview report={report} tasks={tasks} />}
      <div class="row">
        <Button
          changes
          kind="primary"
          disabled={added === 0 || action.busy || shown?.of !== choice}
          onClick={() => file && action.run(() => save(file))}
        >
          {added === 0
            ? t({ en: "Nothing to add", id: "Tidak ada yang ditambahkan" })
            : t({ en: `Add ${added} ${added === 1 ? "entry" : "entries"}`, id: `Tambahkan ${added} catatan` })}
        </Button>
      </div>
    </Dialog>
  );
}
