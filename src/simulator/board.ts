import { clock } from "../clock/clock.js";
import { encodeFrame, lineDecoder } from "../sources/board/wire.js";
import { listeners } from "../sources/listeners.js";
import type { Board, Frame } from "../sources/source.js";
import type { SimulatedLathe } from "./lathe.js";
import { stepSeconds } from "./sensors.js";

const stepMs = stepSeconds * 1000;
/** After a longer hold-up, such as a laptop's sleep, the lost time is not made up. */
const mostCatchUpMs = 10_000;

/** Runs a simulated lathe by the service's clock. Its frames go through the wire protocol, as a real board's do. */
export function simulatedBoard(lathe: SimulatedLathe): Board {
  const frames = listeners<[Frame, number]>();
  const decoder = lineDecoder();
  let steppedMs = clock.monotonicMs();
  let connected = true;
  let isFirstStep = true;
  let cancelStep = clock.after(stepMs, catchUp);

  /** So that the monitor sees the motor start, and does not take it for one that it found running. */
  function stepAtRest(): Frame | null {
    const { running } = lathe.instructions;
    lathe.instructions.running = false;
    const frame = lathe.step();
    lathe.instructions.running = running;
    return frame;
  }

  function catchUp(): void {
    steppedMs = Math.max(steppedMs, clock.monotonicMs() - mostCatchUpMs);
    while (steppedMs + stepMs <= clock.monotonicMs()) {
      steppedMs += stepMs;
      const frame = isFirstStep ? stepAtRest() : lathe.step();
      isFirstStep = false;
      connected = frame !== null;
      for (const message of frame ? decoder.push(Buffer.from(encodeFrame(frame))) : []) {
        if (message.type === "frame") frames.emit(message.frame, steppedMs);
      }
    }
    cancelStep = clock.after(Math.ceil(steppedMs + stepMs - clock.monotonicMs()), catchUp);
  }

  const unplugged = { en: "The simulated board is unplugged.", id: "Arduino simulasi sedang dicabut." };
  return {
    onFrame: frames.add,
    status: () => ({ connected, port: null, firmware: null, problem: connected ? null : unplugged, ...decoder.counts }),
    // The simulated board has no beacon; the page shows the alarms.
    setBeacon: () => undefined,
    close: async () => cancelStep(),
  };
}
