// Simulated lathes of every kind, each differing from its machine file as real ones do.
import { loadMachine } from "../../dist/machine/load.js";
import { Chance } from "../../dist/simulator/chance.js";
import { SimulatedLathe } from "../../dist/simulator/lathe.js";
import { anyCondition, shiftCondition } from "../../dist/simulator/shift.js";
import { sizedLathes } from "../../dist/simulator/sized-lathe.js";

const examples = ["plate", "single-phase", "star-delta", "two-speed", "dc", "inverter", "variator", "clutch"];
const machines = new Map([
  ["lathe-15", loadMachine("lathe-15")],
  ...examples.map((kind) => [kind, loadMachine(`examples/${kind}-lathe.yaml`)]),
]);
const kinds = [...machines.keys()];
const mainsPercents = [110, 90, 100, 105, 95];

/** The machine as set-up would leave it: each gear of one speed is measured running free, warm, on another day's mains. */
function setUp(machine, condition, chance, real = machine) {
  const mainsPercent = chance.between(97, 103);
  const gears = machine.gears.map((gear) => {
    if (gear.rangeRpm) return gear;
    const lathe = new SimulatedLathe(real, chance.between(0, 60_000), { ...condition, mainsPercent, oilC: 35 });
    const { lowestHz = 0, highestHz = machine.mainsHz } = machine.inverter ?? {};
    const dial = (machine.mainsHz - lowestHz) / (highestHz - lowestHz);
    Object.assign(lathe.instructions, { automatic: false, gear: gear.id, dial });
    for (let step = 0; step < 300; step++) lathe.step();
    // As the board sees them, by its own clock and reference.
    const idleRpm = lathe.truth.rpm / (1 + condition.clockError);
    return {
      ...gear,
      learned: {
        idleRpm,
        idleAmps: lathe.truth.amps * (condition.oldFirmware ? 5 / condition.boardVolts : 1 + condition.bandgapError),
      },
    };
  });
  return { ...machine, gears };
}

/** The lathe of one numbered shift, and the machine as the monitor is told of it. Half have been through set-up. */
export function simulatedShift(number) {
  const kind = kinds[(number - 1) % kinds.length];
  const machine = machines.get(kind);
  const chance = new Chance(30_000 + number);
  const mainsPercent = mainsPercents[(number - 1) % mainsPercents.length];
  const condition = { ...anyCondition(machine, chance, chance.happens(0.4)), mainsPercent };
  const believed = chance.happens(0.5) ? setUp(machine, condition, chance) : machine;
  return { kind, machine: believed, lathe: new SimulatedLathe(machine, number, condition), chance };
}

const lathe15 = machines.get("lathe-15");
const shiftMachines = new Map([
  ...machines,
  ["no-levers", { ...lathe15, sensors: { ...lathe15.sensors, levers: false } }],
  ["no-frequency", lathe15],
  ["plate-no-frequency", machines.get("plate")],
  ...sizedLathes().map((machine) => [`${machine.motor.ratedKw}kW`, machine]),
]);
export const unscriptedKinds = [...shiftMachines.keys()];
/** ASSUMED: how far a gear's true speed lies from its speed plate's. */
const plateError = 0.03;

/** A lathe of this kind that does unscripted work from cold. Half have been through set-up. */
export function unscriptedShift(kind, seed) {
  const machine = shiftMachines.get(kind);
  const chance = new Chance(30_000 + seed);
  const condition = shiftCondition(machine, chance, kind.endsWith("no-frequency"));
  const gears = machine.gears.map((gear) =>
    gear.basis === "plate" && !gear.rangeRpm
      ? { ...gear, designRpm: gear.designRpm * (1 + chance.between(-plateError, plateError)) }
      : gear,
  );
  const real = { ...machine, gears };
  const believed = chance.happens(0.5) ? setUp(machine, condition, chance, real) : machine;
  return { machine: believed, lathe: new SimulatedLathe(real, seed, condition), chance };
}
