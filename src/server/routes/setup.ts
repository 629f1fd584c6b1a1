import { type Request, Router } from "express";
import { z } from "zod";
import { UserError } from "../../messages/user-error.js";
import type { SensorTap } from "../../setup/measure/sensor-tap.js";
import type { Review } from "../../setup/wizard/review.js";
import { thread } from "../../setup/wizard/thread.js";
import type { Typed } from "../../setup/wizard/typed.js";
import type { Board } from "../../sources/source.js";
import { saveMachineFile } from "../../workshop/machines/save-file.js";
import type { WorkshopMachine } from "../../workshop/machines/workshop-machine.js";
import type { SettingsFiles } from "../../workshop/settings/files.js";
import type { Workshop } from "../../workshop/workshop.js";
import { whoOf } from "../access/who.js";
import { parseInput } from "../http/input.js";

/** `GET` of a machine's set-up. */
export interface SetupStart {
  /** Whether there is a board that sends raw readings, as against Firmata or a meter alone. */
  measurable: boolean;
  /** Whether the current comes from that board's clamp. */
  clamp: boolean;
  /** The monitor was started with a board and nothing else, so there is no link to choose or to look at. */
  boardIsGiven: boolean;
  /** What the machine's file says; null before the first set-up. */
  typed: Typed | null;
}

/** The answer to a `POST` of a draft. */
export interface SetupSaved {
  id: string;
  file: string;
  /** Where the old file is kept. */
  copy: string | null;
}

type SetupRequest = Request<{ id?: string }>;

const sensorQuery = z.object({
  magnets: z.coerce.number().int().min(1).max(360).default(4),
  holdSeconds: z.coerce.number().min(0).max(30).default(0),
});

const noRawReadings = {
  en: "A board that runs Firmata sends no raw readings. Its scales are set in the machine file.",
  id: "Modul yang menjalankan Firmata tidak mengirim data mentah. Skalanya diatur di file mesin.",
};
const alreadySaving = { en: "A set-up is being saved just now.", id: "Penyiapan lain sedang disimpan." };

const today = (): string => new Date().toISOString().slice(0, 10);

/** The first is for the machine that is not set up yet. */
const paths = (end = ""): string[] => [`/api/setup${end}`, `/api/machines/:id/setup${end}`];

const reviewOf = ({ file }: WorkshopMachine, body: unknown): Promise<Review> =>
  thread.run("reviewSetup", [file?.path ?? null, body, today()]);

async function save(bay: WorkshopMachine, files: SettingsFiles, who: string, body: unknown): Promise<SetupSaved> {
  const { machine, file, copy } = await saveMachineFile(bay, files, who, async () => {
    const { findings, outcome } = await reviewOf(bay, body);
    const blocker = findings.find(({ level }) => level === "blocker");
    if (!blocker && outcome?.changed) return { text: outcome.text };
    throw new UserError(
      blocker?.text ?? { en: "There is nothing new to save.", id: "Tidak ada hal baru untuk disimpan." },
    );
  });
  return { id: machine.id, file, copy };
}

/** The draft stays in the browser until it is saved, so these routes keep nothing but each board's latest frames. */
export function setupRoutes(workshop: Workshop, files: SettingsFiles): Router {
  const router = Router();
  const taps = new WeakMap<Board, SensorTap>();
  const bayFor = (request: SetupRequest): WorkshopMachine => workshop.machine(request.params.id ?? null);
  let saving = false;

  router.get(paths(), async (request: SetupRequest, response) => {
    const { file, link, linkFixedBy } = bayFor(request);
    const board = link?.board ?? null;
    const typed = file ? await thread.run("typedInFile", [file.path]) : null;
    // Behind an inverter, what a clamp has learned would not hold for the drive's own figure.
    const clamp = board !== null && !link?.devices?.views(null).some(({ kind }) => kind === "drive");
    const boardIsGiven = linkFixedBy !== null && !link?.devices;
    response.json({ measurable: board !== null, clamp, boardIsGiven, typed } satisfies SetupStart);
  });

  router.get(paths("/sensors"), async (request: SetupRequest, response) => {
    const board = bayFor(request).link?.board;
    if (!board) throw new UserError(noRawReadings, "conflict");
    const { magnets, holdSeconds } = parseInput(sensorQuery, request.query);
    const { SensorTap } = await import("../../setup/measure/sensor-tap.js");
    const tap = taps.get(board) ?? new SensorTap(board);
    taps.set(board, tap);
    response.json(await tap.look(magnets, holdSeconds));
  });

  router.post(paths("/review"), async (request: SetupRequest, response) => {
    response.json(await reviewOf(bayFor(request), request.body));
  });

  router.post(paths(), async (request: SetupRequest, response) => {
    if (saving) throw new UserError(alreadySaving, "conflict");
    saving = true;
    try {
      response.status(201).json(await save(bayFor(request), files, whoOf(request), request.body));
    } finally {
      saving = false;
    }
  });

  return router;
}
