// A shift of unscripted work, on a lathe that differs from its machine file as real ones do. Every range is ASSUMED.
import type { Machine } from "../machine/machine.js";
import type { Chance } from "./chance.js";
import type { Condition } from "./condition.js";

/** The hot motor's slip over its plate's. A cold one slips a fifth less, so the whole span is from 0.7 to 1.2. */
const hotSlip = [0.875, 1.2] as const;
/** The voltage that the supply wanders about. With its wander, a village's passes ±10 % at times. */
const mainsPercents = { town: [94, 106], village: [93, 105] } as const;
const tooHeavyShare = 0.12;

/** How one lathe, its shop and its board differ from the next, at the start of a day. */
export function anyCondition({ motor }: Machine, chance: Chance, oldFirmware: boolean): Partial<Condition> {
  const shopC = chance.between(5, 35);
  return {
    saturation: chance.between(0.85, 1.1),
    slip: chance.between(0.8, 1.2),
    beltCreepPerKw: chance.between(0.005, 0.015) / motor.ratedKw,
    drag: chance.between(0.6, 1.4),
    shopC,
    oilC: shopC,
    chuckInertia: chance.between(0.5, 1.5),
    braked: chance.happens(0.6),
    clockError: chance.between(-0.005, 0.005),
    oldFirmware,
    // The datasheet allows 9 %, which only the set-up's step with a meter takes out.
    bandgapError: chance.between(-0.02, 0.02),
    // Old firmware can't measure its supply, so its clamp is taken to have been checked against a meter.
    boardVolts: oldFirmware ? chance.between(4.95, 5.05) : chance.between(4.6, 5.1),
  };
}

/** Such a lathe with a cold motor, in a town or a village, given work as it comes. Old firmware sends no frequency. */
export function shiftCondition(machine: Machine, chance: Chance, oldFirmware = false): Partial<Condition> {
  const lathe = anyCondition(machine, chance, oldFirmware);
  const grid = chance.happens(0.5) ? "town" : "village";
  const [lowest, highest] = mainsPercents[grid];
  const mainsPercent = chance.between(lowest, highest);
  return { ...lathe, slip: chance.between(...hotSlip), warmth: 0, grid, mainsPercent, unscripted: true, tooHeavyShare };
}
