import type { z } from "zod";
import { UserError } from "../../messages/user-error.js";

/** Checks a request's body or query, and names the field that is wrong. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = issue?.path.join(".");
  throw new UserError({
    en: `${field ? `"${field}"` : "The request"} is not valid. ${issue?.message}`,
    id: `${field ? `"${field}"` : "Permintaan"} tidak sah. ${issue?.message}`,
  });
}
