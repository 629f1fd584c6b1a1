import type { Text } from "../../../messages/text.js";
import type { Address } from "../address.js";
import type { Figures, Supplied } from "../motor-figures.js";
import type { Values } from "../values.js";
import { causes } from "./causes.js";
import { coarsePower } from "./coarse-power.js";
import { readingOf } from "./reading.js";

/** ASSUMED: three of a meter's readings, which outlast one that straddles a start, and a motor's braking. */
const settleMs = 3000;
/** ASSUMED: longer than a star-delta starter stays in star, where the current is not the plate's. */
const starSettleMs = 15_000;

export interface Wiring {
  miswired: Text | null;
  /** These are left out from the first odd reading, before a cause is named. */
  misleading: (keyof Figures)[];
}

/**
 * Keeps the verdict on one device's wiring steady. A cause is named once readings have shown it for a time, and
 * stands until they have ruled it out for as long. Readings that say neither, as of a stopped motor, change nothing.
 */
export class WiringWatch {
  readonly #address: Address;
  readonly #findings = causes().map((cause) => ({
    cause,
    named: false,
    shown: undefined as boolean | undefined,
    sinceMs: 0,
  }));
  #judgedMs = Number.NaN;

  constructor(address: Address) {
    this.#address = address;
  }

  /** `values` are null while there are none. `machine` is null before it has been set up. */
  judge(values: Values | null, takenMs: number, machine: Supplied | null): Wiring {
    if (values && takenMs !== this.#judgedMs) this.#take(values, takenMs, machine);
    const coarse = machine && coarsePower(this.#address, machine);
    const suspects = this.#findings.filter(({ named, shown }) => named || shown);
    return {
      miswired: (suspects.find(({ named }) => named)?.cause ?? coarse)?.text ?? null,
      misleading: [...suspects.flatMap(({ cause }) => cause.leavesOut), ...(coarse?.leavesOut ?? [])],
    };
  }

  #take(values: Values, timeMs: number, machine: Supplied | null): void {
    this.#judgedMs = timeMs;
    const reading = this.#address.template.kind === "meter" && readingOf(this.#address, values, timeMs, machine);
    const waitMs = machine?.motor.starter === "star-delta" ? starSettleMs : settleMs;
    for (const finding of this.#findings) {
      const shown = reading ? finding.cause.shows(reading) : undefined;
      if (shown !== finding.shown) Object.assign(finding, { shown, sinceMs: timeMs });
      if (shown !== undefined && timeMs - finding.sinceMs >= waitMs) finding.named = shown;
    }
  }
}
