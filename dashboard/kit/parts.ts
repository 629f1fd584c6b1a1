// Holds a call to the table of routes. The compiler by itself finds a stray field only in a literal.
import type { Parts, RouteName } from "../../src/server/api.js";

type KeyOf<Shape> = Shape extends unknown ? keyof Shape : never;
type FieldOf<Shape, Key> = Shape extends unknown ? Shape[Key & keyof Shape] : never;

/** The members of a union that a value fits. */
type Fitting<Given, Shape> = Shape extends unknown ? (Given extends Partial<Shape> ? Shape : never) : never;

/** The keys that `Given` has and `Shape` lacks, at any depth. A value of type `any` could hide one, so it counts. */
type Stray<Given, Shape> = 0 extends 1 & Given
  ? "any"
  : Given extends Blob
    ? never
    : Given extends readonly (infer Item)[]
      ? Stray<Item, FieldOf<Extract<Shape, readonly unknown[]>, number>>
      : Given extends object
        ? StrayFields<Given, Fitting<Given, Shape>>
        : never;

type StrayFields<Given, Shape> = {
  [Key in keyof Given & (string | number)]: `${Key}` extends KeyOf<Shape>
    ? Stray<Given[Key], FieldOf<Shape, `${Key}`>>
    : Given[Key] extends undefined
      ? never
      : Key;
}[keyof Given & (string | number)];

/** `Given`, if the route takes every field of it. Otherwise the compiler's error names the others. */
export type Exact<Name extends RouteName, Given> = Given &
  ([Stray<Given, Parts<Name>>] extends [never] ? unknown : { noSuchField: Stray<Given, Parts<Name>> });

/** The parts of any call, once the compiler has checked them. */
export interface AnyParts {
  params?: Record<string, string>;
  query?: Record<string, unknown>;
  body?: unknown;
}
