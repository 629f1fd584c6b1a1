import { shaftPowerKw } from "../../design/elements/motor.js";
import type { Gear } from "../../design/model.js";
import { motorOf } from "../../design/running.js";
import type { Machine } from "../../machine/machine.js";
import type { Text } from "../../messages/text.js";
import { runAmps } from "../../sources/board/supply.js";
import {
  acceptedMark,
  type Change,
  doubted,
  type Finding,
  offBy,
  quantity,
  rounded,
  type StepResult,
} from "../finding.js";
import { clampFault } from "../measure/clamp.js";
import { referenceRpm, speedDrift, speedMismatch, wrongMagnets } from "../measure/gear-speed.js";
import type { Draft, Run } from "./draft.js";
import { idleTooHigh, mostIdleShare } from "./learn-current.js";
import { ladderLevers } from "./learn-levers.js";

/** A cold headstock in top gear can take much of the motor's power, but not more than this share. */
const mostIdlePower = 0.5;
/** Of the motor's no-load current. */
const leastIdleShare = 0.7;

export interface GearRow extends Pick<Gear, "plateRpm" | "levers" | "rangeRpm" | "motor"> {
  /** Names the gear in `Draft.runs`. Where levers are sensed it outlasts a correction of the plate. */
  key: string;
  /** The design's speed with no load, or else the plate's. */
  referenceRpm: number;
  /** Measured now, or else in an earlier set-up. */
  idle: Gear["learned"] | null;
  /** "refused" stays out of the file; "accepted" goes in, marked as a large difference. */
  verdict: "unmeasured" | "earlier" | "learned" | "accepted" | "refused";
}

interface Judged {
  row: GearRow;
  finding?: Finding;
  change?: Change;
}

const noPulses: Text = {
  en: "No pulses came from the spindle. Check the speed sensor's gap and wire.",
  id: "Tidak ada pulsa dari spindel. Periksa celah dan kabel sensor kecepatan.",
};

function keyOf(gear: Gear, machine: Machine): string {
  const places = ladderLevers(machine).map(({ id, positions }) =>
    positions.findIndex(({ name }) => name === gear.levers[id]),
  );
  const setByThem = places.length === machine.levers.length && places.some((place) => place >= 0);
  return setByThem ? `levers ${[...places, gear.motor ?? []].flat().join(" ")}` : gear.id;
}

/** The frequency at which an inverter is to run the gears: the motor's own, or as near as the inverter goes. */
export function learningHz({ inverter, mainsHz }: Machine): number {
  return inverter ? Math.min(Math.max(mainsHz, inverter.lowestHz), inverter.highestHz) : mainsHz;
}

function inverterHint(machine: Machine): Text {
  const hz = learningHz(machine);
  return { en: `The inverter must be at ${hz} Hz.`, id: `Inverter harus pada ${hz} Hz.` };
}

function idleDoubt(amps: number, gear: Gear, machine: Machine): Text | null {
  const [{ plateRpm }, motor] = [gear, motorOf(machine, gear)];
  // A DC motor's idle current is all friction, and so follows the dial.
  const isDc = motor.type === "dc";
  const [seen, noLoad] = [quantity(amps, "A"), quantity(motor.noLoadAmps, "A")];
  if (!isDc && amps < leastIdleShare * motor.noLoadAmps) {
    return {
      en: `The ${plateRpm} rpm gear idles at ${seen.en}, well below the motor's no-load current of ${noLoad.en}. Check that the clamp is latched, and measure the no-load current again.`,
      id: `Gigi ${plateRpm} rpm menarik ${seen.id} tanpa beban, jauh di bawah arus tanpa beban motor sebesar ${noLoad.id}. Pastikan klem arus terkunci, lalu ukur ulang arus tanpa beban.`,
    };
  }
  const share = isDc ? amps / motor.ratedAmps : shaftPowerKw(motor, amps) / motor.ratedKw;
  if (share <= mostIdlePower) return null;
  const percent = (100 * share).toFixed(0);
  return {
    en: `The ${plateRpm} rpm gear idles at ${seen.en}, about ${percent} % of the motor's power. Check that nothing is cutting, that the brake is off, and that the oil is warm.`,
    id: `Gigi ${plateRpm} rpm menarik ${seen.id} tanpa beban, sekitar ${percent} % daya motor. Pastikan tidak ada pemotongan, rem terlepas, dan oli sudah hangat.`,
  };
}

function judge(gear: Gear, known: GearRow, run: Run, machine: Machine, accepted: string[]): Judged {
  const { motor, sensors, gears } = machine;
  const idleRpm = rounded((((60 * run.pulsesPerSecond) / sensors.magnets) * machine.mainsHz) / learningHz(machine), 4);
  const { ratedAmps } = motorOf(machine, gear);
  const idleAmps = rounded(runAmps(run, sensors));
  const row = { ...known, idle: { idleRpm, idleAmps } };
  const fault =
    clampFault(run, sensors) ??
    (idleRpm === 0 ? noPulses : null) ??
    (idleAmps >= mostIdleShare * ratedAmps ? idleTooHigh(idleAmps, ratedAmps) : null);
  if (fault) return { row: { ...row, verdict: "refused" }, finding: { step: "gears", level: "fault", text: fault } };

  const speedDoubt = speedMismatch(idleRpm, gear, gears, motor) ?? speedDrift(idleRpm, gear);
  const hint = speedDoubt && machine.inverter ? inverterHint(machine) : null;
  const doubts = [speedDoubt, hint, idleDoubt(idleAmps, gear, machine)].filter((doubt) => doubt !== null);
  const remark = gear.rangeRpm
    ? "at one speed of the range"
    : `${offBy(idleRpm, row.referenceRpm).en} the ${gear.basis === "teeth" ? "design" : "plate"}`;
  const change = { path: ["learned", gear.id], value: row.idle, remark };
  if (doubts.length === 0) return { row: { ...row, verdict: "learned" }, change };

  const text = { en: doubts.map(({ en }) => en).join(" "), id: doubts.map(({ id }) => id).join(" ") };
  const finding = doubted("gears", `gear ${gear.id} ${idleRpm} ${idleAmps}`, text, accepted);
  if (finding.level === "fault") return { row: { ...row, verdict: "refused" }, finding };
  const marked = `${remark}${speedDoubt ? "" : "; unusual current"}${acceptedMark}`;
  return { row: { ...row, verdict: "accepted" }, finding, change: { ...change, remark: marked } };
}

/**
 * Each gear's free speed and idle current. `correction` is the factor by which a meter has just corrected the same
 * clamp: idle currents that it read in an earlier set-up are off by as much.
 */
export function learnGears(machine: Machine, draft: Draft, correction: number): StepResult & { rows: GearRow[] } {
  const { motor, sensors } = machine;
  const judged = machine.gears.map((gear) => {
    const { plateRpm, levers, rangeRpm, learned } = gear;
    const key = keyOf(gear, machine);
    const idle = learned ? { ...learned, idleAmps: rounded(learned.idleAmps * correction) } : null;
    const verdict = learned ? "earlier" : "unmeasured";
    const row: GearRow = {
      key,
      plateRpm,
      levers,
      rangeRpm,
      motor: gear.motor,
      referenceRpm: referenceRpm(gear, motor),
      idle,
      verdict,
    };
    const run = draft.runs[key];
    const judgement: Judged = run ? judge(gear, row, run, machine, draft.accepted) : { row };
    return { gear, ...judgement };
  });

  const speeds = judged.flatMap(({ gear, row: { idle, verdict } }) =>
    idle?.idleRpm && !gear.rangeRpm && (verdict === "learned" || verdict === "refused")
      ? [{ gear, rpm: idle.idleRpm }]
      : [],
  );
  const miscount = wrongMagnets(speeds, motor, sensors.magnets);
  // A clamp's fault shows in every gear, and is told once.
  const findings = [
    ...new Map(judged.flatMap(({ finding }) => (finding ? [[finding.text.en, finding]] : []))).values(),
  ];
  return {
    rows: judged.map(({ row }) => row),
    changes: judged.flatMap(({ change }) => change ?? []),
    findings: miscount ? [{ step: "gears", level: "fault", ...miscount }, ...findings] : findings,
  };
}
