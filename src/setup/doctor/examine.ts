import { setTimeout as sleep } from "node:timers/promises";
import { clock } from "../../clock/clock.js";
import type { Machine } from "../../machine/machine.js";
import { machineWarnings } from "../../machine/warnings.js";
import { connecting, noBoard, otherFirmware, silent } from "../../sources/serial/link-problems.js";
import { listPorts } from "../../sources/serial/ports.js";
import type { Board, Frame, LinkStatus } from "../../sources/source.js";
import { follows } from "../measure/sensor-tap.js";
import { diagnoseSensors } from "./diagnose-sensors.js";
import { fault, note, type Opinion, ok, type Verdict } from "./verdict.js";

const framesPerSecond = 10;
/** The link listens to each device for five seconds before it tries the next. */
const eachDeviceMs = 6000;
const fewestFrames = 10;

/** What came from the board. `frames` is the longest unbroken series. */
interface Listening {
  frames: Frame[];
  total: number;
  /** As it was when the first frame came. */
  first: LinkStatus | null;
}

async function until(done: () => boolean, withinMs: number): Promise<void> {
  const deadlineMs = clock.monotonicMs() + withinMs;
  while (!done() && clock.monotonicMs() < deadlineMs) await sleep(50);
}

async function listen(board: Board, seconds: number): Promise<Listening> {
  const heard: Listening = { frames: [], total: 0, first: null };
  const wanted = seconds * framesPerSecond;
  let series: Frame[] = [];
  const stopListening = board.onFrame((frame) => {
    if (heard.total >= wanted) return;
    const previous = series.at(-1);
    if (previous && !follows(previous, frame)) series = [];
    if (series.push(frame) > heard.frames.length) heard.frames = series;
    heard.first ??= board.status();
    heard.total++;
  });
  const devices = board.status().port ? 1 : (await listPorts().catch(() => [])).filter((d) => d.arduinoLike).length;
  const givenUp = (): boolean => {
    const { problem } = board.status();
    return problem === noBoard || (devices <= 1 && problem !== null && problem !== connecting);
  };
  await until(() => heard.total > 0 || givenUp(), 2 * Math.max(1, devices) * eachDeviceMs);
  if (heard.total > 0) await until(() => heard.total >= wanted, 1000 * (seconds + 3));
  stopListening();
  return heard;
}

const subjects = {
  port: { en: "Port", id: "Port" },
  firmware: { en: "Firmware", id: "Firmware" },
  line: { en: "Line", id: "Jalur data" },
};

/** A port that opens and gives no readings is the firmware's fault. */
function unheard({ port, problem }: LinkStatus): Verdict[] {
  const words = problem ?? connecting;
  const opened = port !== null && [silent(port).en, otherFirmware(port).en].includes(words.en);
  if (!opened) return [{ subject: subjects.port, ...fault(words) }];
  return [
    { subject: subjects.port, ...ok({ en: `${port} opens.`, id: `${port} dapat dibuka.` }) },
    { subject: subjects.firmware, ...fault(words) },
  ];
}

/** The link's counts run from its opening, which in a service may be weeks before. */
function lineOpinion(total: number, before: LinkStatus, after: LinkStatus, seconds: number): Opinion {
  const since = (count: "lostLines" | "badLines" | "resets"): number => after[count] - before[count];
  const [lostLines, badLines, resets] = [since("lostLines"), since("badLines"), since("resets")];
  const counts = {
    en: `${total} readings came, ${lostLines} were lost, and ${badLines} lines were damaged.`,
    id: `${total} data diterima, ${lostLines} hilang, dan ${badLines} baris rusak.`,
  };
  if (resets > 0) {
    return fault({
      en: `The board restarted ${resets === 1 ? "once" : `${resets} times`}. Its supply dips, or the motor disturbs it: use a short cable straight to the computer, away from the motor's wiring.`,
      id: `Arduino mulai ulang ${resets} kali. Dayanya turun, atau terganggu motor: pakai kabel pendek langsung ke komputer, jauh dari kabel motor.`,
    });
  }
  if (after.problem) return fault(counts, after.problem);
  if (total < 0.9 * seconds * framesPerSecond || Math.max(lostLines, badLines) > Math.max(1, 0.02 * total)) {
    return fault(counts, {
      en: "Use a short, shielded USB cable, and keep it away from the motor's wiring.",
      id: "Pakai kabel USB pendek yang berpelindung, dan jauhkan dari kabel motor.",
    });
  }
  if (lostLines + badLines > 0) return note(counts, { en: "So few do no harm.", id: "Sesedikit itu tidak masalah." });
  return ok({
    en: `${total} readings came, and none was lost or damaged.`,
    id: `${total} data diterima, tanpa ada yang hilang atau rusak.`,
  });
}

function firmwareOpinion(firmware: string | null): Opinion {
  const version = firmware
    ? { en: `version ${firmware}`, id: `versi ${firmware}` }
    : { en: "already running, so it did not give its version", id: "sudah berjalan, jadi tidak menyebut versinya" };
  return ok({ en: `lathe-monitor's own, ${version.en}.`, id: `Milik lathe-monitor, ${version.id}.` });
}

const answers = (port: string | null): Verdict => ({
  subject: subjects.port,
  ...ok({ en: `The board answers${port ? ` on ${port}` : ""}.`, id: `Arduino menjawab${port ? ` di ${port}` : ""}.` }),
});

/** Listens to a board for so many seconds of readings, and judges its port, firmware, line and sensors. */
export async function examine(board: Board, machine: Machine | null, seconds: number): Promise<Verdict[]> {
  const before = { ...board.status() };
  const heard = await listen(board, seconds);
  const status = board.status();
  if (!heard.first) return unheard(status);
  return [
    answers(heard.first.port),
    {
      subject: subjects.firmware,
      ...(status.outdated ? note(status.outdated) : firmwareOpinion(heard.first.firmware)),
    },
    { subject: subjects.line, ...lineOpinion(heard.total, before, status, seconds) },
    ...(heard.frames.length >= fewestFrames ? diagnoseSensors(heard.frames, machine) : []),
  ];
}

/** A Firmata board sends no raw readings, so only its link can be judged. */
export function examineFirmata(status: LinkStatus): Verdict[] {
  if (!status.connected) return [{ subject: subjects.port, ...fault(status.problem ?? connecting) }];
  const words = {
    en: "Firmata, whose sensors cannot be tested here.",
    id: "Firmata, yang sensornya tidak dapat diuji di sini.",
  };
  return [answers(status.port), { subject: subjects.firmware, ...note(words) }];
}

export function examineFile(machine: Machine | null): Verdict[] {
  const subject = { en: "Machine file", id: "File mesin" };
  return (machine ? machineWarnings(machine) : []).map((warning) => ({ subject, ...note(warning) }));
}
