import { clock } from "../../clock/clock.js";
import type { Text } from "../../messages/text.js";
import { speedMeter } from "../../sources/board/speed.js";
import { supplyMeter } from "../../sources/board/supply.js";
import { counted, restarted } from "../../sources/board/wire.js";
import type { Board, Frame, LinkStatus } from "../../sources/source.js";
import type { Run } from "../wizard/draft.js";
import { meanCounts, steadyLevers, steadyRun, unsteadinessTexts } from "./steady.js";

/** The raw sensors, as they are now. */
export interface RawSensors {
  /** The board's running count. */
  pulses: number;
  rpm: number;
  counts: number;
  supplyVolts: number | undefined;
  clipped: boolean;
  levers: readonly number[];
  /** Each ladder's reading, or null while it moves. */
  steadyLevers: (number | null)[];
  /** The last few seconds, if they were steady. */
  run: Run | null;
  /** Why there is no run, once that has lasted longer than a start or a stop does. */
  unsteady: Text | null;
}

export interface SensorView {
  link: LinkStatus;
  /** Null while the board is not heard. */
  sensors: RawSensors | null;
}

const framesKept = 600;
const staleAfterMs = 1500;
/** Ten seconds of unsteadiness, looked at every two. */
const framesAgo = [20, 40, 60, 80, 100];
const unwatchedAfterMs = 30_000;

function lastingUnsteadiness(frames: Frame[], magnets: number): Text | null {
  const reasons = framesAgo.map((ago) => steadyRun(frames.slice(0, -ago), magnets));
  if (reasons.some((reason) => typeof reason !== "string" || reason === "brief")) return null;
  const commonest = (["pulses", "current"] as const).find((one) => reasons.filter((each) => each === one).length > 2);
  return unsteadinessTexts[commonest ?? "speed"];
}

/** In star a motor runs steadily too, on a third of its current. So a run must have outlasted the longest start. */
function hasHeld(frames: Frame[], { counts }: Run, seconds: number): boolean {
  const latestUs = frames.at(-1)?.nowUs ?? 0;
  const since = frames.findLastIndex(({ rms }) => Math.abs(rms / 100 - counts) > counts / 2 + 1);
  return counted(frames[since + 1]?.nowUs ?? latestUs, latestUs) >= 1e6 * seconds;
}

function rawSensors(frames: Frame[], magnets: number, holdSeconds: number): RawSensors | null {
  const last = frames.at(-1);
  if (!last) return null;
  const run = steadyRun(frames, magnets);
  const latest = frames.slice(-3);
  return {
    pulses: last.pulses,
    rpm: frames.map(speedMeter(magnets)).at(-1) ?? 0,
    counts: meanCounts(latest),
    supplyVolts: latest.map(supplyMeter()).at(-1),
    clipped: latest.some(({ clipped }) => clipped),
    levers: last.levers,
    steadyLevers: steadyLevers(frames),
    run: typeof run !== "string" && hasHeld(frames, run, holdSeconds) ? run : null,
    unsteady: typeof run === "string" ? lastingUnsteadiness(frames, magnets) : null,
  };
}

/** Whether a measurement may span these two frames. A few lost lines do no harm. */
export function follows(previous: Frame, frame: Frame): boolean {
  return !restarted(previous, frame) && counted(previous.nowUs, frame.nowUs) <= 1000 * staleAfterMs;
}

/** Keeps a board's last minute of frames, for as long as somebody keeps looking. */
export class SensorTap {
  readonly #board: Board;
  #frames: Frame[] = [];
  #heardMs = 0;
  #lookedMs = 0;
  #stopListening: (() => void) | null = null;

  constructor(board: Board) {
    this.#board = board;
  }

  async look(magnets: number, holdSeconds = 0): Promise<SensorView> {
    this.#lookedMs = clock.monotonicMs();
    if (!this.#stopListening) {
      this.#stopListening = this.#board.onFrame((frame) => this.#take(frame));
      // Long enough for a frame or two, so that the first look does not report a healthy board as silent.
      await new Promise((resolve) => setTimeout(resolve, 250));
    }
    const link = this.#board.status();
    const heard = link.connected && clock.monotonicMs() - this.#heardMs < staleAfterMs;
    return { link, sensors: heard ? rawSensors(this.#frames, magnets, holdSeconds) : null };
  }

  #take(frame: Frame): void {
    const [previous, nowMs] = [this.#frames.at(-1), clock.monotonicMs()];
    if (previous && !follows(previous, frame)) this.#frames = [];
    if (this.#frames.push(frame) > framesKept) this.#frames.shift();
    this.#heardMs = nowMs;
    if (nowMs - this.#lookedMs < unwatchedAfterMs) return;
    this.#stopListening?.();
    this.#stopListening = null;
    this.#frames = [];
  }
}
