import type { ComponentType } from "preact";
import { setupLabels } from "../../../src/messages/labels/setup.js";
import type { Text } from "../../../src/messages/text.js";
import type { SetupStart } from "../../../src/server/api.js";
import type { Outcome } from "../../../src/setup/wizard/review.js";
import type { Answers } from "./answers.js";
import { CorrectionsStep } from "./corrections-step.js";
import { CurrentStep } from "./current-step.js";
import { GearsStep } from "./gears-step.js";
import { LeversStep } from "./levers-step.js";
import { LinkStep } from "./link/link-step.js";
import { MotorStep } from "./motor-step.js";
import { SaveStep } from "./save-step.js";
import { SensorsStep } from "./sensors-step.js";
import { SpeedsStep } from "./speeds-step.js";
import type { MeasuringProps, OwnProps, TypingProps } from "./step.js";

export type StepEntry = {
  id: Answers["step"];
  name: Text;
  title: Text;
  /** For a step that can be skipped: whether anything has been measured in it. */
  begun?(answers: Answers): boolean;
} & (
  | { Typing: ComponentType<TypingProps> }
  | { Measuring: ComponentType<MeasuringProps> }
  | { Own: ComponentType<OwnProps> }
);

const steps: StepEntry[] = [
  {
    id: "link",
    name: { en: "Connection", id: "Sambungan" },
    title: { en: "What does this lathe have?", id: "Apa yang terpasang pada mesin ini?" },
    Own: LinkStep,
  },
  {
    id: "motor",
    name: { en: "Motor", id: "Motor" },
    title: setupLabels.motor,
    Typing: MotorStep,
  },
  {
    id: "speeds",
    name: setupLabels.speeds,
    title: setupLabels.plate,
    Typing: SpeedsStep,
  },
  {
    id: "sensors",
    name: { en: "Sensors", id: "Sensor" },
    title: { en: "Magnets and clamp", id: "Magnet dan klem arus" },
    Measuring: SensorsStep,
  },
  {
    id: "levers",
    name: { en: "Levers", id: "Tuas" },
    title: { en: "Learn the levers", id: "Kenali posisi tuas" },
    begun: ({ leverReadings }) => leverReadings.flat().some((reading) => reading !== null),
    Measuring: LeversStep,
  },
  {
    id: "current",
    name: { en: "Current", id: "Arus" },
    title: { en: "Run the motor with no load", id: "Jalankan motor tanpa beban" },
    begun: ({ noLoad }) => noLoad !== undefined,
    Measuring: CurrentStep,
  },
  {
    id: "gears",
    name: { en: "Gears", id: "Gigi" },
    title: { en: "Run each gear", id: "Jalankan tiap gigi" },
    begun: ({ runs }) => Object.keys(runs).length > 0,
    Measuring: GearsStep,
  },
  {
    id: "save",
    name: { en: "Save", id: "Simpan" },
    title: { en: "Check and save", id: "Periksa dan simpan" },
    Measuring: SaveStep,
  },
];

/** The steps that this machine needs. */
export function stepsFor(answers: Answers, outcome: Outcome | null, isNew: boolean, fitted: SetupStart): StepEntry[] {
  const geared = isNew ? answers.kind !== "variable" : outcome?.kind !== "variable";
  const sensed = isNew ? answers.leverCount > 0 : outcome?.levers.length !== 0;
  const needless = [
    fitted.boardIsGiven && "link",
    !fitted.measurable && "sensors",
    !(fitted.measurable && geared && sensed) && "levers",
    !fitted.clamp && "current",
    !(fitted.clamp && geared) && "gears",
  ];
  return steps
    .filter(({ id }) => !needless.includes(id))
    .map((step) => (step.id === "speeds" && !isNew ? { ...step, Typing: CorrectionsStep } : step));
}
