import type { JSX } from "preact";
import type { AlarmView, MachineSummary } from "../../../src/server/api.js";
import {
  alarmNames,
  Badge,
  formatLoad,
  formatRpm,
  href,
  Icon,
  Meter,
  stateNames,
  switchedOffWords,
  t,
} from "../../kit/index.js";
import { calling, shelvedActive } from "../../kit/live.js";

function qualifier({ clearedAt, shelvedUntil, held }: AlarmView): string {
  if (clearedAt !== null) return t({ en: ", not acknowledged", id: ", belum dikonfirmasi" });
  if (shelvedUntil !== null) return t({ en: ", shelved", id: ", ditunda" });
  return held ? t({ en: ", held", id: ", ditahan" }) : "";
}

export function MachineTile({ machine }: { machine: MachineSummary }): JSX.Element {
  const { state, dueWork } = machine;
  const offline = state === "offline";
  const active = [...calling(machine), ...shelvedActive(machine)];
  const gone = machine.link.parts?.find(({ connected }) => !connected);
  // Due work has a line of its own, and "No data" says all that a lost link would.
  const isToldElsewhere = ({ id }: AlarmView) => id === "maintenance-due" || (id === "link-lost" && (offline || gone));
  const [worst, ...others] = active.filter((alarm) => !isToldElsewhere(alarm));
  const work = dueWork.find(({ overdue }) => overdue) ?? dueWork.find(({ evidence }) => evidence) ?? dueWork[0];
  const off = !worst && !gone && switchedOffWords([machine]);
  const load = state === "starting" ? null : machine.loadPercent;
  const overload = active.find(({ id, clearedAt }) => id === "drive-overload" && clearedAt === null);
  return (
    <li>
      <a class={`machine-tile ${offline ? "stale" : (worst?.severity ?? "")}`} href={href("live", machine.id)}>
        <strong class="tile-name">{machine.name}</strong>
        <span class="tile-state">
          {offline && <Badge tone="stale">{t(stateNames.offline)}</Badge>}
          {worst && (
            <Badge tone={worst.severity}>
              <span>
                {t(alarmNames[worst.id])}
                {qualifier(worst)}
              </span>
              {others.length > 0 && ` +${others.length}`}
            </Badge>
          )}
          {!offline && !worst && gone && (
            <Badge tone="stale">
              <span>{t({ en: `No data from ${gone.name}`, id: `Tidak ada data dari ${gone.name}` })}</span>
            </Badge>
          )}
          {!offline && off && (
            <Badge tone="info">
              <span>{t(off)}</span>
            </Badge>
          )}
          {!offline && <span class="tile-motion">{t(stateNames[state])}</span>}
        </span>
        <span class="tile-figure tile-rpm">
          {formatRpm(machine.rpm)} <small>rpm</small>
        </span>
        <span class="tile-figure tile-load">
          {formatLoad(load)} <small>%</small>
        </span>
        <Meter value={load} max={130} marks={[{ at: 100 }]} tone={overload?.severity} />
        {work && (
          <span class={work.overdue ? "tile-work warning" : "tile-work"}>
            <Icon name={work.overdue ? "warning" : "maintenance"} />
            <span>
              {t(
                work.overdue
                  ? { en: "Overdue", id: "Terlambat" }
                  : work.evidence
                    ? { en: "Due", id: "Perlu" }
                    : { en: "Due soon", id: "Segera" },
              )}
              {dueWork.length > 1 && ` (${dueWork.length})`}: {t(work.title)}
            </span>
          </span>
        )}
      </a>
    </li>
  );
}
