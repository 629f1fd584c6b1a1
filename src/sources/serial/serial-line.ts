import { readSync, writeSync } from "node:fs";
import { SerialPort } from "serialport";
import { SerialQueue } from "../../threads/serial-queue.js";

/** An open serial port. A write never waits: what the device will not take is dropped. */
export interface SerialLine {
  /** `onBytes` must not keep its argument. `onGone` is called when the device goes away. */
  listen(onBytes: (bytes: Buffer) => void, onGone: () => void): void;
  write(data: Buffer): void;
  close(): Promise<void>;
}

/** Where it is not 8N1. */
interface Framing {
  parity?: "none" | "even" | "odd";
  stopBits?: 1 | 2;
}

type Port = Awaited<ReturnType<typeof SerialPort.binding.open>>;
type UnixPort = Extract<Port, { poller: unknown }>;

const readSize = 4096;
const sharedBuffer = Buffer.alloc(readSize);

const isTemporary = (error: unknown): boolean => /^(EAGAIN|EINTR)$/.test((error as NodeJS.ErrnoException).code ?? "");

/**
 * Reads as soon as the port is readable. The library's own stream goes through the thread pool twice for every line,
 * and spins on a device that has gone, because it takes the end of the file for a pause.
 */
function polledLine(port: UnixPort): Omit<SerialLine, "close"> {
  return {
    listen(onBytes, onGone) {
      port.poller.once("readable", function read(failure?: Error | null) {
        if (port.fd === null) return;
        if (failure) return onGone();
        let length = 0;
        try {
          length = readSync(port.fd, sharedBuffer, 0, readSize, null);
          if (length === 0) return onGone();
        } catch (error) {
          if (!isTemporary(error)) return onGone();
        }
        port.poller.once("readable", read);
        if (length > 0) onBytes(sharedBuffer.subarray(0, length));
      });
    },
    write(data) {
      try {
        if (port.fd !== null) writeSync(port.fd, data);
      } catch {
        // The reader notices a device that has gone.
      }
    },
  };
}

/** Windows has no poller. */
function awaitedLine(port: Port): Omit<SerialLine, "close"> {
  const writes = new SerialQueue();
  return {
    async listen(onBytes, onGone) {
      const buffer = Buffer.alloc(readSize);
      while (port.isOpen) {
        const result = await port.read(buffer, 0, readSize).catch(() => null);
        if (!result) return onGone();
        onBytes(buffer.subarray(0, result.bytesRead));
      }
    },
    write(data) {
      writes.run(() => port.write(data)).catch(() => {});
    },
  };
}

/** Opens and locks a port. Opening resets an Uno or a Nano. */
export async function openSerialLine(path: string, baudRate: number, framing: Framing = {}): Promise<SerialLine> {
  const port = await SerialPort.binding.open({ path, baudRate, ...framing });
  return {
    ...("poller" in port ? polledLine(port) : awaitedLine(port)),
    // Closing a device that has gone fails, and leaves nothing to do.
    close: () => port.close().catch(() => {}),
  };
}
