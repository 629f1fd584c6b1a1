import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { TaskStatus } from "../../../src/maintenance/due.js";
import type { LogEntry, Result } from "../../../src/maintenance/entry.js";
import type { LogLine } from "../../../src/maintenance/log.js";
import { entryLabels } from "../../../src/messages/labels/maintenance.js";
import type { Text } from "../../../src/messages/text.js";
import type { MaintenanceView } from "../../../src/server/api.js";
import {
  Button,
  Choice,
  Dialog,
  ErrorNotice,
  Form,
  Notice,
  request,
  SelectField,
  TextField,
  t,
  useAction,
} from "../../kit/index.js";
import { rememberedWho, rememberWho, WhoField } from "./who-field.js";
import { fieldTime, resultNames, unplanned, whenText, workName } from "./words.js";

/** What the entry is about: a task's check, a fault to close, an entry to correct, or with none of them, any work. */
export interface Subject {
  task?: TaskStatus;
  fault?: LogLine;
  wrong?: LogLine;
}

interface Props extends Subject {
  machine: string;
  view: MaintenanceView;
  onSaved(entry: LogEntry): void;
  onClose(): void;
}

const checkResults: Result[] = ["fine", "done", "topped-up", "fault"];
const mendingResults: Result[] = ["repaired", "replaced"];
const partKinds = {
  bearing: { en: "Bearing", id: "Bantalan" },
  gear: { en: "Gear wheel", id: "Roda gigi" },
  belt: { en: "Belt", id: "Sabuk" },
};

function titleOf({ task, fault, wrong }: Subject): Text {
  if (wrong) return { en: "Amend an entry", id: "Koreksi catatan" };
  if (fault) return { en: "Log the repair", id: "Catat perbaikan" };
  return task?.title ?? { en: "Log a repair or other work", id: "Catat perbaikan atau pekerjaan lain" };
}

function PartField(props: {
  parts: MaintenanceView["parts"];
  value: string;
  onChange(part: string): void;
}): JSX.Element {
  const { parts, ...field } = props;
  return (
    <SelectField
      label={t(entryLabels.part)}
      hint={t({
        en: "A listed part's wear starts again from zero. That can't be undone.",
        id: "Keausan komponen yang dipilih dihitung lagi dari nol. Ini tidak dapat dibatalkan.",
      })}
      options={[
        { value: "", label: t({ en: "Another part (say which in the note)", id: "Lainnya (tulis di keterangan)" }) },
        ...parts.map(({ id, kind }) => ({ value: id, label: `${t(partKinds[kind])} ${id}` })),
      ]}
      {...field}
    />
  );
}

/** For a task, tapping the result saves the entry: with the tap that opened it, that makes two. */
export function EntryDialog(props: Props): JSX.Element {
  const { machine, view, task, fault, wrong } = props;
  const [start] = useState(() => ({
    task: wrong?.task ?? task?.id ?? "",
    by: wrong?.by ?? rememberedWho(),
    result: wrong?.result ?? "repaired",
    amount: wrong?.amount ?? "",
    note: wrong?.note ?? "",
    part: wrong?.part ?? "",
    when: fieldTime(wrong?.at ?? view.now),
  }));
  const [draft, setDraft] = useState(start);
  const [tried, setTried] = useState(false);
  const action = useAction();
  const field = <Name extends keyof typeof start>(name: Name) => ({
    value: draft[name],
    onChange: (value: (typeof start)[Name]) => setDraft((old) => ({ ...old, [name]: value })),
  });
  const resultGroup = useRef<HTMLFieldSetElement>(null);
  // With the focus on a name that is already filled in, a phone's keyboard would cover the results.
  useLayoutEffect(() => {
    if (start.by) resultGroup.current?.focus();
  }, []);
  const nameless = draft.by.trim() === "" && !wrong;

  async function save(result: Result): Promise<void> {
    setTried(true);
    if (nameless || action.busy) return;
    const { by, amount, note, when } = draft;
    const partStays = result === "replaced" || result === wrong?.result;
    const body = {
      ...{ task: draft.task || null, by, result, amount, note, part: (partStays && draft.part) || null },
      // Left alone, the time is the moment of saving, or that of the entry being corrected.
      at: when && when !== start.when ? when : undefined,
      closes: result === "fault" ? null : fault?.key,
      corrects: wrong?.key,
    };
    await action.run(async () => {
      const entry = await request("POST /api/machines/:id/maintenance/log", { params: { id: machine }, body });
      if (!wrong) rememberWho(by);
      props.onSaved(entry);
    });
  }

  const taskOptions = [
    { value: "", label: t(unplanned) },
    ...view.tasks.map(({ id, title }) => ({ value: id, label: t(title) })),
  ];
  if (!taskOptions.some(({ value }) => value === start.task))
    taskOptions.push({ value: start.task, label: start.task });
  const results = fault ? mendingResults : [...mendingResults, ...checkResults];
  return (
    <Dialog title={t(titleOf(props))} onClose={props.onClose}>
      <Form onSubmit={() => task || save(draft.result)}>
        {task?.note && <p class="muted maintenance-text">{t(task.note)}</p>}
        {fault && (
          <Notice tone="warning">
            <span class="maintenance-text">{`${whenText(fault.at)}: ${fault.note || workName(fault, view.tasks)}`}</span>
          </Notice>
        )}
        {wrong && (
          <p class="muted">
            {t({
              en: "The old entry stays in the log, struck through, and this one takes its place.",
              id: "Catatan lama tetap ada dengan tanda coret, dan catatan ini menggantikannya.",
            })}
          </p>
        )}
        <WhoField
          recent={view.recentNames}
          error={tried && nameless ? t({ en: "Say who did the work.", id: "Sebutkan siapa yang mengerjakan." }) : null}
          {...field("by")}
        />
        {!task && !fault && <SelectField label={t(entryLabels.task)} options={taskOptions} {...field("task")} />}
        {!task && (
          <Choice
            label={t(entryLabels.result)}
            options={results.map((value) => ({ value, label: t(resultNames[value]) }))}
            {...field("result")}
          />
        )}
        {draft.result === "replaced" && view.parts.length > 0 && <PartField parts={view.parts} {...field("part")} />}
        <div class="grid maintenance-details">
          <TextField label={t(entryLabels.amount)} maxLength={100} {...field("amount")} />
          <TextField label={t(entryLabels.at)} type="datetime-local" {...field("when")} />
        </div>
        <TextField label={t(entryLabels.note)} maxLength={4000} multiline {...field("note")} />
        <ErrorNotice error={action.error} />
        {task ? (
          <fieldset ref={resultGroup} class="field" tabIndex={-1}>
            <legend>{t({ en: "Tap the result to save", id: "Ketuk hasilnya untuk menyimpan" })}</legend>
            <div class="maintenance-results">
              {checkResults.map((result) => (
                <Button
                  key={result}
                  changes="operate"
                  kind={result === "fault" ? "danger" : "primary"}
                  disabled={action.busy}
                  onClick={() => save(result)}
                >
                  {t(resultNames[result])}
                </Button>
              ))}
            </div>
          </fieldset>
        ) : (
          <div class="row">
            <Button changes="operate" type="submit" kind="primary" disabled={action.busy}>
              {t({ en: "Save", id: "Simpan" })}
            </Button>
            {wrong && (
              <Button changes="operate" kind="danger" disabled={action.busy} onClick={() => save("withdrawn")}>
                {t({ en: "Withdraw the entry", id: "Batalkan catatan" })}
              </Button>
            )}
          </div>
        )}
      </Form>
    </Dialog>
  );
}
