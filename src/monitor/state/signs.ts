import type { Motor } from "../../design/model.js";
import type { Sample } from "../sample.js";
import type { Gearing } from "./gearing.js";

/** What the run state is told with each sample. The load and the gearing are as the sample before left them. */
export interface Signs {
  sample: Sample;
  /** Null where there is no speed, or the sensor is known to have failed. */
  rpm: number | null;
  amps: number;
  seconds: number;
  motor: Motor;
  load: Readonly<{ cutting: boolean; torque: number; instantSlip: number }>;
  gearing: Readonly<Gearing>;
}
