import { createUnzip } from "node:zlib";
import type { Request } from "express";
import { UserError } from "../../messages/user-error.js";

const mostAtOnce = 4;
let underWay = 0;

async function receive(request: Request, megabytes: number): Promise<Uint8Array> {
  if (request.body !== undefined) {
    throw new UserError({ en: "Send the CSV file itself, not JSON.", id: "Kirim file CSV-nya, bukan JSON." });
  }
  const limit = megabytes * 2 ** 20;
  const isPacked = /^(?:gzip|deflate)$/i.test(request.headers["content-encoding"] ?? "");
  const room = isPacked ? limit : Number(request.headers["content-length"] ?? limit);
  const en = `The file is larger than ${megabytes} MB.`;
  const tooLarge = new UserError({ en, id: `File lebih besar dari ${megabytes} MB.` }, "too-large");
  if (room > limit) throw tooLarge;
  // Memory is taken only as it is written to.
  const bytes = new Uint8Array(new SharedArrayBuffer(room));
  const body = isPacked ? request.pipe(createUnzip()) : request;
  let length = 0;
  return new Promise((resolve, reject) => {
    const broken = () =>
      reject(
        new UserError({ en: "The file did not arrive whole. Send it again.", id: "File tidak tiba utuh. Kirim lagi." }),
      );
    if (request.destroyed) broken();
    request.on("error", broken);
    body.on("error", broken);
    body.on("end", () => resolve(bytes.subarray(0, length)));
    body.on("data", (piece: Buffer) => {
      if (length + piece.length <= room) bytes.set(piece, length);
      else {
        reject(tooLarge);
        request.unpipe().resume();
      }
      length += piece.length;
    });
  });
}

/** Takes the request's body into shared memory as it comes, so that handing it to a thread copies nothing. */
export async function withUpload<Result>(
  { request, route }: { request: Request; route: { fileMb: number } },
  work: (bytes: Uint8Array) => Promise<Result>,
): Promise<Result> {
  if (underWay >= mostAtOnce) {
    const en = "Other files are being read. Try again in a moment.";
    throw new UserError({ en, id: "File lain sedang dibaca. Coba lagi sebentar lagi." }, "unavailable");
  }
  underWay++;
  try {
    return await work(await receive(request, route.fileMb));
  } finally {
    underWay--;
  }
}
