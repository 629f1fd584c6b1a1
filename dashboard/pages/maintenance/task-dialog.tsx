import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { TaskStatus } from "../../../src/maintenance/due.js";
import { taskLabels } from "../../../src/messages/labels/maintenance.js";
import { Button, Dialog, ErrorNotice, Form, NumberField, request, TextField, t, useAction } from "../../kit/index.js";

interface Props {
  machine: string;
  /** Left out for a new task. */
  task?: TaskStatus | undefined;
  onSaved(): void;
  onClose(): void;
}

export function TaskDialog({ machine, task, onSaved, onClose }: Props): JSX.Element {
  const [title, setTitle] = useState(task ? t(task.title) : "");
  const [note, setNote] = useState(task?.note ? t(task.note) : "");
  const [everyDays, setEveryDays] = useState(task?.everyDays ?? null);
  const [everyRunningHours, setEveryRunningHours] = useState(task?.everyRunningHours ?? null);
  const action = useAction();
  const body = { title, note, everyDays, everyRunningHours };
  const save = () =>
    task
      ? request("PUT /api/machines/:id/maintenance/tasks/:task", { params: { id: machine, task: task.id }, body })
      : request("POST /api/machines/:id/maintenance/tasks", { params: { id: machine }, body });
  const remove = ({ id }: TaskStatus) =>
    request("DELETE /api/machines/:id/maintenance/tasks/:task", { params: { id: machine, task: id } });
  const send = async (work: () => Promise<unknown>) => {
    if (await action.run(work)) onSaved();
  };
  return (
    <Dialog
      title={t(task ? { en: "Change task", id: "Ubah tugas" } : { en: "Add task", id: "Tambah tugas" })}
      onClose={onClose}
    >
      <Form onSubmit={() => send(save)}>
        <TextField label={t(taskLabels.title)} value={title} onChange={setTitle} maxLength={200} required />
        <div class="grid maintenance-pair">
          <NumberField
            label={t(taskLabels.everyDays)}
            unit={t({ en: "days", id: "hari" })}
            value={everyDays}
            onChange={setEveryDays}
            min={0.1}
            max={36_500}
          />
          <NumberField
            label={t(taskLabels.everyRunningHours)}
            unit={t({ en: "running hours", id: "jam operasi" })}
            value={everyRunningHours}
            onChange={setEveryRunningHours}
            min={0.1}
            max={1e6}
          />
        </div>
        <small class="muted">
          {t({
            en: "With both, it is due at whichever comes first. With neither, it is never due.",
            id: "Jika keduanya diisi, berlaku yang lebih dulu tercapai. Jika kosong, tugas tidak pernah jatuh tempo.",
          })}
        </small>
        <TextField label={t(taskLabels.note)} value={note} onChange={setNote} maxLength={1000} multiline />
        <ErrorNotice error={action.error} />
        <div class="row">
          <Button changes type="submit" kind="primary" disabled={action.busy}>
            {t({ en: "Save", id: "Simpan" })}
          </Button>
          {task && task.origin !== "file" && (
            <Button changes kind="danger" disabled={action.busy} onClick={() => send(() => remove(task))}>
              {task.origin === "added"
                ? t({ en: "Remove task", id: "Hapus tugas" })
                : t({ en: "Back to the machine file's", id: "Kembali ke file mesin" })}
            </Button>
          )}
        </div>
      </Form>
    </Dialog>
  );
}
