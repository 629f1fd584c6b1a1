import type { Text } from "./text.js";

/**
 * What the pages call the fields of a request, by their keys in it. A form and a refusal both take the words from one
 * such object in `labels/`. A key that means two things is told apart by the key before it, as in `slow.ratedKw`.
 */
export type FieldLabels = Readonly<Record<string, Text>>;
