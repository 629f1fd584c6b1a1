// The set-up routes' work, which is done on a side thread.
import { readYamlText } from "../../machine/yaml-file.js";
import type { Draft } from "./draft.js";
import { type Existing, type Review, review, typedIn } from "./review.js";
import type { Typed } from "./typed.js";

/** Read each time, so that an edit made by hand meanwhile is kept. */
const existing = (file: string): Existing => ({ text: readYamlText(file), fileName: file });

export function typedInFile(file: string): Typed {
  return typedIn(existing(file));
}

export function reviewSetup(file: string | null, draft: Draft, date: string): Review {
  return review(draft, file ? existing(file) : null, date);
}
