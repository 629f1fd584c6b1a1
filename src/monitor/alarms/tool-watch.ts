import { UserError } from "../../messages/user-error.js";
import { figure, worded } from "../rules/rule.js";
import type { CutShape } from "../usage/cuts.js";
import type { AlarmBook } from "./alarm-book.js";

/**
 * A cut that takes this many times a fresh tool's power above idle is taken with a worn one, until the machinist says
 * otherwise. On eight milling tools (Agogino and Goebel, 2007), flank wear under 0.2 mm gave at most 1.46, and 0.55 mm
 * at least 1.65. On seven more it was in time for three, early for three, and missed one.
 */
const usualWornRatio = 1.55;
/** ASSUMED: a smaller rise is within the scatter of one fresh tool's repeats. */
const leastWornRatio = 1.1;
/** ASSUMED: a cut whose length, speed or fresh tool's power differs by more than this share is another cut. */
const lengthShare = 0.35;
const speedShare = 0.1;
const freshPowerShare = 0.35;
/** ASSUMED: bounds on the size of the record. */
export const mostLearnedCuts = 20;
const keptCuts = 60;
const keptThresholds = 20;

type Difference = "gear" | "rpm" | "seconds";

/** The multiple of a fresh tool's power at which the machinist called a tool worn, in this cut. */
interface Threshold {
  cut: CutShape;
  ratio: number;
}

/** What is known of the tool and its repeated cut. It is stored as it stands. */
export interface ToolRecord {
  /** How many of the coming cuts are still to be taken for a fresh tool's. */
  toLearn: number;
  /** The baseline: the mean of the fresh tool's cuts; null until there has been one. */
  lesson: (CutShape & { cuts: number }) | null;
  /** The latest repeats, the learned ones included, each with its power above idle. */
  cuts: { at: number; workKw: number }[];
  /** With this tool: the repeats of the cut, and the cuts that were plainly others. */
  repeats: number;
  otherCuts: number;
  worn: boolean;
  toolChanges: number;
  /** The latest cut, if it was not a repeat, and in what it differs. */
  notJudged?: CutShape & { differs: Difference };
  /** They outlast the tool, and the learning of other cuts. */
  thresholds?: Threshold[];
}

const noTool = { toLearn: 0, lesson: null, repeats: 0, otherCuts: 0, worn: false, notJudged: undefined };

function isNear(value: number, to: number, share: number): boolean {
  return Math.abs(value - to) <= share * to;
}

/** Null for a repeat of the baseline. */
function difference(baseline: CutShape, cut: CutShape): Difference | null {
  if (cut.gear !== baseline.gear) return "gear";
  if (cut.rpm !== null && baseline.rpm !== null && !isNear(cut.rpm, baseline.rpm, speedShare)) return "rpm";
  return isNear(cut.seconds, baseline.seconds, lengthShare) ? null : "seconds";
}

function isFor({ cut }: Threshold, baseline: CutShape | null): boolean {
  return baseline !== null && !difference(cut, baseline) && isNear(baseline.workKw, cut.workKw, freshPowerShare);
}

/** The threshold that the machinist has set for the learned cut, if any. */
export function thresholdOf({ thresholds, lesson: baseline }: ToolRecord): Threshold | undefined {
  return thresholds?.find((each) => isFor(each, baseline));
}

/** The multiple of the baseline's power at which `tool-wear` is raised. */
export function wornRatioOf(record: ToolRecord): number {
  return thresholdOf(record)?.ratio ?? usualWornRatio;
}

/** The `tool-wear` alarm, which judges whole cuts against one that the machinist has said will be repeated. */
export class ToolWatch {
  record: Readonly<ToolRecord>;
  /** While it is false the cuts are still compared, but no alarm is raised. */
  enabled: boolean;
  readonly #book: AlarmBook;

  constructor(book: AlarmBook, enabled: boolean, record?: ToolRecord) {
    this.#book = book;
    this.enabled = enabled;
    this.record = record ?? { ...noTool, cuts: [], toolChanges: 0 };
  }

  /** A new tool is in: its next `cuts` cuts are the baseline. */
  learn(cuts: number, at: number): void {
    const toolChanges = this.record.toolChanges + (this.record.lesson ? 1 : 0);
    this.record = { ...this.record, ...noTool, cuts: [], toLearn: cuts, toolChanges };
    this.#book.clear("tool-wear", at);
  }

  /** Forgets the learned cut, and the threshold that was set for it. */
  stop(at: number): void {
    this.record = { ...this.record, ...noTool, cuts: [], thresholds: this.#otherThresholds() };
    this.#book.clear("tool-wear", at, "switched-off");
  }

  /** The machinist finds the tool worn: its last repeat becomes the threshold for this cut, with every later tool. */
  callWorn(): void {
    const { lesson: baseline, cuts, toLearn } = this.record;
    const last = cuts.at(-1);
    if (!baseline || !last || toLearn > 0) {
      const text = worded("Learn the cut with a fresh tool first.", "Pelajari dulu pemotongannya dengan pahat baru.");
      throw new UserError(text, "conflict");
    }
    const ratio = last.workKw / baseline.workKw;
    if (ratio < leastWornRatio) {
      const percent = Math.floor(100 * ratio);
      const text = worded(
        `The last repeat took ${percent} % of the fresh tool's power. That is too little of a rise to warn by, so the threshold stays.`,
        `Ulangan terakhir memakai ${percent} % dari daya pahat baru. Kenaikannya terlalu kecil untuk dijadikan peringatan, jadi ambangnya tetap.`,
      );
      throw new UserError(text, "conflict");
    }
    const thresholds = [{ cut: baseline, ratio }, ...this.#otherThresholds()].slice(0, keptThresholds);
    this.record = { ...this.record, worn: true, thresholds };
  }

  add(cut: CutShape, at: number): void {
    const { lesson: baseline, toLearn } = this.record;
    if (!baseline && toLearn === 0) return;
    const differs = baseline && difference(baseline, cut);
    const record = { ...this.record, notJudged: differs ? { ...cut, differs } : undefined };
    this.record = record;
    if (differs) {
      record.otherCuts++;
      return;
    }
    record.repeats++;
    record.cuts = [...record.cuts.slice(1 - keptCuts), { at, workKw: cut.workKw }];
    if (!baseline || toLearn > 0) {
      const cuts = (baseline?.cuts ?? 0) + 1;
      const mean = (name: "workKw" | "seconds"): number => ((baseline?.[name] ?? 0) * (cuts - 1) + cut[name]) / cuts;
      record.lesson = { ...cut, workKw: mean("workKw"), seconds: mean("seconds"), cuts };
      record.toLearn--;
    } else if (!record.worn && cut.workKw / baseline.workKw >= wornRatioOf(record)) {
      record.worn = true;
      if (this.enabled) this.#warn(cut.workKw, baseline.workKw, at);
    }
  }

  #otherThresholds(): Threshold[] {
    return this.record.thresholds?.filter((each) => !isFor(each, this.record.lesson)) ?? [];
  }

  #warn(nowKw: number, freshKw: number, at: number): void {
    const [now, fresh, more] = [figure(nowKw), figure(freshKw), (100 * (nowKw / freshKw - 1)).toFixed(0)];
    const text = worded(
      `The repeated cut takes ${now} kW above idle, ${more} % more than the ${fresh} kW that it took with a fresh tool. Look at the edge. A deeper cut would look the same.`,
      `Pemotongan berulang ini memakai ${now} kW di atas tanpa beban, ${more} % lebih besar dari ${fresh} kW saat pahat masih baru. Periksa mata pahat. Pemotongan yang lebih dalam akan tampak sama.`,
    );
    this.#book.raise("tool-wear", { severity: "warning", text: () => text }, at);
  }
}
