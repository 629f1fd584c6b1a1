// Compares a free-running spindle with the design or the plate.
import type { Gear, Motor } from "../../design/model.js";
import { motorOf } from "../../design/running.js";
import type { Text } from "../../messages/text.js";
import { offBy, quantity } from "../finding.js";

/** Teeth fix a speed but for the belt's creep. A plate's figures are rounded to a standard series. */
const tolerance = { teeth: 0.05, plate: 0.1 };
/** From what an earlier set-up measured: less than the slip that raises an alarm. */
const driftTolerance = 0.03;

export function freeRpm(gear: Gear, motor: Motor): number {
  const { synchronousRpm, ratedRpm } = motorOf({ motor }, gear);
  return (gear.designRpm * synchronousRpm) / ratedRpm;
}

/** What the design gives with no load, or else the plate's own figure. */
export function referenceRpm(gear: Gear, motor: Motor): number {
  return gear.basis === "teeth" ? freeRpm(gear, motor) : gear.plateRpm;
}

/** A plate may give the speed under load or running free, so both are allowed for. */
export function fitsGear(rpm: number, gear: Gear, motor: Motor): boolean {
  const allowed = tolerance[gear.rangeRpm ? "plate" : gear.basis];
  return (
    rpm >= (gear.rangeRpm?.[0] ?? referenceRpm(gear, motor)) * (1 - allowed) &&
    rpm <= freeRpm(gear, motor) * (1 + allowed)
  );
}

export function nearestGear(rpm: number, gears: Gear[], motor: Motor): Gear | undefined {
  const expected = (gear: Gear): number =>
    gear.rangeRpm
      ? Math.min(Math.max(rpm, gear.rangeRpm[0]), gear.rangeRpm[1])
      : (gear.learned?.idleRpm ?? freeRpm(gear, motor));
  const distance = (gear: Gear): number => Math.abs(Math.log(rpm / expected(gear)));
  return gears.toSorted((a, b) => distance(a) - distance(b))[0];
}

function outOfRange(rpm: number, [low, high]: readonly [number, number]): Text {
  const seen = quantity(rpm, "rpm");
  return {
    en: `The spindle turns at ${seen.en}, outside the range of ${low} to ${high} rpm. Check the levers, the plate's figures and the number of magnets.`,
    id: `Spindel berputar ${seen.id}, di luar rentang ${low} sampai ${high} rpm. Periksa tuas, angka pada pelat, dan jumlah magnet.`,
  };
}

/** Says how far a speed is from the design or the plate, if that is far. */
export function speedMismatch(rpm: number, gear: Gear, gears: Gear[], motor: Motor): Text | null {
  if (fitsGear(rpm, gear, motor)) return null;
  if (gear.rangeRpm) return outOfRange(rpm, gear.rangeRpm);
  const reference = referenceRpm(gear, motor);
  const [seen, due, off] = [quantity(rpm, "rpm"), quantity(reference, "rpm"), offBy(rpm, reference)];
  const source =
    gear.basis === "teeth"
      ? { en: `the ${due.en} that its pulleys and teeth give`, id: `${due.id} menurut puli dan roda giginya` }
      : { en: "the plate", id: "angka pada pelat" };
  const other = nearestGear(rpm, gears, motor);
  const advice =
    other && other !== gear && fitsGear(rpm, other, motor)
      ? {
          en: `That is the speed of the ${other.plateRpm} rpm gear: check the levers, and then the belts.`,
          id: `Itu kecepatan gigi ${other.plateRpm} rpm: periksa tuas, lalu sabuk.`,
        }
      : {
          en: "Check the plate's figure, the pulleys, the belts and the number of magnets.",
          id: "Periksa angka pada pelat, puli, sabuk, dan jumlah magnet.",
        };
  return {
    en: `The ${gear.plateRpm} rpm gear turns at ${seen.en}, ${off.en} ${source.en}. ${advice.en}`,
    id: `Gigi ${gear.plateRpm} rpm berputar ${seen.id}, ${off.id} ${source.id}. ${advice.id}`,
  };
}

/** Says how far a speed has moved since the last set-up, if that is far. */
export function speedDrift(rpm: number, { plateRpm, learned, rangeRpm }: Gear): Text | null {
  if (!learned || rangeRpm || Math.abs(rpm / learned.idleRpm - 1) <= driftTolerance) return null;
  const [seen, before, off] = [quantity(rpm, "rpm"), quantity(learned.idleRpm, "rpm"), offBy(rpm, learned.idleRpm)];
  return {
    en: `The ${plateRpm} rpm gear turns at ${seen.en}, ${off.en} the ${before.en} measured before. Check the belts for tension, oil and wear.`,
    id: `Gigi ${plateRpm} rpm berputar ${seen.id}, ${off.id} ${before.id} yang terukur sebelumnya. Periksa kekencangan, oli, dan keausan sabuk.`,
  };
}

/** The other number of magnets with which most of these speeds would be right, if most are wrong now. */
export function wrongMagnets(
  speeds: { gear: Gear; rpm: number }[],
  motor: Motor,
  magnets: number,
): { magnets: number; text: Text } | null {
  const fitting = (count: number): number =>
    speeds.filter(({ gear, rpm }) => fitsGear((rpm * magnets) / count, gear, motor)).length;
  const [likeliest] = speeds
    .map(({ gear, rpm }) => Math.round((magnets * rpm) / freeRpm(gear, motor)))
    .filter((count) => count >= 1 && count <= 360)
    .sort((a, b) => fitting(b) - fitting(a));
  if (!likeliest || fitting(likeliest) < 0.75 * speeds.length || fitting(magnets) > 0.25 * speeds.length) return null;
  return {
    magnets: likeliest,
    text: {
      en: `The magnet count looks wrong: the speed would be right with ${likeliest}, not ${magnets}. Turn the chuck once by hand and count the pulses; a magnet with the wrong pole out gives none.`,
      id: `Jumlah magnet tampaknya salah: kecepatan akan cocok dengan ${likeliest}, bukan ${magnets}. Putar cekam satu kali dengan tangan dan hitung pulsanya; magnet yang kutubnya terbalik tidak memberi pulsa.`,
    },
  };
}
