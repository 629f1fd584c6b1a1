import { parseMachine } from "../machine/load.js";
import type { Machine } from "../machine/machine.js";

/** ASSUMED: four-pole 400 V motors as catalogues list them, each with a clamp that suits it. */
const motors = [
  { ratedKw: 0.25, ratedRpm: 1350, ratedAmps: 0.8, noLoadAmps: 0.62, clampAmps: 5 },
  { ratedKw: 0.37, ratedRpm: 1370, ratedAmps: 1.1, noLoadAmps: 0.82, clampAmps: 5 },
  { ratedKw: 0.75, ratedRpm: 1395, ratedAmps: 1.9, noLoadAmps: 1.3, clampAmps: 10 },
  { ratedKw: 1.5, ratedRpm: 1420, ratedAmps: 3.5, noLoadAmps: 2.1, clampAmps: 20 },
  { ratedKw: 4, ratedRpm: 1440, ratedAmps: 8.2, noLoadAmps: 4, clampAmps: 30 },
  { ratedKw: 7.5, ratedRpm: 1455, ratedAmps: 14.8, noLoadAmps: 6, clampAmps: 50 },
  { ratedKw: 15, ratedRpm: 1470, ratedAmps: 28.5, noLoadAmps: 10, clampAmps: 100 },
];
/** ASSUMED: each speed, and the share of the motor's power that its gears can carry. */
const speeds = [
  [50, 0.5],
  [100, 0.65],
  [200, 1],
  [400, 1],
  [750, 1],
  [1400, 1],
] as const;
/** A clamp gives 1 V at its rated current, into ten bits over 5 V. */
const voltsPerCount = 5 / 1024;
/** ASSUMED, in counts: above the converter's own noise. */
const noiseFloorCounts = 3;

/** One six-speed lathe with lever switches, in every size of motor from 0.25 to 15 kW. */
export function sizedLathes(): Machine[] {
  return motors.map(({ clampAmps, ...motor }) => {
    const ampsPerCount = clampAmps * voltsPerCount;
    const file = {
      version: 1,
      motor,
      levers: [
        { id: "range", positions: ["low", "high"] },
        { id: "step", positions: [1, 2, 3] },
      ],
      speeds: speeds.map(([rpm, share], index) => ({
        rpm,
        levers: { range: index < 3 ? "low" : "high", step: (index % 3) + 1 },
        limitKw: share * motor.ratedKw,
      })),
      sensors: { ampsPerCount, noiseFloorAmps: noiseFloorCounts * ampsPerCount },
    };
    return parseMachine(JSON.stringify(file, null, 1), `${Math.round(1000 * motor.ratedKw)}-watts.yaml`);
  });
}
