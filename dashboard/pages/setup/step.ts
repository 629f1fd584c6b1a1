import type { ComponentChildren } from "preact";
import type { RawSensors } from "../../../src/setup/measure/sensor-tap.js";
import type { Outcome } from "../../../src/setup/wizard/review.js";
import type { Typed } from "../../../src/setup/wizard/typed.js";
import type { Answer, Answers } from "./answers.js";
import type { Fitted } from "./draft.js";

/** For the steps that take what is typed. */
export interface TypingProps extends Fitted {
  answers: Answers;
  answer: Answer;
  /** What the machine's file says; null for a new machine. */
  typed: Typed | null;
  /** What is wrong in this step, for the step to place. */
  findings: ComponentChildren;
}

/** For a step that keeps its own settings, and puts them in force itself. */
export interface OwnProps {
  machineId: string | null;
  /** Asks again what is fitted to the lathe. */
  reload(): void;
  next(): void;
}

/** For the steps that measure, which come once the plates describe a machine. */
export interface MeasuringProps extends TypingProps {
  outcome: Outcome;
  /** Null while the board is not heard. */
  sensors: RawSensors | null;
}
