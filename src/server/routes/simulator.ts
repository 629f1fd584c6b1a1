import { z } from "zod";
import type { Machine } from "../../machine/machine.js";
import { UserError } from "../../messages/user-error.js";
import { hasDial } from "../../simulator/dial.js";
import { faultsOf } from "../../simulator/faults.js";
import type { Instructions } from "../../simulator/job.js";
import type { SimulatedLathe } from "../../simulator/lathe.js";
import type { Workshop } from "../../workshop/workshop.js";
import type { SimulatorView } from "../contract/machines.js";
import { checked } from "../http/input.js";
import type { Handlers } from "../http/router.js";

const notSimulated = { en: "That machine is not simulated.", id: "Mesin itu bukan simulasi." };

/** The gears and the faults that this machine has. */
function choicesOf(machine: Machine): z.ZodType {
  const gear = machine.gears.length > 0 ? z.enum(machine.gears.map(({ id }) => id)) : z.literal(null);
  return z.object({ gear, fault: z.enum(faultsOf(machine)).nullable() }).partial();
}

function viewOf(machine: Machine, { instructions, condition }: SimulatedLathe): SimulatorView {
  const { automatic, gear, fault } = instructions;
  const engaged = machine.gears.find(({ id }) => id === gear);
  return {
    automatic,
    running: instructions.running && !instructions.declutched,
    gear,
    dialPercent: hasDial(machine, engaged) ? Math.round(100 * instructions.dial) : null,
    cutPercent: Math.round(instructions.cutPercent),
    mainsPercent: condition.mainsPercent,
    fault,
    faults: faultsOf(machine),
  };
}

/** Lets a visitor to the demo work the simulated machines. */
export function simulatorHandlers(workshop: Workshop, lathes: ReadonlyMap<string, SimulatedLathe> | undefined) {
  function find(id: string): [Machine, SimulatedLathe] {
    const [{ machine }, lathe] = [workshop.watch(id), lathes?.get(id)];
    if (!lathe) throw new UserError(notSimulated, "not-found");
    return [machine, lathe];
  }

  return {
    "GET /api/machines/:id/simulator": ({ params }) => viewOf(...find(params.id)),
    "POST /api/machines/:id/simulator": ({ params, body: { mainsPercent, ...asked } }) => {
      const [machine, lathe] = find(params.id);
      checked(choicesOf(machine), asked);
      const { instructions, condition } = lathe;
      const { dialPercent, ...change } = asked;
      condition.mainsPercent = mainsPercent ?? condition.mainsPercent;
      // A cut or a fault needs the spindle running; a fault shows best with no other cut going on.
      const implied: Partial<Instructions> = { automatic: false, jogging: false, declutched: false };
      if (change.cutPercent || change.fault) implied.running = true;
      if (change.fault) implied.cutPercent = 0;
      if (dialPercent !== undefined) implied.dial = dialPercent / 100;
      if (change.automatic) implied.fault = null;
      // The mains are not the machinist's doing, so the job goes on.
      if (mainsPercent === undefined || Object.keys(asked).length > 0) Object.assign(instructions, implied, change);
      return viewOf(machine, lathe);
    },
  } satisfies Partial<Handlers>;
}
