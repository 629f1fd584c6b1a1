import type { Frame } from "../source.js";
import { counted, restarted } from "./wire.js";

/** How far the gap between two magnets may be from even, as a share of the even gap. */
export const unevenness = 0.25;
/** The spindle is at rest once this many pulses have failed to come. */
const missedPulsesAtRest = 3;
/** Pulses further apart than this speed would give are separate nudges, not rotation. */
export const slowestRpm = 2;
const mostEdgesKept = 64;

export type Edge = Pick<Frame, "pulses" | "edgeUs">;

interface EdgeTimer {
  add(edge: Edge): void;
  clear(): void;
  /** As of the last edge. */
  rpm(): number;
  /** When no pulse has come for so long: it falls, and then the spindle is at rest. */
  rpmAfter(waitedUs: number): number;
}

/**
 * Makes a speed of the last pulse of each frame.
 *
 * A steady speed is timed from a magnet to the same magnet, which cancels uneven spacing. When the newest pulses
 * differ from that by more than spacing can explain, the speed is changing and they are believed instead.
 */
export function edgeTimer(magnets: number): EdgeTimer {
  const rpmAtOnePulsePerUs = 60e6 / magnets;
  /** How far back to look for whole revolutions. With n magnets, the same one may end only every nth frame. */
  const lookBackFrames = Math.min(magnets, 8);
  /** The last pulse of each recent frame that had one, newest first. */
  const edges: Edge[] = [];
  let rpm = 0;
  let framesSinceWhole = Infinity;

  const meanRpm = (from: Edge, to: Edge): number =>
    (rpmAtOnePulsePerUs * counted(from.pulses, to.pulses)) / counted(from.edgeUs, to.edgeUs);

  /** Whether `candidate` is within what uneven magnets allow for the pulses between two edges. */
  const fits = (candidate: number, from: Edge, to: Edge): boolean =>
    Math.abs(candidate / meanRpm(from, to) - 1) * counted(from.pulses, to.pulses) <= unevenness;

  function steadyRpm(edge: Edge, last: Edge): number {
    let oldest = last;
    framesSinceWhole++;
    for (const [age, earlier] of edges.entries()) {
      const wholeRevolutionSeen = counted(oldest.pulses, edge.pulses) > magnets;
      if (wholeRevolutionSeen && age >= lookBackFrames) {
        // This magnet has not ended a frame lately. A recent whole-revolution figure stands while it fits.
        return framesSinceWhole <= lookBackFrames && fits(rpm, oldest, edge) ? rpm : meanRpm(oldest, edge);
      }
      oldest = earlier;
      if (counted(earlier.pulses, edge.pulses) % magnets === 0) {
        framesSinceWhole = 0;
        break;
      }
    }
    return meanRpm(oldest, edge);
  }

  function addEdge(edge: Edge): void {
    const last = edges[0];
    const newestRpm = last && last.edgeUs !== edge.edgeUs ? meanRpm(last, edge) : 0;
    if (!last || newestRpm < slowestRpm) clear();
    else {
      rpm = steadyRpm(edge, last);
      if (!fits(rpm, last, edge)) {
        edges.length = 1;
        rpm = newestRpm;
      }
    }
    if (edges.unshift(edge) > mostEdgesKept) edges.pop();
  }

  function clear(): void {
    edges.length = 0;
    rpm = 0;
  }

  function rpmAfter(waitedUs: number): number {
    const rpmIfPulseCameNow = rpmAtOnePulsePerUs / waitedUs;
    if (rpmIfPulseCameNow * missedPulsesAtRest < (rpm || slowestRpm)) clear();
    return Math.min(rpm, rpmIfPulseCameNow * (1 + unevenness));
  }

  return { add: addEdge, clear, rpm: () => rpm, rpmAfter };
}

/** Signed, so that a pulse stamped just after the frame's own time does not look 71 minutes old. */
export function sinceEdgeUs(frame: Frame): number {
  return Math.max(1, (frame.nowUs - frame.edgeUs) | 0);
}

/** Returns a function that takes each frame of one board in turn and gives the speed in rpm, believing every pulse. */
export function speedMeter(magnets: number): (frame: Frame) => number {
  const timer = edgeTimer(magnets);
  let previous: Frame | null = null;
  return (frame) => {
    if (previous && restarted(previous, frame)) previous = null;
    if (!previous) timer.clear();
    if (frame.pulses !== (previous?.pulses ?? 0)) timer.add(frame);
    previous = frame;
    return timer.rpmAfter(sinceEdgeUs(frame));
  };
}
