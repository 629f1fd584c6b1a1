// Drives and meters played by the tests. They share no code with the product, the CRC included.
import type { Pty } from "./pty.js";

/** Gives the reply to a frame, or nothing if it is not this device's to answer. */
export type StandIn = (request: Buffer) => Buffer | undefined;

/** Long division by x¹⁶ + x¹⁵ + x² + 1, least significant bit first. */
export function withCrc(bytes: number[]) {
  const bits = bytes.flatMap((byte) => [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => (byte >> bit) & 1));
  const rest = [...bits, ...Array(16).fill(0)].map((bit, i) => (i < 16 ? 1 - bit : bit));
  for (let i = 0; i < bits.length; i++) if (rest[i]) for (const tap of [0, 1, 14, 16]) rest[i + tap] ^= 1;
  const byteAt = (start: number) => rest.slice(start, start + 8).reduce((byte, bit, i) => byte | (bit << i), 0);
  return Buffer.from([...bytes, byteAt(bits.length), byteAt(bits.length + 8)]);
}

const isWhole = (frame: Buffer) => frame.length > 3 && withCrc([...frame.subarray(0, -2)]).equals(frame);
const word = (value: number) => [(value >> 8) & 0xff, value & 0xff];

/** A Modbus RTU device with one read function. Registers that are not given read 0. */
export function modbusDevice(unit: number, code: 3 | 4, registers: () => Record<number, number>): StandIn {
  return (request) => {
    if (!isWhole(request) || request[0] !== unit) return;
    if (request[1] !== code) return withCrc([unit, request[1] | 0x80, 1]);
    const [start, count, held] = [request.readUInt16BE(2), request.readUInt16BE(4), registers()];
    return withCrc([
      unit,
      code,
      2 * count,
      ...Array.from({ length: count }, (_, i) => word(held[start + i] ?? 0)).flat(),
    ]);
  };
}

export function pzemRegisters({ amps, watts = 0, volts = 230 }: { amps: number; watts?: number; volts?: number }) {
  const [milliamps, deciwatts] = [Math.round(amps * 1000), Math.round(watts * 10)];
  return [volts * 10, milliamps & 0xffff, milliamps >> 16, deciwatts & 0xffff, deciwatts >> 16, 0, 0, 500, 80, 0];
}

export function pzem(reading: () => Parameters<typeof pzemRegisters>[0], unit = 1): StandIn {
  return modbusDevice(unit, 4, () => pzemRegisters(reading()));
}

/** An Eastron SDM630 whose three phases read alike. */
export function sdm630(reading: () => { amps: number; watts: number; volts: number }, unit = 1): StandIn {
  return modbusDevice(unit, 4, () => {
    const { volts, amps, watts } = reading();
    const floats = Buffer.alloc(36);
    for (let i = 0; i < 9; i++) floats.writeFloatBE([volts, amps, watts][Math.floor(i / 3)], 4 * i);
    return Array.from({ length: 18 }, (_, i) => floats.readUInt16BE(2 * i));
  });
}

/** A Huanyang HY with a four-pole motor. It answers writes as the drive does, and `onWrite` hears of each. */
export function huanyang(reading: () => { hz: number; amps: number }, { unit = 1, onWrite = () => {} } = {}): StandIn {
  const parameters = { 4: 5000, 5: 5000, 11: 1000, 141: 380, 142: 48, 143: 4, 144: 1440 };
  return (request) => {
    if (!isWhole(request) || request[0] !== unit) return;
    const [, code, , index] = request;
    if (code === 1) return withCrc([unit, 1, 3, index, ...word(parameters[index] ?? 0)]);
    if (code === 4) {
      const { hz, amps } = reading();
      const status = [hz * 100, hz * 100, amps * 10, hz * 28.8, 5400, 3800, 0, 35];
      return withCrc([unit, 4, 3, index, ...word(Math.round(status[index] ?? 0))]);
    }
    onWrite();
    return code === 3 ? withCrc([unit, 3, 1, 9]) : request;
  };
}

/** Puts devices on the far end of a cable. Returns every whole frame that the host has sent, as a list that grows. */
export function serveOn(pty: Pick<Pty, "onData" | "write">, ...devices: StandIn[]) {
  const requests: Buffer[] = [];
  let waiting = Buffer.alloc(0);
  pty.onData((bytes) => {
    waiting = Buffer.concat([waiting, bytes]);
    for (let end = 4; end <= waiting.length; end++) {
      const request = waiting.subarray(0, end);
      // A frame whose CRC ends in 0 looks whole a byte early.
      if (!isWhole(request) || waiting[end] === 0) continue;
      requests.push(request);
      for (const reply of devices.map((device) => device(request))) if (reply) void pty.write(reply);
      [waiting, end] = [waiting.subarray(end), 3];
    }
  });
  return requests;
}
