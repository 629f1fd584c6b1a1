import { clock } from "../../clock/clock.js";
import { listeners } from "../listeners.js";
import { oldFirmware, otherFirmware, otherProtocol, sameReading, silent } from "../serial/link-problems.js";
import type { PortChoice } from "../serial/port-finder.js";
import { type Connection, type Conversation, keepConnected } from "../serial/serial-link.js";
import type { BeaconLevel, Board, Frame } from "../source.js";
import { frameClock } from "./frame-clock.js";
import { baudRate, encodeBeacon, extrasRequest, type LineCounts, lineDecoder, protocolVersion } from "./wire.js";

const beaconEveryMs = 1000;
/** Long enough for a request for extras to be lost and made again. */
const mostPlainFrames = 30;
/** ASSUMED: more copies in a row than an adapter that doubles a line would make. */
const mostCopies = 3;
/** Longer than it takes to close a port and open it again. */
const copiesCountMs = 1000;

/** A board with our firmware on a serial port. It is written to only after it has sent a valid frame. */
export function openBoard(choice: PortChoice = {}): Board {
  const frames = listeners<[Frame, number]>();
  const counts: LineCounts = { lostLines: 0, badLines: 0, resets: 0 };
  const date = frameClock();
  let firmware: string | null = null;
  /** Frames in a row that came without extras. */
  let plainFrames = 0;
  /** The board's clock never stands, so a frame with the time of the last is a copy of it, and no reading. */
  let last = { nowUs: Number.NaN, path: "", copies: 0, copiedMs: 0 };
  let beacon: BeaconLevel = 0;
  let sendBeacon: (() => void) | null = null;

  function begin({ path, write, heard }: Connection): Conversation {
    const decoder = lineDecoder(counts);
    let protocol = protocolVersion;
    let bytesSeen = false;
    let beaconTimer: NodeJS.Timeout | undefined;
    firmware = null;
    plainFrames = 0;

    return {
      receive(bytes) {
        const arrivedMs = clock.monotonicMs();
        const messages = decoder.push(bytes);
        const newest = messages.findLast((message) => message.type === "frame")?.frame;
        bytesSeen = true;
        for (const message of messages) {
          if (message.type === "hello") ({ protocol, version: firmware } = message);
          if (message.type !== "frame" || !newest) continue;
          if (message.frame.nowUs === last.nowUs) {
            last = { ...last, copies: last.copies + 1, copiedMs: arrivedMs };
            continue;
          }
          last = { nowUs: message.frame.nowUs, path, copies: 0, copiedMs: 0 };
          heard();
          plainFrames = message.frame.extras ? 0 : plainFrames + 1;
          if (!sendBeacon) {
            sendBeacon = () => write(Buffer.from(extrasRequest + encodeBeacon(beacon)));
            beaconTimer = setInterval(sendBeacon, beaconEveryMs);
            sendBeacon();
          }
          frames.emit(message.frame, date(message.frame, newest, arrivedMs));
        }
      },
      diagnose() {
        if (protocol !== protocolVersion) return otherProtocol(path, protocol);
        return bytesSeen ? otherFirmware(path) : silent(path);
      },
      end() {
        clearInterval(beaconTimer);
        sendBeacon = null;
      },
    };
  }

  const link = keepConnected(choice, { baudRate, firstReadingMs: 5000 }, begin);
  const repeats = (): boolean => last.copies > mostCopies && clock.monotonicMs() - last.copiedMs < copiesCountMs;
  return {
    onFrame: frames.add,
    status: () => ({
      ...link.status(),
      firmware,
      ...counts,
      ...(plainFrames > mostPlainFrames && { outdated: oldFirmware }),
      ...(repeats() && { connected: false, problem: sameReading(last.path), repeats: true }),
    }),
    setBeacon(level) {
      if (level === beacon) return;
      beacon = level;
      sendBeacon?.();
    },
    close: link.close,
  };
}
