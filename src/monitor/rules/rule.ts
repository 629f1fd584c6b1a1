import type { Motor } from "../../design/model.js";
import type { AlarmId, AlarmSettings, Machine } from "../../machine/machine.js";
import type { Text } from "../../messages/text.js";
import type { Severity } from "../events.js";
import type { Load } from "../load/load.js";
import type { Sample } from "../sample.js";
import type { SensorHealth } from "../sensors/health.js";
import type { Sense } from "../sensors/senses.js";
import type { Gearing } from "../state/gearing.js";
import type { RunState } from "../state/run-state.js";

/** What a rule may look at. */
export interface RuleInput {
  machine: Machine;
  sample: Sample;
  health: Readonly<SensorHealth>;
  /** The sample's speed; 0 where it has none. */
  rpm: number;
  /** Since the sample before; 0 for the first, and after a gap. */
  seconds: number;
  /** The sample's current, or the one that its reported load or power stands for. */
  amps: number;
  run: Readonly<RunState>;
  load: Readonly<Load>;
  gearing: Readonly<Gearing>;
  /** The plate that holds in this gear. */
  motor: Motor;
  heatPercent: number;
  jobTopRpm: number | null;
}

export interface Finding {
  severity: Severity;
  /** For how long a quicker sign has shown what is only now confirmed. It counts towards the on-delay. */
  seconds?: number;
  /** What was measured, what was expected and what to do. Called only when an alarm is raised or gets worse. */
  text(input: RuleInput): Text;
}

/** "unknown" means that this sample is no evidence either way, so the alarm stays as it is. */
export type Verdict = Finding | "normal" | "unknown";

/** `deadband` is the share by which to move the limit inward: 0 until the alarm is active. */
export type Judge = (input: RuleInput, deadband: number) => Verdict;

export interface Rule {
  id: AlarmId;
  defaults: Omit<AlarmSettings, "enabled">;
  /** Alarms that explain this one: while any of them is active, this one is not raised. */
  explainedBy?: AlarmId[];
  /** What must be measured soundly for the rule to be judged. Without it, the alarm is held. */
  needs: Sense[];
  /** A fault of the running lathe, which any sound sensor shows to be over by showing the lathe at rest. */
  endsAtRest?: true;
  /** Adds to the on-delay the time between a slow source's readings, so that one reading alone raises nothing. */
  waitsForLoad?: true;
  /** Adds to the on-delay the time that a slow shaft takes to show its speed. */
  waitsForSpeed?: true;
  /** Makes the judge for one machine, which may remember earlier samples. */
  create(): Judge;
}

/** A message in both languages; the Indonesian gets decimal commas. */
export function worded(en: string, id: string): Text {
  return { en, id: id.replace(/(?<=\d)\.(?=\d)/g, ",") };
}

/** Whole numbers, except for shafts so slow that the tenths matter. */
export function rpmText(rpm: number): string {
  return `${Number(rpm.toFixed(rpm < 30 ? 1 : 0))} rpm`;
}

/** Two figures or so, which is all that a current clamp can tell. */
export function figure(value: number): string {
  return value.toFixed(value < 2 ? 2 : value < 20 ? 1 : 0);
}
