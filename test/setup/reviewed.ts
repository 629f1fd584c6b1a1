import { parseMachine } from "../../src/machine/load.js";
import { draftSchema } from "../../src/setup/wizard/draft.js";
import { review } from "../../src/setup/wizard/review.js";

const date = "2031-02-03";

/** What a draft makes of a machine file's text, or of none. */
export function reviewed(draft: object, text?: string) {
  const { findings, outcome } = review(draftSchema.parse(draft), text ? { text, fileName: "old.yaml" } : null, date);
  const written = outcome?.text ?? "";
  return {
    findings,
    text: written,
    said: findings.map(({ level, text }) => `${level}: ${text.en}`).join("\n"),
    doubts: findings.flatMap(({ doubt }) => doubt ?? []),
    get machine() {
      return parseMachine(written, "written.yaml");
    },
  };
}
