import { figure, worded } from "../rule.js";
import type { CutShape } from "../usage/cuts.js";
import type { AlarmBook } from "./alarm-book.js";

/**
 * A cut that takes this many times a fresh tool's power above idle is taken with a worn one. On eight milling tools
 * (Agogino and Goebel, 2007), flank wear under 0.2 mm gave at most 1.46, and 0.55 mm at least 1.65.
 */
export const wornRatio = 1.55;
export const mostLearnedCuts = 20;
/** A cut whose length or speed differs by more than this is another cut. */
const lengthShare = 0.35;
const speedShare = 0.1;
const keptCuts = 60;

/** What is known of the tool and its repeated cut. It is stored as it stands. */
export interface ToolRecord {
  /** How many of the coming cuts are still to be taken for a fresh tool's. */
  toLearn: number;
  /** The mean of the fresh tool's cuts; null until there has been one. */
  lesson: (CutShape & { cuts: number }) | null;
  /** The latest repeats, the learned ones included, each with its power above idle. */
  cuts: { at: number; workKw: number }[];
  /** With this tool: the repeats of the cut, and the cuts that were plainly others. */
  repeats: number;
  otherCuts: number;
  worn: boolean;
  toolChanges: number;
}

const noTool = { toLearn: 0, lesson: null, repeats: 0, otherCuts: 0, worn: false };

function isRepeat(lesson: CutShape, cut: CutShape): boolean {
  const near = (value: number, to: number, share: number): boolean => Math.abs(value - to) <= share * to;
  const sameSpeed = cut.rpm === null || lesson.rpm === null || near(cut.rpm, lesson.rpm, speedShare);
  return cut.gear === lesson.gear && sameSpeed && near(cut.seconds, lesson.seconds, lengthShare);
}

/** The `tool-wear` alarm, which judges whole cuts against one that the machinist has said will be repeated. */
export class ToolWatch {
  record: Readonly<ToolRecord>;
  readonly #book: AlarmBook;
  readonly #enabled: boolean;

  constructor(book: AlarmBook, enabled: boolean, record?: ToolRecord) {
    this.#book = book;
    this.#enabled = enabled;
    this.record = record ?? { ...noTool, cuts: [], toolChanges: 0 };
  }

  /** A new tool is in: its next `cuts` cuts are the lesson. */
  learn(cuts: number, at: number): void {
    const toolChanges = this.record.toolChanges + (this.record.lesson ? 1 : 0);
    this.stop(at);
    this.record = { ...this.record, toLearn: cuts, toolChanges };
  }

  stop(at: number): void {
    this.record = { ...this.record, ...noTool, cuts: [] };
    this.#book.clear("tool-wear", at);
  }

  add(cut: CutShape, at: number): void {
    const { lesson, toLearn } = this.record;
    if (!lesson && toLearn === 0) return;
    const record = { ...this.record };
    this.record = record;
    if (lesson && !isRepeat(lesson, cut)) {
      record.otherCuts++;
      return;
    }
    record.repeats++;
    record.cuts = [...record.cuts.slice(1 - keptCuts), { at, workKw: cut.workKw }];
    if (!lesson || toLearn > 0) {
      const cuts = (lesson?.cuts ?? 0) + 1;
      const mean = (name: "workKw" | "seconds"): number => ((lesson?.[name] ?? 0) * (cuts - 1) + cut[name]) / cuts;
      record.lesson = { ...cut, workKw: mean("workKw"), seconds: mean("seconds"), cuts };
      record.toLearn--;
    } else if (!record.worn && cut.workKw >= wornRatio * lesson.workKw) {
      record.worn = true;
      if (this.#enabled) this.#warn(cut.workKw, lesson.workKw, at);
    }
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
