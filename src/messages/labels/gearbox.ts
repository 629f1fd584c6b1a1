import type { FieldLabels } from "../field-labels.js";

const drivingPulley = { en: "Driving pulley", id: "Puli penggerak" };
const drivenPulley = { en: "Driven pulley", id: "Puli yang digerakkan" };

export const gearboxLabels = {
  maxTorqueNm: { en: "The spindle's top torque", id: "Torsi maksimum spindel" },
  limitsKw: { en: "The most power in each gear", id: "Daya terbesar pada tiap gigi" },
  pairs: { en: "Pair", id: "Pasangan" },
  driver: { en: "Driving gear", id: "Roda gigi penggerak" },
  "driver.teeth": { en: "Teeth of the driving gear", id: "Jumlah gigi penggerak" },
  "driver.material": { en: "Driving gear is of", id: "Bahan penggerak" },
  driven: { en: "Driven gear", id: "Roda gigi yang digerakkan" },
  "driven.teeth": { en: "Teeth of the driven gear", id: "Jumlah gigi yang digerakkan" },
  "driven.material": { en: "Driven gear is of", id: "Bahan yang digerakkan" },
  tipMm: { en: "Across the smaller one's tips", id: "Diameter puncak yang kecil" },
  widthMm: { en: "Width where the teeth touch", id: "Lebar gigi yang bersentuhan" },
  place: { en: "Where does it sit?", id: "Di mana letaknya?" },
  turns: {
    en: "Turns of the driven gear for one of the chuck",
    id: "Putaran roda gigi yang digerakkan untuk satu putaran cekam",
  },
  pulleysMm: { en: "Pulleys", id: "Puli" },
  "pulleysMm.0": drivingPulley,
  "pulleysMm.1": drivenPulley,
  backGear: { en: "It is the back gear", id: "Ini roda gigi pelambat (back gear)" },
  gears: { en: "The speeds at which it is in mesh and drives (rpm)", id: "Kecepatan yang memakai pasangan ini (rpm)" },
  train: { en: "Step", id: "Tahap" },
  when: { en: "Lever", id: "Tuas" },
  links: { en: "Pair or belt", id: "Pasangan atau sabuk" },
  driverMm: drivingPulley,
  drivenMm: drivenPulley,
  section: { en: "The belt's section", id: "Penampang sabuk" },
  count: { en: "Belts side by side", id: "Jumlah sabuk" },
  centresMm: { en: "Between the shafts", id: "Jarak antarporos" },
} satisfies FieldLabels;
