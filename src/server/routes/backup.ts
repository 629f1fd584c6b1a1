import { Router } from "express";
import type { Backups } from "../../backup/backups.js";
import type { BackupParts } from "../../backup/parts.js";
import { UserError } from "../../messages/user-error.js";
import { needs } from "../rights.js";

/** Says how the restore went that led to this opening, if one did. Call it once nothing else can fail. */
export async function settleRestore({ carried: { restore }, failure, files }: BackupParts): Promise<void> {
  if (restore?.state !== "under way") return;
  if (failure) {
    restore.problem = failure instanceof UserError ? failure.text : { en: failure.message, id: failure.message };
  } else {
    const made = restore.madeAt && `${new Date(restore.madeAt).toISOString().slice(0, 16).replace("T", " ")} UTC`;
    await files.log(restore.who, null, [{ key: "restored", from: null, to: made || true }]);
  }
  restore.state = failure ? "undone" : "done";
}

export function backupRoutes(parts: BackupParts): Router {
  const router = Router();
  let loaded: Promise<Backups> | undefined;
  const backups = () => (loaded ??= import("../../backup/backups.js").then(({ Backups }) => new Backups(parts)));
  if (parts.files.content.backup) void backups();
  parts.onClose(async () => (await loaded)?.close());

  router.get("/api/backup", needs("manage"), async (_, response) => (await backups()).download(response));
  router.post("/api/restore", async (request, response) => (await backups()).restore(request, response));

  router.get("/api/backups", needs("manage"), async (_, response) => response.json(await (await backups()).view()));
  router.post("/api/backups", async (_, response) => {
    await (await backups()).backUpToFolder();
    response.status(201).json(await (await backups()).view());
  });
  for (const method of ["put", "delete"] as const) {
    router[method]("/api/backups/schedule", async (request, response) => {
      await (await backups()).setSchedule(request, method === "put");
      response.json(await (await backups()).view());
    });
  }
  return router;
}
