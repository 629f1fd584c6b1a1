// What was measured with a wrong clamp rating or magnet count is wrong by the same factor, and is put right with it.
import { isScalar, parseDocument } from "yaml";
import { motorOf } from "../../design/running.js";
import type { Parsed } from "../../machine/load.js";
import type { Machine } from "../../machine/machine.js";
import { plainYaml } from "../../machine/yaml-file.js";
import { type Change, type Finding, quantity, rounded, type StepResult } from "../finding.js";
import type { Draft } from "./draft.js";
import { mostIdleShare } from "./learn-current.js";

/** A no-load current this near to a gear's idle current came from the same clamp. */
const alikeShare = 0.15;

interface Factors {
  amps: number;
  rpm: number;
}

/** The no-load currents that the clamp measured, as against those from a data sheet. */
function measuredNoLoads({ machine, given }: Parsed, text: string): { path: string[]; amps: number; slow: boolean }[] {
  const document = parseDocument(plainYaml(text));
  return [given.motor, given.motor.slow].flatMap((plate, at) => {
    const [amps, slow] = [plate?.noLoadAmps, at === 1];
    if (amps === undefined) return [];
    const path = ["motor", ...(slow ? ["slow"] : []), "noLoadAmps"];
    const node = document.getIn(path, true);
    const remarked = isScalar(node) && /\[set-up [^\]]*: measured/.test(node.comment ?? "");
    const alike = machine.gears.some(
      ({ learned, motor }) =>
        learned && (motor === "slow") === slow && Math.abs(learned.idleAmps / amps - 1) <= alikeShare,
    );
    return remarked || alike ? [{ path, amps, slow }] : [];
  });
}

export function rescaled(parsed: Parsed, text: string, { amps, rpm }: Factors): Change[] {
  if (amps === 1 && rpm === 1) return [];
  const remark = "measured earlier, and corrected with the sensors";
  const noLoads = amps === 1 ? [] : measuredNoLoads(parsed, text);
  return [
    ...noLoads.map((noLoad) => ({ path: noLoad.path, value: rounded(noLoad.amps * amps), remark })),
    ...parsed.machine.gears.flatMap(({ id, learned }) => {
      if (!learned) return [];
      const value = { idleRpm: rounded(learned.idleRpm * rpm, 4), idleAmps: rounded(learned.idleAmps * amps) };
      return { path: ["learned", id], value, remark };
    }),
  ];
}

/** The plate tells a miscount, which spoilt the measured speeds, from magnets added or lost since, which did not. */
function wasMiscounted({ gears }: Machine, factor: number): boolean {
  const distance = (scale: number): number =>
    gears.reduce((sum, { learned, rangeRpm, designRpm }) => {
      const rpm = (learned?.idleRpm ?? 0) * scale;
      const due = rangeRpm ? Math.min(Math.max(rpm, rangeRpm[0]), rangeRpm[1]) : designRpm;
      return learned ? sum + Math.abs(Math.log(rpm / due)) : sum;
    }, 0);
  return distance(factor) <= distance(1);
}

/** Why the currents measured before can't be corrected by this factor. */
function clampObjection(draft: Draft, parsed: Parsed, text: string, factor: number): Finding[] {
  const { machine } = parsed;
  const rated = (slow: boolean): number =>
    (slow ? draft.motor?.slow : draft.motor)?.ratedAmps ?? motorOf(machine, slow ? { motor: "slow" } : null).ratedAmps;
  const idles = machine.gears.map(({ learned, motor }) => ({ amps: learned?.idleAmps ?? 0, slow: motor === "slow" }));
  const tooHigh = [...measuredNoLoads(parsed, text), ...idles].find(
    ({ amps, slow }) => amps * factor >= mostIdleShare * rated(slow),
  );
  if (!tooHigh) return [];
  const [idle, full] = [quantity(tooHigh.amps * factor, "A"), quantity(rated(tooHigh.slow), "A")];
  const words = {
    en: `With this rating, the motor was measured idling at ${idle.en}, and its plate gives ${full.en} at full load. Check the rating, or say that this is another clamp.`,
    id: `Dengan ukuran ini, motor dulu terukur ${idle.id} tanpa beban, padahal pelatnya menyebut ${full.id} pada beban penuh. Periksa ukurannya, atau nyatakan bahwa ini klem yang lain.`,
  };
  return [{ step: "sensors", level: "blocker", text: words }];
}

const magnetsRefitted = {
  en: "The speeds measured before suit the plate, so the old count was right then, and they are kept. Save only if the magnets on the spindle have been changed since.",
  id: "Kecepatan yang terukur dulu cocok dengan pelat, jadi jumlah lama saat itu benar dan hasilnya tetap dipakai. Simpan hanya jika magnet pada spindel memang sudah diubah.",
};

/** Carries a retyped clamp rating or magnet count over to what the file has learned. */
export function followSensors(draft: Draft, parsed: Parsed, text: string, ampsPerCount: number): StepResult {
  const { machine } = parsed;
  const amps = draft.newClamp ? 1 : ampsPerCount / machine.sensors.ampsPerCount;
  const recount = machine.sensors.magnets / (draft.magnets ?? machine.sensors.magnets);
  const miscounted = wasMiscounted(machine, recount);
  const findings = amps > 1 ? clampObjection(draft, parsed, text, amps) : [];
  const changes = rescaled(parsed, text, { amps: findings.length > 0 ? 1 : amps, rpm: miscounted ? recount : 1 });
  if (!miscounted) findings.push({ step: "sensors", level: "note", text: magnetsRefitted });
  return { changes, findings };
}
