import type { JSX } from "preact";
import type { MachineSummary } from "../../../src/server/api.js";
import { limitGaps, Notice, t, whyUnwatched } from "../../kit/index.js";

const watched = { en: "The lathe is watched by these limits.", id: "Mesin dipantau dengan batas ini." };
const late = {
  en: "Its readings are slow, so an overload is seen late.",
  id: "Datanya lambat, jadi beban lebih terlambat diketahui.",
};

/** Says how far the saved limits are watched. Until the machine is past `oldRevision`, its blind spots are the old limits'. */
export function Saved({ machine, oldRevision }: { machine: MachineSummary; oldRevision: number }): JSX.Element {
  const saved = t({ en: "Saved.", id: "Tersimpan." });
  if (machine.revision === oldRevision) return <Notice tone="done">{saved}</Notice>;
  const unwatched = whyUnwatched(machine, "drive-overload");
  const gaps = unwatched ? [unwatched] : limitGaps(machine);
  const words = [
    ...(gaps.length > 0 ? gaps : [watched]),
    ...(machine.blindSpots?.late.includes("drive-overload") ? [late] : []),
  ];
  return (
    <Notice tone={gaps.length > 0 ? "warning" : "done"}>
      {saved} {words.map((each) => t(each)).join(" ")}
    </Notice>
  );
}
