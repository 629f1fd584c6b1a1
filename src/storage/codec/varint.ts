// Signed whole numbers in as few bytes as they need: the sign in the lowest bit, then seven bits a byte, lowest first.
// Arithmetic takes the place of shifts, which stop at 32 bits.

export function writeVarint(bytes: number[], value: number): void {
  let rest = value < 0 ? -2 * value - 1 : 2 * value;
  for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
  bytes.push(rest);
}

export function writeJson(bytes: number[], value: unknown): void {
  const text = Buffer.from(JSON.stringify(value));
  writeVarint(bytes, text.length);
  for (const byte of text) bytes.push(byte);
}

export interface ByteReader {
  done(): boolean;
  varint(): number;
  json<Value>(): Value;
}

export function byteReader(bytes: Uint8Array): ByteReader {
  let offset = 0;
  function varint(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = bytes[offset++];
      if (byte === undefined) throw new RangeError("A stored block ends in the middle of a number");
      value += (byte & 127) * weight;
      if (byte < 128) return value % 2 ? -(value + 1) / 2 : value / 2;
    }
  }
  return {
    done: () => offset >= bytes.length,
    varint,
    json() {
      const length = varint();
      offset += length;
      return JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset + offset - length, length).toString());
    },
  };
}
