import { z } from "zod";
import { advice } from "../../messages/advice.js";

/** A query's parameter that may be given any number of times. */
export const repeated = z
  .union([z.array(z.string()), z.string()])
  .default([])
  .transform((given) => [given].flat());

/** Such as `?column=rpm=Speed`. The user's own words may hold an equals sign, so `at` says which one parts the two. */
export function repeatedPairs(at: "first" | "last", example: string) {
  const pair = z
    .string()
    .includes("=", {
      error: advice({ en: `must be written like ${example}.`, id: `harus ditulis seperti ${example}.` }),
    })
    .transform((text): [string, string] => {
      const index = at === "first" ? text.indexOf("=") : text.lastIndexOf("=");
      return [text.slice(0, index), text.slice(index + 1)];
    });
  return repeated.pipe(z.array(pair));
}
