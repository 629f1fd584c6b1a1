import type { Motor } from "../../design/model.js";
import type { Machine } from "../../machine/machine.js";
import { typicalIdleShare } from "../../machine/motor.js";
import type { Text } from "../../messages/text.js";
import { runAmps } from "../../sources/board/supply.js";
import { acceptedMark, doubted, offBy, quantity, rounded, type StepResult } from "../finding.js";
import { clampFault, countsPerVolt } from "../measure/clamp.js";
import type { Draft, Run } from "./draft.js";

/** A clamp, a meter and the board's 5 V may differ by this much between them. More has another cause. */
const meterTolerance = 0.15;
/** ASSUMED: the no-load current as a share of the rated one. Behind a drive, or with only friction, it is small. */
const usualNoLoad = {
  "three-phase": { least: 0.2, most: 0.8 },
  "single-phase": { least: 0.25, most: 0.93 },
  slow: { least: 0.3, most: 0.93 },
  variable: { least: 0.05, most: 0.8 },
  dc: { least: 0.02, most: 0.5 },
};
/** Of the usual no-load current. A 30 A clamp that is taken for one of 20 A reads two thirds. */
const suspectShare = 0.72;
/** The monitor can't tell load from idling beyond this share of the rated current. */
export const mostIdleShare = 0.95;
/** From the value that a file already states. */
const restatedTolerance = 0.25;

export function idleTooHigh(amps: number, ratedAmps: number): Text {
  const [seen, rated] = [quantity(amps, "A"), quantity(ratedAmps, "A")];
  return {
    en: `With no load the motor draws ${seen.en}, and its plate gives ${rated.en} at full load. Check the clamp's rating, that the plate's current is the one for your voltage, and that nothing drags.`,
    id: `Tanpa beban motor menarik ${seen.id}, sedangkan pelatnya menyebut ${rated.id} pada beban penuh. Periksa ukuran klem arus, pastikan arus pada pelat sesuai tegangan Anda, dan tidak ada yang seret.`,
  };
}

function usualFor({ motor, kind, inverter }: Machine, plate: Motor): { least: number; most: number } {
  const { type = "three-phase" } = motor;
  if (plate === motor.slow) return usualNoLoad.slow;
  return usualNoLoad[type === "three-phase" && (kind === "variable" || inverter) ? "variable" : type];
}

function noLoadDoubt(machine: Machine, motor: Motor, amps: number, stated: boolean): Text | null {
  const usual = usualFor(machine, motor);
  const [seen, rated, before] = [quantity(amps, "A"), quantity(motor.ratedAmps, "A"), quantity(motor.noLoadAmps, "A")];
  if (amps > usual.most * motor.ratedAmps) return idleTooHigh(amps, motor.ratedAmps);
  if (amps < usual.least * motor.ratedAmps) {
    return {
      en: `${seen.en} with no load is very little for a motor of ${rated.en}. Check the clamp's rating, that it is latched, and that the plate's current is the one for your voltage.`,
      id: `${seen.id} tanpa beban terlalu kecil untuk motor ${rated.id}. Periksa ukuran klem arus, pastikan klem terkunci, dan arus pada pelat sesuai tegangan Anda.`,
    };
  }
  if (!stated || Math.abs(amps / motor.noLoadAmps - 1) <= restatedTolerance) return null;
  const off = offBy(amps, motor.noLoadAmps);
  return {
    en: `The no-load current of ${seen.en} is ${off.en} the ${before.en} in the machine's file. Check the clamp against a meter, and that nothing drags.`,
    id: `Arus tanpa beban ${seen.id} berada ${off.id} ${before.id} yang tercatat di file mesin. Bandingkan klem arus dengan alat ukur, dan pastikan tidak ada yang seret.`,
  };
}

function meterDoubt(meterAmps: number, clampAmps: number, counts: number): Text {
  const [meter, clamp] = [quantity(meterAmps, "A"), quantity(clampAmps, "A")];
  const rating = quantity(rounded((countsPerVolt * meterAmps) / counts, 2), "A");
  return {
    en: `The meter shows ${meter.en} and the clamp ${clamp.en}, as if it were a clamp of ${rating.en}. Check the rating printed on it, that it is latched, and that both are on the same wire.`,
    id: `Alat ukur menunjukkan ${meter.id} dan klem arus ${clamp.id}, seolah-olah klem itu berukuran ${rating.id}. Periksa ukuran yang tertera, pastikan klem terkunci, dan keduanya pada kabel yang sama.`,
  };
}

/** Too small a clamp rating makes every load read low, and no alarm would tell of it. */
function readsLow(machine: Machine, amps: number): Text | null {
  const { motor } = machine;
  const usual = typicalIdleShare(motor, false) * motor.ratedAmps;
  if (usualFor(machine, motor) !== usualNoLoad["three-phase"] || amps >= suspectShare * usual) return null;
  const [seen, due] = [quantity(amps, "A"), quantity(rounded(usual, 2), "A")];
  return {
    en: `Motors like this one idle at about ${due.en}, and the clamp read ${seen.en}. If its rating is typed too low, overloads will be missed: read the rating off the clamp again, or compare with a meter.`,
    id: `Motor seperti ini menarik sekitar ${due.id} tanpa beban, dan klem membaca ${seen.id}. Jika ukuran klem diketik terlalu kecil, beban lebih tidak akan terdeteksi: baca lagi ukuran pada klem, atau bandingkan dengan alat ukur.`,
  };
}

/** With the machine as the changes leave it. */
type CurrentResult = StepResult & { machine: Machine };

/** The clamp's scale from a meter, and then the no-load currents. `stated`: the file gives that one already. */
export function learnCurrent(machine: Machine, draft: Draft, stated: { fast: boolean; slow: boolean }): CurrentResult {
  const { noLoad, slowNoLoad, meterAmps, accepted } = draft;
  const { motor, sensors } = machine;
  const result: CurrentResult = { changes: [], findings: [], machine: { ...machine } };
  const mayUse = (doubt: string, text: Text | null): boolean => {
    if (text) result.findings.push(doubted("current", doubt, text, accepted));
    return !text || accepted.includes(doubt);
  };
  const isSound = (run: Run, amps: number, { ratedAmps }: Motor): boolean => {
    const text = clampFault(run, sensors) ?? (amps >= mostIdleShare * ratedAmps ? idleTooHigh(amps, ratedAmps) : null);
    if (text) result.findings.push({ step: "current", level: "fault", text });
    return !text;
  };
  const learnScale = (run: Run, meter: number): boolean => {
    const { counts } = run;
    const supplyVolts = run.supplyVolts && rounded(run.supplyVolts, 4);
    const [scale, clampAmps] = [rounded(meter / counts, 4), runAmps(run, sensors)];
    const agree = Math.abs(meter / clampAmps - 1) <= meterTolerance;
    if (!mayUse(`scale ${scale}`, agree ? null : meterDoubt(meter, clampAmps, counts))) return false;
    const remark = `a meter read ${offBy(meter, clampAmps).en} the clamp${agree ? "" : acceptedMark}`;
    result.changes.push({ path: ["sensors", "ampsPerCount"], value: scale, remark });
    if (supplyVolts !== sensors.supplyVolts) {
      result.changes.push({
        path: ["sensors", "supplyVolts"],
        value: supplyVolts ?? null,
        remark: "the board's supply meanwhile",
      });
    }
    result.machine.sensors = { ...sensors, ampsPerCount: scale, supplyVolts };
    return true;
  };
  const learnNoLoad = (plate: Motor, amps: number, path: string[], wasStated: boolean): Motor => {
    const doubt = noLoadDoubt(machine, plate, amps, wasStated);
    if (!mayUse(`no-load ${amps}`, doubt)) return plate;
    result.changes.push({ path: [...path, "noLoadAmps"], value: amps, remark: `measured${doubt ? acceptedMark : ""}` });
    return { ...plate, noLoadAmps: amps };
  };

  if (noLoad) {
    const amps = rounded(meterAmps ?? runAmps(noLoad, sensors));
    if (isSound(noLoad, amps, motor) && (!meterAmps || learnScale(noLoad, meterAmps)))
      result.machine.motor = learnNoLoad(motor, amps, ["motor"], stated.fast);
    const low = !meterAmps && !stated.fast && result.findings.length === 0 && readsLow(machine, amps);
    if (low) result.findings.push({ step: "current", level: "note", text: low });
  }
  if (slowNoLoad && motor.slow) {
    const amps = rounded(runAmps(slowNoLoad, result.machine.sensors));
    if (isSound(slowNoLoad, amps, motor.slow)) {
      const slow = learnNoLoad(motor.slow, amps, ["motor", "slow"], stated.slow);
      result.machine.motor = { ...result.machine.motor, slow };
    }
  }
  return result;
}
