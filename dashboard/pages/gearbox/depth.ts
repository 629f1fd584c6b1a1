import type { GearboxDraft } from "../../../src/setup/gearbox/draft.js";
import type { GearboxStart } from "../../../src/setup/gearbox/review-file.js";

/** For each of the three forms. */
export interface DepthProps {
  /** What the machine's file says. */
  start: GearboxStart;
  /** Only what has been changed here. */
  draft: Partial<GearboxDraft>;
  change(changes: Partial<GearboxDraft>): void;
}
