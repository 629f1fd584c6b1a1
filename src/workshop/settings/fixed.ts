import { UserError } from "../../messages/user-error.js";

/** Refuses to change what a flag, a variable of the environment or the `demo` command has settled. */
export function fixedBy(cause: string): UserError {
  return new UserError(
    {
      en: `This is fixed by ${cause}, with which the monitor was started. Start it without that to change this here.`,
      id: `Ini ditetapkan oleh ${cause} saat monitor dijalankan. Jalankan tanpa itu agar dapat diubah di sini.`,
    },
    "conflict",
  );
}
