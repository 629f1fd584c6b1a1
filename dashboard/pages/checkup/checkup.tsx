import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { checkupLabels } from "../../../src/messages/labels/operating.js";
import type { Text } from "../../../src/messages/text.js";
import type { Verdict } from "../../../src/setup/doctor/verdict.js";
import {
  Badge,
  Button,
  Card,
  Choice,
  ErrorNotice,
  formatTime,
  measured,
  Notice,
  type PageProps,
  request,
  type Tone,
  t,
  useAction,
  useSnapshot,
} from "../../kit/index.js";

const levels: Record<Verdict["level"], { tone: Tone; name: Text }> = {
  ok: { tone: "done", name: { en: "Good", id: "Baik" } },
  note: { tone: "info", name: { en: "Note", id: "Catatan" } },
  fault: { tone: "warning", name: { en: "Fault", id: "Masalah" } },
};

function summary(verdicts: Verdict[]): string {
  const count = (wanted: Verdict["level"]) => verdicts.filter(({ level }) => level === wanted).length;
  const faults = count("fault");
  if (faults > 0) return t({ en: `Found ${faults} fault${faults > 1 ? "s" : ""}`, id: `Ditemukan ${faults} masalah` });
  if (count("note") > 0)
    return t({ en: "No fault was found, but see the notes", id: "Tidak ada masalah, tetapi lihat catatannya" });
  return t({ en: "All is well", id: "Semuanya baik" });
}

export default function Checkup({ machine }: PageProps): JSX.Element {
  const { now } = useSnapshot();
  const action = useAction();
  const [seconds, setSeconds] = useState("10");
  const [found, setFound] = useState<{ at: number; verdicts: Verdict[] } | null>(null);
  const listen = async () => {
    setFound(null);
    const parts = { params: { id: machine.id }, body: { seconds: Number(seconds) } };
    setFound({ at: now, ...(await request("POST /api/machines/:id/checkup", parts, { patient: true })) });
  };
  return (
    <div class="stack" style={{ maxWidth: "50rem", overflowWrap: "anywhere" }}>
      <Card title={t({ en: "Check the sensors and their link", id: "Periksa sensor dan sambungannya" })}>
        <div class="stack">
          <p>
            {t({
              en: "Let the spindle run with no cut, then start the check. The lathe is watched all the while. A very slow spindle needs the longer time.",
              id: "Jalankan spindel tanpa menyayat, lalu mulai pemeriksaan. Mesin tetap terpantau. Spindel yang sangat lambat perlu waktu lebih lama.",
            })}
          </p>
          <Choice
            label={t(checkupLabels.seconds)}
            value={seconds}
            disabled={action.busy}
            onChange={setSeconds}
            options={["10", "30"].map((value) => ({ value, label: t({ en: `${value} s`, id: `${value} detik` }) }))}
          />
          <div>
            <Button kind="primary" changes="operate" disabled={action.busy} onClick={() => action.run(listen)}>
              {t({ en: "Start the check", id: "Mulai periksa" })}
            </Button>
          </div>
          {action.busy && <Notice>{t({ en: "Listening…", id: "Sedang mendengarkan…" })}</Notice>}
          <ErrorNotice error={action.error} />
        </div>
      </Card>
      {found && (
        <Card title={summary(found.verdicts)} actions={<span class="muted">{formatTime(found.at)}</span>}>
          <div class="stack">
            {found.verdicts.map(({ subject, level, words }) => (
              <div key={words.en}>
                <div class="row">
                  <Badge tone={levels[level].tone}>{t(levels[level].name)}</Badge>
                  <strong>{t(subject)}</strong>
                </div>
                <p>{measured(t(words))}</p>
              </div>
            ))}
          </div>
        </Card>
      )}
    </div>
  );
}
