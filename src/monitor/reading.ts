import type { Reading } from "./events.js";
import type { RuleInput } from "./rules/rule.js";

function rounded(value: number, scale: number): number {
  return Math.round(value * scale) / scale;
}

/** The load is told from a few percent of the speed, and a stored reading must be fine enough to tell it again. */
export function storedRpm(rpm: number): number {
  return rounded(rpm, rpm < 100 ? 1000 : rpm < 1000 ? 100 : 10);
}

/** ASSUMED: a clutch that is thrown out slows the spindle as a cut does, until the current has denied it for this long. */
const declutchSeconds = 0.5;

function stateOf({ machine, run, load, health, rpm }: RuleInput, loadIsKnown: boolean): Reading["state"] {
  if (run.phase === "slipping" || run.phase === "jammed") return "stalled";
  // A spindle that holds its speed with no current is not coasting.
  const holds =
    health.load === "in doubt" && run.speed.steadySeconds > 1 + run.speed.lagSeconds && run.phaseSeconds > 1;
  if (!loadIsKnown || holds) return run.isTurning(rpm) ? "running" : "stopped";
  if (run.isTransient) return "starting";
  if (run.driven) return load.cutting && (!machine.clutch || load.cutSeconds > declutchSeconds) ? "cutting" : "idle";
  return run.turning ? "coasting" : "stopped";
}

/** What is shown and stored of one sample. A failed sensor's zero would read as "all is well", so it is left blank. */
export function readingOf(input: RuleInput, at: number): Reading {
  const { machine, sample, load, gearing, run, health } = input;
  const { expectedRpm, tolerance } = gearing;
  const loadIsKnown = health.load === "sound" || health.load === "in doubt";
  const state = stateOf(input, loadIsKnown);
  const rpm = health.speed === "lost" ? null : sample.rpm;
  const amps = loadIsKnown && state !== "running" ? sample.amps : null;
  const powerKw = health.load === "sound" && state !== "stalled" ? load.powerKw : null;
  const torqueNm = powerKw === null || rpm === null ? null : run.turning ? (powerKw * 30_000) / (Math.PI * rpm) : 0;
  const reading: Reading = {
    at,
    state,
    rpm: rpm && storedRpm(rpm),
    amps: amps && rounded(amps < machine.sensors.noiseFloorAmps ? 0 : amps, amps < 3 ? 1000 : 100),
    clipped: sample.clipped,
    levers: sample.levers,
    gear: gearing.gear?.id ?? null,
    powerKw: powerKw && rounded(powerKw, 1000),
    torqueNm: torqueNm && rounded(torqueNm, 10),
    loadPercent: powerKw && rounded((100 * powerKw) / load.limit.limitKw, 10),
    expectedRpm:
      expectedRpm === null
        ? null
        : { low: rounded(expectedRpm * (1 - tolerance), 10), high: rounded(expectedRpm * (1 + tolerance), 10) },
    motorHeatPercent: loadIsKnown ? rounded(input.heatPercent, 10) : null,
  };
  if (powerKw) reading.powerDoubtKw = rounded(load.doubtKw, 1000);
  if (powerKw && load.rough) reading.rough = true;
  if (powerKw && run.hasDial) reading.limitKw = rounded(load.limit.limitKw, 1000);
  if (load.voltage !== null) reading.mainsPercent = rounded(100 * load.voltage, 10);
  return reading;
}
