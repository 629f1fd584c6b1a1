import { Router } from "express";
import { z } from "zod";
import type { Verdict } from "../../setup/doctor/verdict.js";
import type { WorkshopMachine } from "../../workshop/machines/workshop-machine.js";
import type { Workshop } from "../../workshop/workshop.js";
import { parseInput } from "../http/input.js";
import { needs } from "../rights.js";

const wish = z.strictObject({ seconds: z.number().min(4).max(60).default(10) });

async function check({ link, definition: machine, problem }: WorkshopMachine, seconds: number): Promise<Verdict[]> {
  const { examine, examineFile, examineFirmata } = await import("../../setup/doctor/examine.js");
  const { examineDevices } = await import("../../setup/doctor/examine-devices.js");
  if (!link)
    return problem ? [{ subject: { en: "Machine file", id: "File mesin" }, level: "fault", words: problem }] : [];
  const { board, devices } = link;
  const status = link.boardStatus() ?? (!devices && machine ? link.sourceFor(machine).status() : null);
  const ofBoard = board ? examine(board, machine, seconds) : status ? examineFirmata(status) : [];
  return (
    await Promise.all([ofBoard, devices ? examineDevices(devices, machine, seconds) : [], examineFile(machine)])
  ).flat();
}

/** `doctor`'s checks, over the links that the service has open. It only listens, and the watch goes on. */
export function checkupRoutes(workshop: Workshop): Router {
  return Router().post("/api/machines/:id/checkup", needs("operate"), async ({ params, body }, response) => {
    response.json({ verdicts: await check(workshop.machine(params.id), parseInput(wish, body ?? {}).seconds) });
  });
}
