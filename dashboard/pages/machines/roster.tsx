import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { RosterView } from "../../../src/server/api.js";
import {
  alarmNames,
  Badge,
  Button,
  Card,
  Dialog,
  ErrorNotice,
  href,
  LinkButton,
  Loaded,
  Notice,
  navigate,
  request,
  t,
  useAction,
  useResource,
  useSnapshot,
} from "../../kit/index.js";
import { shelvedActive } from "../../kit/live.js";
import { fixedHint } from "../settings/saving.js";
import { AddDialog } from "./add-dialog.js";

type Listed = RosterView["machines"][number];

function RemoveDialog({ machine: { id, name }, close }: { machine: Listed; close(): void }): JSX.Element {
  const action = useAction();
  const watched = useSnapshot().machines.find((each) => each.id === id);
  const standing = watched ? [...watched.alarms, ...shelvedActive(watched)] : [];
  const names = standing.map((alarm) => t(alarmNames[alarm.id])).join(", ");
  const remove = async () => {
    if (!(await action.run(() => request("DELETE /api/machines/:id", { params: { id } })))) return;
    close();
    navigate(href("machines"), { replace: true });
  };
  return (
    <Dialog title={t({ en: `Remove ${name}`, id: `Hapus ${name}` })} onClose={close}>
      <p>
        {t({
          en: "It is no longer watched, and raises no alarms. Its settings and history stay on the disk.",
          id: "Mesin tidak lagi dipantau dan tidak memberi alarm. Pengaturan dan riwayatnya tetap ada di disk.",
        })}
      </p>
      {standing.length > 0 && (
        <Notice tone="warning">
          {t({
            en: `Still active: ${names}. Removing the machine ends its alarms, but their cause may still be there.`,
            id: `Masih aktif: ${names}. Menghapus mesin mengakhiri alarmnya, tetapi penyebabnya mungkin masih ada.`,
          })}
        </Notice>
      )}
      <ErrorNotice error={action.error} />
      <Button kind="danger" changes disabled={action.busy} onClick={remove}>
        {t({ en: "Remove it", id: "Hapus mesin" })}
      </Button>
    </Dialog>
  );
}

function Row({ machine, current, remove }: { machine: Listed; current: boolean; remove(): void }): JSX.Element {
  const { id, name, link, linkFixedBy, keptBy } = machine;
  const { machines, unwatched } = useSnapshot();
  const idle = unwatched.find((each) => each.id === id);
  const port =
    link.port && !["auto", "none"].includes(link.port) ? link.port : machines.find((each) => each.id === id)?.link.port;
  const verb = t({ en: "Remove", id: "Hapus" });
  return (
    <li>
      <div>
        <strong>
          {idle || current ? name : <a href={href("machines", id)}>{name}</a>}{" "}
          {idle && <Badge tone="warning">{t({ en: "Not watched", id: "Tidak dipantau" })}</Badge>}
        </strong>
        <small class="muted">{[...new Set([port, ...(link.devices ?? [])])].filter(Boolean).join(", ")}</small>
        <small class="muted">{fixedHint(keptBy ?? linkFixedBy)}</small>
      </div>
      {idle && !idle.problem && (
        <LinkButton href={href("setup", null, { bay: id })}>{t({ en: "Set up", id: "Siapkan" })}</LinkButton>
      )}
      <Button kind="quiet" changes disabled={!!keptBy} aria-label={`${verb} ${name}`} onClick={remove}>
        {verb}
      </Button>
    </li>
  );
}

export function Roster({ current }: { current: string | undefined }): JSX.Element {
  const { machines, unwatched, now } = useSnapshot();
  const [asking, setAsking] = useState<Listed | "add" | null>(null);
  // While a machine is being added, a board that is plugged in must show up.
  const version = `${[...machines, ...unwatched].map(({ name }) => name)} ${asking === "add" ? now : ""}`;
  const roster = useResource("GET /api/roster", {}, version);
  const close = () => setAsking(null);
  return (
    <Card title={t({ en: "The workshop's machines", id: "Mesin di bengkel" })}>
      <Loaded resource={roster}>
        {(view) => (
          <>
            <ul class="settings-list">
              {view.machines.map((machine) => (
                <Row
                  key={machine.id}
                  machine={machine}
                  current={machine.id === current}
                  remove={() => setAsking(machine)}
                />
              ))}
            </ul>
            <div>
              <Button icon="plus" changes disabled={!view.canAdd} onClick={() => setAsking("add")}>
                {t({ en: "Add a machine", id: "Tambah mesin" })}
              </Button>
            </div>
            {asking === "add" ? (
              <AddDialog roster={view} close={close} />
            ) : (
              asking && <RemoveDialog machine={asking} close={close} />
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
