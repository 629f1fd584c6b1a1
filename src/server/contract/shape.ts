import { z } from "zod";
import type { Text } from "../../messages/text.js";

/** JSON knows nothing of `readonly`. */
type Frozen<Value> = Value extends object ? { readonly [Key in keyof Value]: Frozen<Value[Key]> } : Value;

/** Each field's schema must allow all that the type does, and there may be no other field. */
type Covering<Type, Fields> = {
  [Key in keyof Fields]: Key extends keyof Type
    ? Type[Key] extends Frozen<z.output<Fields[Key]>>
      ? unknown
      : never
    : never;
};

/**
 * The schema of an answer whose type is declared where it is made. The compiler holds the two to the same fields, each
 * of the same type. `name` is the schema's in the OpenAPI document, and `others` that of any further fields.
 */
export function shapeOf<Type>(name?: string, others?: z.ZodType) {
  return <Fields extends { [Key in keyof Type]-?: z.ZodType<Type[Key]> }>(
    fields: Fields & Covering<Type, Fields>,
  ): z.ZodType<Type> => {
    const listed = z.object(fields as z.ZodRawShape);
    const schema = others ? listed.catchall(others) : listed;
    return (name ? schema.meta({ id: name }) : schema) as unknown as z.ZodType<Type>;
  };
}

export const number = z.number();
export const string = z.string();
export const boolean = z.boolean();
export const strings = z.array(string);
export const maybeNumber = number.nullable();
export const maybeString = string.nullable();
/** A field that is `true`, or left out. */
export const flag = z.literal(true).optional();
export const time = z.number().meta({ id: "Time", description: "Milliseconds since 1970." });

export const text = shapeOf<Text>("Text")({ en: string, id: string.describe("Indonesian.") });
export const maybeText = text.nullable();

export const language = z.enum(["en", "id"]);

/** A number in a query, where it arrives as text. */
export const queryNumber = z.coerce.number<number | string>();

/** The body of every answer from 400 up. */
export const errorBody = z
  .object({
    error: string.describe("In English."),
    text,
    field: string.optional().describe("The path of the field that was refused, such as `alarms.stall.enabled`."),
  })
  .meta({ id: "Error" });

export type ErrorBody = z.output<typeof errorBody>;
