import { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import { clock } from "../../clock/clock.js";
import type { Machine } from "../../machine/machine.js";
import type { Text } from "../../messages/text.js";
import { UserError } from "../../messages/user-error.js";
import type { Sample } from "../../monitor/sample.js";
import { listeners } from "../listeners.js";
import { missingPin, noFirmata } from "../serial/link-problems.js";
import type { PortChoice } from "../serial/port-finder.js";
import { type Connection, type Conversation, keepConnected } from "../serial/serial-link.js";
import type { BeaconLevel, Source } from "../source.js";
import { type PinReadings, reportEveryMs, signalFilter, wiredPins } from "./firmata-signals.js";
import five from "./five.js";

/** What is used of firmata-io, which comes with no types. */
interface FirmataIo extends EventEmitter {
  MODES: { INPUT: number; OUTPUT: number; PULLUP: number };
  pins: { supportedModes: number[] }[];
  analogPins: number[];
  firmware: { name?: string; version?: { major: number; minor: number } };
  buffer: number[];
  reportVersionTimeoutId: NodeJS.Timeout;
}
const { Firmata }: { Firmata: new (transport: EventEmitter, options: object) => FirmataIo } = createRequire(
  import.meta.url,
)("firmata-io");

/** StandardFirmata blinks its version for some seconds before it answers. */
const protocol = { baudRate: 57_600, firstReadingMs: 10_000 };
/** A board that was not reset by the opening of its port is asked who it is this often, until it answers. */
const askEveryMs = 2500;
/** Report version, and query firmware. */
const whoAreYou = Buffer.of(0xf9, 0xf0, 0x79, 0xf7);
const longestMessageBytes = 4096;
const sampleEveryMs = 100;
const flashMs = 200;

/** A board with stock StandardFirmata and analog transducers. Loading johnny-five is slow: import this only to use it. */
export function openFirmata({ machine, ...choice }: PortChoice & { machine: Machine }): Source {
  const wiring = machine.sensors.firmata;
  if (!wiring) {
    throw new UserError(
      `The machine file of ${machine.id} does not say what is wired to the Firmata board. ` +
        "Add sensors.firmata, with a pin and a scale for rpm and for amps (see docs/reference/firmata.md).",
    );
  }
  const { analog, switches } = wiredPins(wiring);
  const outputs = wiring.beaconPin === undefined ? [] : [wiring.beaconPin];
  const samples = listeners<[Sample]>();
  let beacon: BeaconLevel = 0;
  let firmware: string | null = null;
  // johnny-five keeps every Board for ever, so there is one, and it is given a fresh io for each connection.
  let board: five.Board | undefined;

  const begin = ({ path, write, heard }: Connection): Conversation => {
    const transport = Object.assign(new EventEmitter(), {
      write(data: Buffer, done?: () => void) {
        if (choice.port || io.firmware.name) write(data);
        done?.();
      },
    });
    const io = new Firmata(transport, { samplingInterval: reportEveryMs });
    // firmata-io would ask only once, and one lost byte would cost the whole connection.
    clearTimeout(io.reportVersionTimeoutId);
    const asking = setInterval(() => io.firmware.name || transport.write(whoAreYou), askEveryMs);
    const pins: PinReadings = new Map();
    const filter = signalFilter(machine, wiring);
    let problem: Text = noFirmata(path);
    let beaconTimer: NodeJS.Timeout | undefined;
    let roundArrived = false;
    let sampledMs = -Infinity;

    const light = (lit: boolean): void => {
      for (const pin of outputs) board?.digitalWrite(pin, Number(lit));
    };

    const supports = (pin: number, mode: number): boolean => io.pins[pin]?.supportedModes.includes(mode) ?? false;

    // Before Firmata 2.5 a pull-up is a 1 written to an input, and firmata-io forgets that 1 whenever it reads a 0.
    function readSwitches(board: five.Board): void {
      const byWriting = switches.filter((pin) => !supports(pin, io.MODES.PULLUP));
      for (const pin of switches) board.pinMode(pin, byWriting.includes(pin) ? io.MODES.INPUT : io.MODES.PULLUP);
      for (const pin of byWriting) board.digitalWrite(pin, 1);
      for (const pin of switches) {
        board.digitalRead(pin, (value) => {
          pins.set(pin, value);
          if (value === 0 && byWriting.includes(pin)) board.digitalWrite(pin, 1);
        });
      }
    }

    io.once("ready", () => {
      const { name, version } = io.firmware;
      firmware = `${name?.replace(/[^ -~]/g, "").slice(0, 40)} ${version?.major}.${version?.minor}`;
      const missing =
        analog.find((pin) => io.analogPins[Number(pin.slice(1))] === undefined) ??
        switches.find((pin) => !supports(pin, io.MODES.INPUT)) ??
        outputs.find((pin) => !supports(pin, io.MODES.OUTPUT));
      if (missing !== undefined) {
        problem = missingPin(path, missing);
        return;
      }
      // Given both an io and a port, johnny-five neither looks for a device nor loads a serial library of its own.
      board ??= new five.Board({ io, port: path, repl: false, sigint: false, debug: false } as five.BoardOption);
      board.io = io;
      for (const pin of outputs) board.pinMode(pin, io.MODES.OUTPUT);
      readSwitches(board);
      for (const pin of analog) {
        board.analogRead(Number(pin.slice(1)), (value) => {
          pins.set(pin, value);
          if (pin !== wiring.rpm.pin || !analog.every((other) => pins.has(other))) return;
          filter.add(pins);
          roundArrived = true;
        });
      }
      let phase = false;
      beaconTimer = setInterval(() => {
        phase = !phase;
        light(beacon === 1 || (beacon === 2 && phase));
      }, flashMs);
    });

    return {
      receive(bytes) {
        try {
          transport.emit("data", bytes);
        } catch {
          // firmata-io trusts what it reads, and noise can name a pin that does not exist.
          io.buffer.length = 0;
        }
        if (io.buffer.length > longestMessageBytes) io.buffer.length = 0;
        const nowMs = clock.monotonicMs();
        if (!roundArrived || nowMs - sampledMs < sampleEveryMs - reportEveryMs / 2) return;
        [roundArrived, sampledMs] = [false, nowMs];
        heard();
        samples.emit(filter.sample(nowMs));
      },
      diagnose: () => problem,
      end() {
        if (beaconTimer) light(false);
        clearInterval(beaconTimer);
        clearInterval(asking);
      },
    };
  };

  const link = keepConnected(choice, protocol, begin);
  return {
    onSample: samples.add,
    status: () => ({ ...link.status(), firmware, lostLines: 0, badLines: 0, resets: 0 }),
    setBeacon(level) {
      beacon = level;
    },
    close: link.close,
  };
}
