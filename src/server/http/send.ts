import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Response } from "express";

export type Pieces = AsyncIterable<string> | Iterable<string>;

/** JSON as text, for an answer too long to be written out in one go without holding up an alarm. */
export class JsonPieces {
  constructor(readonly pieces: Pieces) {}
}

/** Asks for more pieces only as the client takes them. A failure half-way breaks the connection, so the client knows. */
export async function sendPieces(response: Response, pieces: Pieces): Promise<void> {
  await pipeline(Readable.from(pieces, { objectMode: false }), response).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
  });
}
