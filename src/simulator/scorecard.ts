import type { AlarmId, Machine } from "../machine/machine.js";
import type { Alarm, MachineEvent, Reading } from "../monitor/events.js";
import type { Truth } from "./lathe.js";
import { stepSeconds } from "./sensors.js";

// What is asked of a monitor. ASSUMED, but for the last.
/** Over this share of the limit, peaks included, an overload alarm is fair. */
const nearLimit = 0.92;
/** Over this share for so long, one is due: in time, and lasting. */
const overload = { share: 1.15, seconds: 3 };
/** At corners of this share of the limit, `impact` is fair. */
const blowShare = 1.8;
/** An alarm may come this long after its cause. */
const alarmLagSeconds = 2.5;
/** A reading may follow the tool, in and out, by this long. */
const readingLagSeconds = 1.5;
/** An overload relay may trip above this share of the rated current (IEC 60947-4-1). */
const tripAmpsShare = 1.05;

/** When, in seconds of the shift, and in which operation or after which. */
export interface Place {
  seconds: number;
  operation: string;
}

export interface ScoredCut extends Place {
  /** It was shown as a cut for more than half of its time. */
  seen: boolean;
  /** The mean reading less the mean truth, as a share of rated power. A load that is not known counts as 0. */
  error: number;
}

/** Judges a monitor by what really happened in a simulated lathe's unscripted work, in which nothing breaks. */
export class Scorecard {
  readonly falseAlarms: (Place & Pick<Alarm, "id" | "text">)[] = [];
  readonly overloads: (Place & { missed: boolean })[] = [];
  readonly cuts: ScoredCut[] = [];
  /** Readings of an idle or cutting lathe that state a doubt, and those with the truth within it. */
  readonly doubt = { stated: 0, within: 0, sumOverRated: 0 };
  /** Readings with the tool out of the work, and those of them that show a cut. */
  readonly idle = { readings: 0, cutting: 0 };

  readonly #machine: Machine;
  readonly #fairUntil = new Map<AlarmId, number>();
  #steps = 0;
  #operation = "the first start";
  #toolOutSteps = Number.POSITIVE_INFINITY;
  #overloadStands = false;
  #over = { steps: 0, missed: false };
  #cut = { steps: 0, judged: 0, seen: 0, errorKw: 0 };

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** Takes one step of the lathe, and the events that the monitor made of it. */
  add(truth: Truth, events: readonly MachineEvent[]): void {
    this.#steps++;
    this.#operation = truth.operation ?? this.#operation;
    this.#toolOutSteps = truth.operation ? 0 : this.#toolOutSteps + 1;
    this.#allow(truth);
    for (const event of events) {
      if (event.type === "reading") this.#read(truth, event.reading);
      if (event.type !== "alarm") continue;
      const { id, text, clearedAt } = event.alarm;
      if (id === "drive-overload") this.#overloadStands = clearedAt === null;
      const fair = this.#steps <= (this.#fairUntil.get(id) ?? 0);
      if (event.change === "raised" && !fair) this.falseAlarms.push({ ...this.#place(0), id, text });
    }
    this.#expectOverload(truth);
  }

  #place(stepsAgo: number): Place {
    const operation = stepsAgo === 0 && this.#toolOutSteps > 0 ? `after ${this.#operation}` : this.#operation;
    return { seconds: Number(((this.#steps - stepsAgo) * stepSeconds).toFixed(1)), operation };
  }

  #allow({ operation, peakKw, meanKw, limitKw, amps }: Truth): void {
    if (!operation) return;
    const until = this.#steps + alarmLagSeconds / stepSeconds;
    const near = peakKw > nearLimit * limitKw;
    if (near) this.#fairUntil.set("drive-overload", until);
    if (near || amps > tripAmpsShare * this.#machine.motor.ratedAmps) this.#fairUntil.set("motor-overload", until);
    if (peakKw > meanKw && peakKw > blowShare * limitKw) this.#fairUntil.set("impact", until);
  }

  #expectOverload({ operation, meanKw, limitKw }: Truth): void {
    const over = this.#over;
    if (operation && meanKw > overload.share * limitKw) {
      over.steps++;
      over.missed ||= over.steps * stepSeconds > alarmLagSeconds && !this.#overloadStands;
    } else if (over.steps > 0) {
      if (over.steps * stepSeconds >= overload.seconds)
        this.overloads.push({ ...this.#place(over.steps), missed: over.missed });
      this.#over = { steps: 0, missed: false };
    }
  }

  #read(truth: Truth, { state, powerKw, powerDoubtKw }: Reading): void {
    const { ratedKw } = this.#machine.motor;
    const cut = this.#cut;
    const errorKw = (powerKw ?? 0) - truth.meanKw;
    if (powerDoubtKw !== undefined && (state === "idle" || state === "cutting")) {
      this.doubt.stated++;
      this.doubt.sumOverRated += powerDoubtKw / ratedKw;
      if (Math.abs(errorKw) <= powerDoubtKw) this.doubt.within++;
    }
    if (this.#toolOutSteps * stepSeconds > readingLagSeconds) {
      this.idle.readings++;
      if (state === "cutting") this.idle.cutting++;
    }
    if (truth.operation) {
      if (++cut.steps * stepSeconds <= readingLagSeconds) return;
      cut.judged++;
      cut.errorKw += errorKw;
      if (state === "cutting") cut.seen++;
    } else if (cut.steps > 0) {
      const error = cut.errorKw / cut.judged / ratedKw;
      this.cuts.push({ ...this.#place(cut.steps), seen: cut.seen > cut.judged / 2, error });
      this.#cut = { steps: 0, judged: 0, seen: 0, errorKw: 0 };
    }
  }
}
