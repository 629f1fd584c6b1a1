// A lathe that is not built in: what its plates say, and how it really is.
import { onTestFinished } from "vitest";
import { stringify } from "yaml";
import { parseMachine } from "../../src/machine/load.js";
import type { Machine } from "../../src/machine/machine.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import { encodeFrame, encodeHello } from "../../src/sources/board/wire.js";
import type { Frame } from "../../src/sources/source.js";
import { openPty } from "../rig/pty.js";

export const motorPlate = { ratedKw: 3.73, ratedRpm: 1730, ratedAmps: 7.4, mainsHz: 60 } as const;
export const levers = [
  { id: "Range", positions: ["low", "mid", "high"], readings: [770, 268, 498] },
  { id: "Step", positions: ["1", "2", "3", "4"], readings: [95, 322, 560, 842] },
];
export const plateSpeeds = [45, 65, 90, 125, 180, 250, 350, 490, 690, 960, 1350, 1900];
const percentOff = [3, -4, 2, -3, 4, -2, -5, 3, -3, 2, -4, 1];
export const trueSpeeds = plateSpeeds.map((rpm, at) => Math.round(rpm * (100 + percentOff[at])) / 100);
export const settingOf = (gear: number) => [Math.floor(gear / 4), gear % 4];

/** Its clamp is marked 30 A and reads 6 % low, and its spindle has three magnets. */
export const trueLathe = parseMachine(
  stringify({
    version: 1,
    motor: { ratedKw: 3.73, ratedRpm: 1730, ratedAmps: 7.4, noLoadAmps: 3.1 },
    sensors: { magnets: 3, ampsPerCount: 0.1558 },
    levers,
    speeds: trueSpeeds.map((rpm, gear) => ({
      rpm,
      levers: Object.fromEntries(settingOf(gear).map((at, lever) => [levers[lever].id, levers[lever].positions[at]])),
    })),
  }),
  "true.yaml",
);

/** The speed at which a gear of a simulated machine runs free: the motor does not slip, and the belt creeps 0.4 %. */
export function freeRpm({ gears, motor }: Machine, gear: number) {
  return (0.996 * gears[gear].designRpm * motor.synchronousRpm) / motor.ratedRpm;
}

export function latheAtRest(machine: Machine, seed = 1) {
  const lathe = new SimulatedLathe(machine, seed);
  Object.assign(lathe.instructions, { automatic: false, running: false });
  return lathe;
}

export function framesOf(lathe: SimulatedLathe, seconds: number) {
  return Array.from({ length: 10 * seconds }, () => lathe.step()).filter((frame) => frame !== null);
}

/** The frames of shifting to a gear, starting, and running free. */
export function runningFree(machine: Machine, gear: number, seconds = 15, seed = 1) {
  const lathe = latheAtRest(machine, seed);
  Object.assign(lathe.instructions, { gear: machine.gears[gear]?.id ?? null, running: true });
  return framesOf(lathe, seconds);
}

/** Plays a simulated lathe down a pty. `pace` is its speed against real time, and `tamper` spoils its sensors. */
export async function playLathe(machine: Machine, pace = 10) {
  const pty = await openPty();
  const lathe = latheAtRest(machine);
  const player = {
    pty,
    instructions: lathe.instructions,
    pace,
    seconds: 0,
    tamper: (frame: Frame) => frame,
    engage(gear: number, running: boolean) {
      Object.assign(lathe.instructions, { gear: machine.gears[gear].id, running });
    },
  };
  void pty.write(encodeHello("1.0.0"));
  const timer = setInterval(() => {
    const frames = framesOf(lathe, player.pace / 10);
    player.seconds += player.pace / 10;
    void pty.write(frames.map((frame) => encodeFrame(player.tamper(frame))).join(""));
  }, 100);
  onTestFinished(() => clearInterval(timer));
  return player;
}
