import "./overview.css";
import type { JSX } from "preact";
import type { MachineSummary } from "../../../src/server/api.js";
import {
  Choice,
  connected,
  EmptyState,
  type PageProps,
  Stat,
  setQuery,
  t,
  useCell,
  useSnapshot,
} from "../../kit/index.js";
import { calling, shelvedActive } from "../../kit/live.js";
import { MachineTile } from "./machine-tile.js";
import { Outputs } from "./outputs.js";

/** Up to this many tiles grow to fill a wall screen. More shrink, so that a hundred fit. */
const roomyCount = 24;

const isRunning = ({ state }: MachineSummary) => state !== "offline" && state !== "stopped";
const isOffline = ({ state }: MachineSummary) => state === "offline";
const hasAlarm = (machine: MachineSummary) => calling(machine).length + shelvedActive(machine).length > 0;
const hasWork = ({ dueWork }: MachineSummary) => dueWork.some(({ overdue }) => overdue);

export default function Overview({ query }: PageProps): JSX.Element {
  const { machines, outputs } = useSnapshot();
  const online = useCell(connected);
  const filter = query.get("show") === "attention" ? "attention" : "all";
  // The order never changes with the alarms: people learn where each machine is.
  const shown = machines.filter((each) => filter === "all" || hasAlarm(each) || isOffline(each) || hasWork(each));
  const count = (test: typeof isRunning) => (online ? String(machines.filter(test).length) : "–");
  return (
    <>
      <div class="overview-head">
        <div class="overview-counts">
          <Stat label={t({ en: "Running", id: "Berjalan" })} value={count(isRunning)} unit={`/ ${machines.length}`} />
          <Stat label={t({ en: "In alarm", id: "Ada alarm" })} value={count(hasAlarm)} />
          <Stat label={t({ en: "No data", id: "Tanpa data" })} value={count(isOffline)} />
          <Stat label={t({ en: "Work overdue", id: "Telat dirawat" })} value={count(hasWork)} />
        </div>
        <Choice
          label={t({ en: "Show", id: "Tampilkan" })}
          value={filter}
          onChange={(show) => setQuery({ show: show === "all" ? null : show })}
          options={[
            { value: "all", label: t({ en: "All", id: "Semua" }) },
            { value: "attention", label: t({ en: "Needing attention", id: "Perlu perhatian" }) },
          ]}
        />
      </div>
      {shown.length === 0 ? (
        <EmptyState title={t({ en: "No machine needs attention.", id: "Tidak ada mesin yang perlu perhatian." })} />
      ) : (
        <ul
          class={shown.length > roomyCount ? "machine-tiles compact" : "machine-tiles roomy"}
          style={{ "--columns": Math.max(2, Math.ceil(Math.sqrt(shown.length))) }}
        >
          {shown.map((machine) => (
            <MachineTile key={machine.id} machine={machine} />
          ))}
        </ul>
      )}
      {outputs.length > 0 && online && <Outputs outputs={outputs} />}
    </>
  );
}
