import type { Frame } from "../source.js";
import { type Edge, edgeTimer, sinceEdgeUs, slowestRpm, unevenness } from "./speed.js";
import { counted, restarted } from "./wire.js";

/** A current this many times its recent mean is a start. One that moves by this share is a change of load. */
const surgeRatio = 2;
const loadChangeShare = 0.15;
/** For how many frames each explains a faster spindle, and a start a first pulse that is slow to come. */
const graceFrames = { surge: 10, change: 15, firstPulses: 100, jog: 30 };
/** By what share the speed may rise in one step without a start: at a steady current, and as a load comes off. */
const rise = { steady: 0.01, unloading: 0.1 };
/** So many regular steps prove a speed that nothing else explains; more of them where strays have been seen. */
const proofSteps = { quiet: 4, leap: 2, noisy: 12 };
/** Strays are remembered for about half a minute. */
const strayMemory = 1 - 1 / 300;
/** A speed that no clean step bears out is given up after this long, and this many pulses. */
const longestDoubt = { us: 4e6, pulses: 16 };
/** Where the slowest gear is not known. */
const usualLowestRpm = 40;

/** From the last pulse of one frame to the last pulse of a later one. */
interface Step {
  pulses: number;
  us: number;
}

const stepBetween = (from: Edge, to: Edge): Step => ({
  pulses: counted(from.pulses, to.pulses),
  us: Math.max(1, counted(from.edgeUs, to.edgeUs)),
});

/**
 * The spindle's speed from a board's frames, less the pulses that its inertia rules out.
 *
 * Strays only ever add pulses, so a slower step is always believed, and a jam reads at once. A faster one needs power:
 * it is believed if the current shows that, or once the steps after it keep its pace. Until then the speed stands,
 * and if the old pace returns, the pulses in excess of it were strays. Leaving rest is judged in the same way.
 */
export class Spindle {
  rpm = 0;
  /** Refused since the frame before, here or by the board. */
  strayPulses = 0;

  readonly #timer: ReturnType<typeof edgeTimer>;
  readonly #usPerPulseAtOneRpm: number;
  /** No motor drives the spindle as slowly as this. */
  readonly #crawlRpm: number;
  readonly #mostJitter: number;
  readonly #jitterMemory: number;
  #previous: Frame | null = null;
  #boardRefused: number | null = null;
  /** The last edge that was believed, as the board counted it, and the true count there. */
  #anchor: Edge = { pulses: 0, edgeUs: 0 };
  #magnetsPassed = 0;
  /** What the next step may match besides the speed, which lags a rise, and which one missed magnet halves. */
  #plausibleRpm = 0;
  /** How late, in pulses, steps have been in the last few revolutions. They may be as early, and no stray makes one late. */
  #jitter = 0;
  #lastStep: Step | null = null;
  #regularSteps = 0;
  #gainingSteps = 0;
  #recentStrays = 0;
  /** The speed that noise has hidden, while the motor runs on. Its return needs less proof. */
  #lostRpm = 0;
  #meanAmps = 0;
  #framesSinceSurge = Infinity;
  #framesSinceChange = Infinity;
  /** Since a start that has not yet shown as rotation. */
  #framesSinceStart = Infinity;

  constructor(magnets: number, lowestRpm = usualLowestRpm) {
    this.#timer = edgeTimer(magnets);
    this.#usPerPulseAtOneRpm = 60e6 / magnets;
    this.#mostJitter = magnets > 1 ? unevenness : rise.unloading / 2;
    this.#jitterMemory = 1 - 1 / (3 * magnets + 3);
    this.#crawlRpm = Math.min(lowestRpm, 2 * usualLowestRpm) / 2;
  }

  /** `amps` is 0 while the motor is off. */
  follow(frame: Frame, amps: number): void {
    const previous = this.#previous && !restarted(this.#previous, frame) ? this.#previous : null;
    if (!previous) this.#join(frame);
    this.#previous = frame;
    this.strayPulses = this.#refusedByBoard(frame);
    this.#watchCurrent(amps);
    if (previous && frame.pulses !== previous.pulses) {
      if (this.#timer.rpm() > 0) this.#whileTurning(previous, frame, amps > 0);
      else this.#fromRest(previous, frame, amps > 0);
    }
    this.#recentStrays = this.#recentStrays * strayMemory + this.strayPulses;
    const turned = this.#timer.rpm() > 0;
    this.rpm = this.#timer.rpmAfter(sinceEdgeUs(frame));
    if (turned && this.rpm === 0) this.#rest(frame);
  }

  #join(frame: Frame): void {
    this.#rest(frame);
    this.#boardRefused = null;
    // A motor that is found running counts as a start.
    this.#meanAmps = 0;
  }

  #rest(edge: Edge): void {
    this.#timer.clear();
    this.#anchor = edge;
    this.#lastStep = null;
    this.#regularSteps = 0;
  }

  #refusedByBoard({ extras }: Frame): number {
    if (!extras) return 0;
    const refused = (extras.refused - (this.#boardRefused ?? extras.refused)) & 0xffff;
    this.#boardRefused = extras.refused;
    return refused;
  }

  get #quiet(): boolean {
    return this.#recentStrays < 1;
  }

  #watchCurrent(amps: number): void {
    const mean = this.#meanAmps;
    this.#framesSinceSurge = amps > surgeRatio * mean ? 0 : this.#framesSinceSurge + 1;
    this.#framesSinceChange = Math.abs(amps - mean) > loadChangeShare * mean ? 0 : this.#framesSinceChange + 1;
    // A clutch may take up a spindle with no surge.
    const starts = amps > (1 + (this.#quiet ? 1 : 2) * loadChangeShare) * mean;
    // A jog is over before its second pulse comes.
    const patience = amps > 0 && this.#quiet ? graceFrames.firstPulses : graceFrames.jog;
    if (++this.#framesSinceStart > patience) this.#framesSinceStart = starts && this.#timer.rpm() === 0 ? 0 : Infinity;
    if (amps === 0) this.#lostRpm = 0;
    this.#meanAmps += (amps - mean) / 10;
  }

  #rpmOf({ pulses, us }: Step): number {
    return (this.#usPerPulseAtOneRpm * pulses) / us;
  }

  #pulsesIn({ us }: Step, rpm: number): number {
    return (us * rpm) / this.#usPerPulseAtOneRpm;
  }

  /** Counts the steps in a row that keep one pace, or on a quiet line a rising one. */
  #compare(step: Step): "slower" | "regular" | "faster" | "proven" {
    const excess = this.#lastStep ? step.pulses - this.#pulsesIn(step, this.#rpmOf(this.#lastStep)) : Infinity;
    const allowed = 2 * unevenness + 0.05 * (step.pulses - 1);
    const gain = this.#quiet ? 0.6 * step.pulses : allowed / 2;
    const pace = excess < -allowed ? "slower" : excess > gain ? "faster" : "regular";
    this.#regularSteps = pace === "regular" ? this.#regularSteps + 1 : 1;
    this.#lastStep = step;
    const returns = Math.abs(this.#pulsesIn(step, this.#lostRpm) - step.pulses) < unevenness;
    // Twice the speed at once, with no power behind it, is more likely a burst of noise.
    const leaps = this.#timer.rpm() > 0 && this.#rpmOf(step) > 2 * this.#timer.rpm();
    const doubts = (returns ? 0 : Math.floor(this.#recentStrays)) + (leaps ? proofSteps.leap : 0);
    const needed = Math.min(proofSteps.noisy, proofSteps.quiet + doubts);
    return this.#regularSteps >= needed ? "proven" : pace;
  }

  #fromRest(previous: Frame, frame: Frame, motorOn: boolean): void {
    const step = stepBetween(previous, frame);
    const rpm = this.#rpmOf(step);
    if (rpm < slowestRpm || previous.pulses === 0) {
      this.#rest(frame);
      return;
    }
    const pace = this.#compare(step);
    const started = this.#framesSinceStart < Infinity && step.us < (this.#framesSinceStart + 3) * 1e5;
    if (started || (pace === "proven" && (motorOn || rpm >= this.#crawlRpm))) this.#takeUp(previous, frame);
    else if (pace === "slower" || pace === "proven") {
      // A start does not falter. What keeps its pace at a crawl, with the motor off, is a hand on the chuck.
      if (pace === "slower") this.strayPulses += counted(this.#anchor.pulses, frame.pulses);
      this.#anchor = frame;
    }
  }

  /** Starts the timing afresh from this step. */
  #takeUp(previous: Frame, frame: Frame): void {
    this.#rest(previous);
    this.#timer.add({ pulses: this.#magnetsPassed, edgeUs: previous.edgeUs });
    this.#believe(frame, counted(previous.pulses, frame.pulses));
    this.#jitter = this.#mostJitter;
    this.#gainingSteps = 2;
    this.#lostRpm = 0;
    this.#framesSinceStart = Infinity;
  }

  #whileTurning(previous: Frame, frame: Frame, motorOn: boolean): void {
    const [step, stretch] = [stepBetween(previous, frame), stepBetween(this.#anchor, frame)];
    const rpm = this.#timer.rpm();
    const loadChanged = this.#framesSinceChange < graceFrames.change;
    const mayRise = loadChanged ? rise.unloading : rise.steady;
    const mostPulses = this.#pulsesIn(step, Math.max(rpm, this.#plausibleRpm)) * (1 + mayRise) + 1.5 * this.#jitter;
    const early = step.pulses > mostPulses;
    const powered =
      this.#framesSinceSurge < graceFrames.surge || (this.#gainingSteps > 0 && (this.#quiet || loadChanged));
    const expected = this.#pulsesIn(stretch, rpm);
    if (this.#rpmOf(step) < rpm * (1 + rise.steady)) this.#gainingSteps--;

    // What is left of a coast can only slow down; anything else there is noise after the stop.
    if (rpm < this.#crawlRpm && !powered && (motorOn ? early : this.#rpmOf(step) > 0.95 * rpm)) this.#rest(frame);
    else if (!early) {
      const doubted = stretch.pulses > step.pulses;
      const magnets = doubted ? Math.max(1, Math.min(stretch.pulses, Math.round(expected))) : step.pulses;
      const late = doubted ? 0 : this.#pulsesIn(step, rpm) - step.pulses;
      this.#jitter = Math.min(this.#mostJitter, Math.max(this.#jitterMemory * this.#jitter, late));
      this.strayPulses += stretch.pulses - magnets;
      this.#believe(frame, magnets);
    } else if (powered || this.#compare(step) === "proven") this.#takeUp(previous, frame);
    else if (stretch.us > longestDoubt.us && expected > longestDoubt.pulses && this.#regularSteps < 2) {
      this.strayPulses += Math.max(0, stretch.pulses - Math.round(expected));
      this.#lostRpm = rpm;
      this.#rest(frame);
    }
  }

  #believe(edge: Edge, magnets: number): void {
    const { us } = stepBetween(this.#anchor, edge);
    this.#plausibleRpm = Math.max(this.#timer.rpm(), this.#rpmOf({ pulses: magnets - unevenness, us }));
    this.#magnetsPassed = (this.#magnetsPassed + magnets) >>> 0;
    this.#timer.add({ pulses: this.#magnetsPassed, edgeUs: edge.edgeUs });
    this.#anchor = edge;
    this.#lastStep = null;
    this.#regularSteps = 0;
  }
}
