// What a machinist does at a lathe, as the torque that the tool takes. Every figure here is ASSUMED.
import type { Chance } from "./chance.js";

/** Work that meets the tool only at its corners. */
export interface Corners {
  perRevolution: number;
  /** The share of a revolution for which the tool is in the metal. */
  engaged: number;
}

/** The tool's time in the work, and the pause after it. */
export interface Pass {
  operation: string;
  seconds: number;
  pauseSeconds: number;
  corners?: Corners;
  /**
   * The mean torque at a time since the tool's entry. `spare` is what the gear's limit leaves after the drag. Both are
   * shares of the motor's rated torque.
   */
  torqueAt(seconds: number, spare: number): number;
}

type Range = readonly [low: number, high: number];
type Shape = Omit<Pass, "operation" | "pauseSeconds">;
/** `depth` is the greatest torque, as a share of the spare. */
type Operation = (chance: Chance, depth: number) => Shape[];

const depths = { usual: [0.25, 0.85], tooHeavy: [1.2, 1.45] } as const;
const lengthSeconds = {
  short: [6, 25],
  long: [30, 240],
  taper: [40, 150],
  facing: [15, 50],
  finishing: [25, 150],
  peck: [5, 12],
  parting: [15, 60],
  squareBar: [15, 45],
} as const;
const pauseSeconds = { betweenPecks: [2, 4], afterOperation: [3, 25] } as const;
/** From the first touch to the full cut: at once against a shoulder, slowly up a chamfer or a drill's point. */
const entrySeconds = { turning: [0.1, 2], drilling: [1, 2.5] } as const;
/** The share by which the torque swells and ebbs, and how slowly. */
const swells = { hardness: { share: 0.08, seconds: [20, 90] }, handFeed: { share: 0.2, seconds: [1.5, 4] } } as const;
/** The torque at a pass's light end, over that at its heavy end. */
const lightEnd = { taper: [0.1, 0.5], facing: [0.05, 0.3], parting: [0.1, 0.4], peck: [0.7, 0.9] } as const;
/** A finishing cut is as light in any gear: a share of the motor's rated torque. */
const finishingTorque: Range = [0.08, 0.18];
const pecks: Range = [2, 7];
const squareBar = { corners: 4, engaged: [0.35, 0.75] } as const;

/** A pass whose share of the spare torque goes evenly from one figure to another. */
function slope(chance: Chance, length: Range, from: number, to: number, entry: Range = entrySeconds.turning): Shape {
  const [seconds, entering] = [chance.between(...length), chance.between(...entry)];
  return {
    seconds,
    torqueAt: (at, spare) => spare * Math.min(1, at / entering) * (from + ((to - from) * at) / seconds),
  };
}

function swelling(chance: Chance, by: { share: number; seconds: Range }, shape: Shape): Shape {
  const period = chance.between(...by.seconds);
  const ebb = (at: number): number => by.share * Math.sin((Math.PI * at) / period) ** 2;
  return { ...shape, torqueAt: (at, spare) => shape.torqueAt(at, spare) * (1 - ebb(at)) };
}

// At a fixed speed and feed, the torque goes with the diameter and the depth of cut.
const operations: Record<string, Operation> = {
  "short pass": (chance, depth) => [
    { seconds: chance.between(...lengthSeconds.short), torqueAt: (_, spare) => spare * depth },
  ],
  "long pass": (chance, depth) => [swelling(chance, swells.hardness, slope(chance, lengthSeconds.long, depth, depth))],
  taper(chance, depth) {
    const light = depth * chance.between(...lightEnd.taper);
    const [from, to] = chance.happens(0.5) ? [light, depth] : [depth, light];
    return [slope(chance, lengthSeconds.taper, from, to)];
  },
  "facing inwards": (chance, depth) => [
    slope(chance, lengthSeconds.facing, depth, depth * chance.between(...lightEnd.facing)),
  ],
  "facing outwards": (chance, depth) => [
    slope(chance, lengthSeconds.facing, depth * chance.between(...lightEnd.facing), depth),
  ],
  finishing(chance) {
    const [torque, shape] = [chance.between(...finishingTorque), slope(chance, lengthSeconds.finishing, 1, 1)];
    return [{ ...shape, torqueAt: (at, spare) => shape.torqueAt(at, Math.min(torque, depths.usual[1] * spare)) }];
  },
  // Chips pack the flutes during each peck.
  drilling: (chance, depth) =>
    Array.from({ length: chance.between(...pecks) }, () =>
      slope(chance, lengthSeconds.peck, depth * chance.between(...lightEnd.peck), depth, entrySeconds.drilling),
    ),
  parting(chance, depth) {
    const plunge = slope(chance, lengthSeconds.parting, depth, depth * chance.between(...lightEnd.parting));
    return [swelling(chance, swells.handFeed, plunge)];
  },
  // Its peaks are the mean over the engaged share. A machinist goes by the blows, so takes less than of round bar.
  "square bar"(chance, depth) {
    const corners = { perRevolution: squareBar.corners, engaged: chance.between(...squareBar.engaged) };
    const mean = depth * Math.sqrt(corners.engaged);
    return [{ ...slope(chance, lengthSeconds.squareBar, mean, mean), corners }];
  },
};

export const operationNames = Object.keys(operations);

/** The passes of an operation chosen by chance. */
export function anyOperation(chance: Chance, tooHeavy: boolean): Pass[] {
  const operation = chance.pick(operationNames) ?? "";
  const range: Range = tooHeavy ? depths.tooHeavy : depths.usual;
  const depth = chance.between(...range);
  return (operations[operation]?.(chance, depth) ?? []).map((shape, index, { length }) => {
    const pause: Range = index < length - 1 ? pauseSeconds.betweenPecks : pauseSeconds.afterOperation;
    return { ...shape, operation, pauseSeconds: chance.between(...pause) };
  });
}

/** The torque over its mean, while the spindle turns on from one angle by another. Both are in revolutions. */
export function bite({ perRevolution, engaged }: Corners, from: number, by: number): number {
  const cutUpTo = (corners: number): number => Math.floor(corners) + Math.min(1, (corners % 1) / engaged);
  if (by <= 0) return 1;
  return (cutUpTo(perRevolution * (from + by)) - cutUpTo(perRevolution * from)) / (perRevolution * by);
}
