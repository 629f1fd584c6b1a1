// Finds steady readings in a board's latest frames. All time is the board's own.
import type { Text } from "../../messages/text.js";
import { supplyMeter } from "../../sources/board/supply.js";
import { counted } from "../../sources/board/wire.js";
import type { Frame } from "../../sources/source.js";
import type { Run } from "../wizard/draft.js";

const shortestRunUs = 3e6;
const leverFrames = 6;
const leverJitterCounts = 16;
/** The clamp is judged in half-second means, which may stray by a share of the whole mean and a little noise. */
const currentBlock = { frames: 5, share: 0.04, counts: 0.7 };
/** Between the two halves of a run. */
const speedDriftShare = 0.015;
/** In pulses. A missed or an extra pulse makes a jump of at least a half; uneven magnets make far less. */
const largestJump = 0.4;

export type Unsteadiness = "brief" | "current" | "speed" | "pulses";

export const unsteadinessTexts: Record<Exclude<Unsteadiness, "brief">, Text> = {
  current: {
    en: "The current is not steady. Take the tool out of the cut and disengage the feed; check that the clamp is latched and its plug is home.",
    id: "Arus tidak stabil. Jauhkan pahat dari benda kerja dan lepaskan pemakanan; pastikan klem arus terkunci dan stekernya terpasang rapat.",
  },
  speed: {
    en: "The speed is not steady. Let the spindle run free; if it still wanders, check the belts and the clutch.",
    id: "Kecepatan tidak stabil. Biarkan spindel berputar bebas; jika masih naik turun, periksa sabuk dan kopling.",
  },
  pulses: {
    en: "The pulses come unevenly: a magnet is being missed, or the wire picks up noise. Space the magnets evenly with the same pole out, narrow the sensor's gap, and keep its wire away from the motor's.",
    id: "Pulsa datang tidak teratur: ada magnet yang terlewat, atau kabel menangkap gangguan. Pasang magnet berjarak sama dengan kutub yang sama menghadap keluar, rapatkan celah sensor, dan jauhkan kabelnya dari kabel motor.",
  },
};

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function meanCounts(frames: Frame[]): number {
  return mean(frames.map(({ rms }) => rms / 100));
}

/** Each ladder's reading, or null while it moves. */
export function steadyLevers(frames: Frame[]): (number | null)[] {
  const latest = frames.slice(-leverFrames);
  return ([0, 1, 2] as const).map((ladder) => {
    const readings = latest.map(({ levers }) => levers[ladder]);
    const still = Math.max(...readings) - Math.min(...readings) <= leverJitterCounts;
    return still && latest.length === leverFrames ? Math.round(mean(readings)) : null;
  });
}

/** The last three seconds, or as much longer as a slow spindle needs for two revolutions. */
function latestStretch(frames: Frame[], magnets: number): Frame[] | null {
  const last = frames.at(-1);
  if (!last) return null;
  const pulsesWanted = Math.min(24, Math.max(4, 2 * magnets));
  const start = frames.findLastIndex(({ nowUs, pulses }) => {
    const seen = counted(pulses, last.pulses);
    return counted(nowUs, last.nowUs) >= shortestRunUs && (seen === 0 || seen > pulsesWanted);
  });
  return start < 0 ? null : frames.slice(start);
}

function currentIsSteady(frames: Frame[]): boolean {
  const counts = meanCounts(frames);
  const allowed = currentBlock.share * counts + currentBlock.counts;
  return frames
    .slice(currentBlock.frames - 1)
    .every((_, at) => Math.abs(meanCounts(frames.slice(at, at + currentBlock.frames)) - counts) <= allowed);
}

function pulseRate(from: Frame, to: Frame): number {
  return (1e6 * counted(from.pulses, to.pulses)) / Math.max(1, counted(from.edgeUs, to.edgeUs));
}

/** How many pulses each interval had beyond what the one before it foretold, where that is more than spacing explains. */
function jumps(edges: Frame[]): number[] {
  return edges.flatMap((edge, index) => {
    const [before, last] = [edges[index - 2], edges[index - 1]];
    if (!before || !last) return [];
    const pulses = counted(last.pulses, edge.pulses);
    const jump = pulses - (pulseRate(before, last) * counted(last.edgeUs, edge.edgeUs)) / 1e6;
    return Math.abs(jump) > largestJump + 0.02 * pulses ? [jump] : [];
  });
}

function steadyPulseRate(frames: Frame[], magnets: number): number | Unsteadiness {
  const edges = frames.filter((frame, index) => index > 0 && frame.pulses !== frames[index - 1]?.pulses);
  const [first, middle, last] = [edges[0], edges[edges.length >> 1], edges.at(-1)];
  if (!first || !middle || !last) return 0;
  // Running up or coasting down jumps one way only.
  const jumped = jumps(edges);
  if (jumped.some((jump) => jump > 0) && jumped.some((jump) => jump < 0)) return "pulses";

  const pulses = counted(first.pulses, last.pulses);
  const rate = pulseRate(first, last);
  const drift = Math.abs(pulseRate(middle, last) / pulseRate(first, middle) - 1);
  const silentUs = [(frames.at(-1) ?? last).nowUs - last.edgeUs, first.edgeUs - (frames[1] ?? first).nowUs];
  const paused = silentUs.some((us) => ((us | 0) * rate) / 1e6 > 1 + largestJump);
  if (jumped.length > 0 || paused || !(drift <= speedDriftShare + largestJump / pulses)) return "speed";

  // From a magnet to the same magnet, their spacing drops out.
  const wholeTurns = edges
    .slice(0, edges.length >> 1)
    .find((edge) => counted(edge.pulses, last.pulses) % magnets === 0);
  return pulseRate(wholeTurns ?? first, last);
}

/** Measures the end of an unbroken series of frames, or says why that can't be done. A lathe at rest is steady too. */
export function steadyRun(frames: Frame[], magnets: number): Run | Unsteadiness {
  const stretch = latestStretch(frames, magnets);
  if (!stretch) return "brief";
  if (!currentIsSteady(stretch)) return "current";
  const pulsesPerSecond = steadyPulseRate(stretch, magnets);
  if (typeof pulsesPerSecond === "string") return pulsesPerSecond;
  const supplyVolts = stretch.map(supplyMeter()).at(-1);
  return {
    ...(supplyVolts && { supplyVolts }),
    pulsesPerSecond,
    counts: meanCounts(stretch),
    clipped: stretch.some(({ clipped }) => clipped),
  };
}
