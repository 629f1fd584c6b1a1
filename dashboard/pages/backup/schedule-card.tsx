import type { JSX } from "preact";
import type { BackupsView } from "../../../src/backup/backups.js";
import { backupLabels } from "../../../src/messages/labels/settings.js";
import {
  Button,
  Card,
  ErrorNotice,
  formatDateTime,
  NumberField,
  request,
  TextField,
  t,
  useAction,
} from "../../kit/index.js";
import { SavingForm } from "../settings/saving.js";

interface Typed {
  folder: string;
  everyDays: number | null;
  keep: number | null;
}

export function ScheduleCard({ view, onChange }: { view: BackupsView; onChange(): void }): JSX.Element {
  const action = useAction();
  const values: Typed = view.schedule ?? { folder: "", everyDays: 1, keep: 7 };
  const [newest] = view.inFolder;
  const save = (changes: Partial<Typed>) => {
    const { folder, everyDays, keep } = { ...values, ...changes };
    if (!folder.trim()) return request("DELETE /api/backups/schedule").then(onChange);
    // The form is not sent while either figure is empty.
    const body = { folder, everyDays: everyDays ?? undefined, keep: keep ?? undefined };
    return request("PUT /api/backups/schedule", { body }).then(onChange);
  };
  const backUp = () => request("POST /api/backups", {}, { patient: true }).finally(onChange);
  return (
    <Card title={t({ en: "Back up by itself", id: "Cadangan otomatis" })}>
      <div class="stack">
        <SavingForm values={values} save={save}>
          {(draft, change) => (
            <>
              <TextField
                label={t(backupLabels.folder)}
                hint={t({
                  en: "On the monitor's computer, and best on another disk, such as a USB stick. Leave it empty for none.",
                  id: "Di komputer monitor, sebaiknya pada disk lain, misalnya flashdisk. Kosongkan jika tidak perlu.",
                })}
                value={draft.folder}
                maxLength={500}
                onChange={(folder) => change({ folder })}
              />
              <NumberField
                label={t(backupLabels.everyDays)}
                {...{ value: draft.everyDays, min: 1, max: 365, required: true }}
                onChange={(everyDays) => change({ everyDays })}
              />
              <NumberField
                label={t(backupLabels.keep)}
                {...{ value: draft.keep, min: 1, max: 365, required: true }}
                onChange={(keep) => change({ keep })}
              />
            </>
          )}
        </SavingForm>
        {view.schedule && (
          <div class="row">
            <Button changes disabled={action.busy} onClick={() => action.run(backUp)}>
              {t({ en: "Make one there now", id: "Buat di sana sekarang" })}
            </Button>
            <span class="muted">
              {newest
                ? `${t({ en: "The latest", id: "Terakhir" })}: ${formatDateTime(newest.at)}`
                : t({ en: "None is there yet.", id: "Belum ada di sana." })}
            </span>
          </div>
        )}
        {!view.problem && <ErrorNotice error={action.error} />}
      </div>
    </Card>
  );
}
