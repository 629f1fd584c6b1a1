import type { Machine } from "../machine/machine.js";
import type { Text } from "../messages/text.js";
import { UserError } from "../messages/user-error.js";
import { offlineAfterMs } from "../monitor/alarms/link-watch.js";
import type { Sample } from "../monitor/sample.js";
import type { Recording } from "../sources/recording/recording.js";
import { Unsettled } from "../sources/recording/recording-options.js";

const samplesKept = 2000;
/** More samples than this at one and the same time mean that the column is not a clock. */
const mostAtOneTime = 20;
const longestStartMs = 100_000;
const turningRpm = 20;
/** A motor at a standstill draws up to some eight times its rated current. */
const mostTimesRated = 20;

type Figures = Pick<Sample, "timeMs" | "rpm" | "amps" | "kw">;

const secondsText = (ms: number) => String(Number((ms / 1000).toPrecision(2)));

/** Loggers are set to 1, 2, 2.5, 4 or 5 of some decimal unit. */
function isRound(stepMs: number): boolean {
  const leading = stepMs / 10 ** Math.floor(Math.log10(stepMs));
  return [1, 2, 2.5, 4, 5, 10].some((round) => Math.abs(leading / round - 1) < 0.01);
}

/** Watches a recording's samples for signs that it is being misread, and then refuses it rather than judge it wrongly. */
export class Plausibility {
  gaps = 0;
  #steps = 0;
  #last: Sample | undefined;
  /** The samples from just before the machine first runs. */
  #opening: Figures[] = [];
  #hasRun = false;
  readonly #recording: Recording;
  readonly #machine: Machine;
  readonly #onChange: boolean;

  constructor(recording: Recording, machine: Machine, onChange: boolean) {
    this.#recording = recording;
    this.#machine = machine;
    this.#onChange = onChange;
  }

  add(sample: Sample): void {
    const stepMs = sample.timeMs - (this.#last ?? sample).timeMs;
    if (stepMs > 0) this.#steps++;
    if (stepMs > offlineAfterMs) this.gaps++;
    this.#last = sample;
    this.#hasRun ||= sample.rpm === null || sample.rpm > turningRpm;
    if (this.#opening.length >= samplesKept) return;
    if (!this.#hasRun) this.#opening = [];
    const { timeMs, rpm, amps, kw } = sample;
    if (this.#opening.push({ timeMs, rpm, amps, kw }) === samplesKept) this.#checkOpening();
  }

  /** Call it after the last sample. */
  check(samples: number): void {
    const { isExport, unitAssumed, stepMs } = this.#recording;
    if (this.#steps === 0 && samples > mostAtOneTime) {
      const trouble = { en: "Every row has the same time.", id: "Semua baris berwaktu sama." };
      throw new Unsettled(
        trouble,
        "columns",
        "Name the column that holds the time with --column time=NAME, or give --rate HZ.",
      );
    }
    this.#checkOpening();
    if (this.#onChange || isExport || this.gaps < 2 || this.gaps <= this.#steps / 2) return;
    const trouble = {
      en: `The rows are about ${secondsText(stepMs)} s apart, and nothing is known of the time between them.`,
      id: `Jarak antarbaris sekitar ${secondsText(stepMs)} detik, dan keadaan di antaranya tidak diketahui.`,
    };
    const otherUnit = unitAssumed ? " If the times are not seconds, give --time-unit." : "";
    throw new Unsettled(trouble, "onChange", `If each value holds until the next, give --on-change.${otherUnit}`);
  }

  #checkOpening(): void {
    if (this.#recording.isExport) return;
    const absurdity = this.#recording.unitAssumed && this.#absurdityOfSeconds();
    if (absurdity) {
      const trouble = {
        en: `The times don't seem to be seconds: ${absurdity.en}.`,
        id: `Waktunya tampaknya bukan dalam detik: ${absurdity.id}.`,
      };
      const slow = this.#recording.stepMs > offlineAfterMs && !this.#onChange;
      const advice = `Give --time-unit s, ms, us, ns or min.${slow ? " If they are seconds, give --on-change too." : ""}`;
      throw new Unsettled(trouble, "timeUnit", advice);
    }
    const { ratedAmps, ratedKw } = this.#machine.motor;
    this.#checkSize("amps", ratedAmps, "A", "current_mA");
    this.#checkSize("kw", ratedKw, "kW", "watts");
  }

  #absurdityOfSeconds(): Text | null {
    const { stepMs, isRegular } = this.#recording;
    const opening = this.#opening;
    const speeds = opening.map(({ rpm }) => rpm ?? 0);
    const [rest, start] = opening;
    const fromRest = rest && start && rest.rpm !== null && rest.rpm <= turningRpm;
    const fullRpm = Math.max(...speeds.slice(1, 12));
    const risingRows = fromRest ? speeds.findIndex((rpm) => rpm >= 0.9 * fullRpm) : 0;
    const isInrush = ({ amps }: Figures) => (amps ?? 0) > 3 * this.#machine.motor.ratedAmps;
    const settledAt = opening.findIndex((sample, index) => index > 0 && !isInrush(sample));
    const settled = opening[settledAt];
    const startMs = fromRest && settled && (settled.rpm ?? 0) > (start.rpm ?? 0) ? settled.timeMs - start.timeMs : 0;
    if (startMs > longestStartMs) {
      return {
        en: `a start would take ${secondsText(startMs)} s`,
        id: `motor perlu ${secondsText(startMs)} detik untuk mulai berputar`,
      };
    }
    const isSlowClimb =
      isRegular &&
      stepMs >= 10_000 &&
      risingRows > 3 &&
      speeds.slice(1, risingRows).every((rpm, index) => rpm > (speeds[index] ?? 0));
    if ((isRegular && stepMs >= 90_000) || isSlowClimb) {
      return {
        en: `the rows would be ${secondsText(stepMs)} s apart`,
        id: `jarak antarbaris menjadi ${secondsText(stepMs)} detik`,
      };
    }
    if (!fromRest || risingRows !== 1 || fullRpm < 100 || stepMs > 50 || opening.length < 10) return null;
    const spanMs = (opening.at(-1)?.timeMs ?? 0) - rest.timeMs;
    if (isRound(spanMs / (opening.length - 1)) && spanMs > 2000) return null;
    const [rpm, seconds] = [Math.round(fullRpm), secondsText(start.timeMs - rest.timeMs)];
    return {
      en: `the spindle would reach ${rpm} rpm in ${seconds} s`,
      id: `spindel mencapai ${rpm} rpm dalam ${seconds} detik`,
    };
  }

  #checkSize(name: "amps" | "kw", rated: number, unit: string, heading: string): void {
    const running = this.#opening
      .filter(({ rpm }) => rpm === null || rpm > turningRpm)
      .map((sample) => sample[name] ?? 0);
    const drawn = running.filter((value) => value > 0).sort((a, b) => a - b);
    const usual = drawn[Math.floor(0.75 * drawn.length)] ?? 0;
    if (drawn.length < 3 || usual <= mostTimesRated * rated) return;
    throw new UserError({
      en: `The recording shows ${Math.round(usual)} ${unit} for a motor of ${rated} ${unit}. If that is a thousand times too much, head the column "${heading}"; or check the machine.`,
      id: `Rekaman menunjukkan ${Math.round(usual)} ${unit} untuk motor ${rated} ${unit}. Jika itu seribu kali terlalu besar, beri kolomnya judul "${heading}"; atau periksa pilihan mesin.`,
    });
  }
}
