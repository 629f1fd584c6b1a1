import { Router } from "express";
import { z } from "zod";
import type { Machine } from "../../machine/machine.js";
import { hasDial } from "../../simulator/dial.js";
import { faultsOf } from "../../simulator/faults.js";
import type { Wishes } from "../../simulator/job.js";
import type { SimulatedLathe } from "../../simulator/lathe.js";
import type { Workshop } from "../../workshop/workshop.js";
import type { SimulatorView } from "../api.js";
import { parseInput } from "../http/input.js";
import { needs } from "../rights.js";

function changeOf(machine: Machine): z.ZodType<Partial<Wishes & Record<"dialPercent" | "mainsPercent", number>>> {
  return z
    .strictObject({
      automatic: z.boolean(),
      running: z.boolean(),
      gear: machine.gears.length > 0 ? z.enum(machine.gears.map(({ id }) => id)) : z.null(),
      dialPercent: z.number().min(0).max(100),
      cutPercent: z.number().min(0).max(200),
      mainsPercent: z.number().min(85).max(115),
      fault: z.enum(faultsOf(machine)).nullable(),
    })
    .partial();
}

/** Lets a visitor to the demo work the simulated machines. */
export function simulatorRoutes(workshop: Workshop, lathes: ReadonlyMap<string, SimulatedLathe>): Router {
  function latheOf(id: string): SimulatedLathe {
    const lathe = lathes.get(id);
    if (!lathe) throw new Error(`${id} is not simulated`);
    return lathe;
  }

  function view(machine: Machine): SimulatorView {
    const { wishes, condition } = latheOf(machine.id);
    const { automatic, gear, fault } = wishes;
    const [running, cutPercent] = [wishes.running && !wishes.declutched, Math.round(wishes.cutPercent)];
    const engaged = machine.gears.find(({ id }) => id === gear);
    return {
      automatic,
      running,
      gear,
      dialPercent: hasDial(machine, engaged) ? Math.round(100 * wishes.dial) : null,
      cutPercent,
      mainsPercent: condition.mainsPercent,
      fault,
      faults: faultsOf(machine),
    };
  }

  return Router()
    .get("/api/machines/:id/simulator", ({ params }, response) =>
      response.json(view(workshop.watch(params.id).machine)),
    )
    .post("/api/machines/:id/simulator", needs("operate"), ({ params, body }, response) => {
      const { machine } = workshop.watch(params.id);
      const { wishes, condition } = latheOf(machine.id);
      const { mainsPercent, ...asked } = parseInput(changeOf(machine), body);
      const { dialPercent, ...change } = asked;
      condition.mainsPercent = mainsPercent ?? condition.mainsPercent;
      // A cut or a fault needs the spindle running; a fault shows best with no other cut going on.
      const implied: Partial<Wishes> = { automatic: false, jogging: false, declutched: false };
      if (change.cutPercent || change.fault) implied.running = true;
      if (change.fault) implied.cutPercent = 0;
      if (dialPercent !== undefined) implied.dial = dialPercent / 100;
      if (change.automatic) implied.fault = null;
      // The mains are not the machinist's doing, so the job goes on.
      if (mainsPercent === undefined || Object.keys(asked).length > 0) Object.assign(wishes, implied, change);
      response.json(view(machine));
    });
}
