import type { ErrorRequestHandler, Response } from "express";
import type { Text } from "../../messages/text.js";
import { UserError, type UserErrorCode } from "../../messages/user-error.js";
import type { ErrorBody } from "../api.js";

const statusOf: Record<UserErrorCode, number> = {
  invalid: 400,
  "not-found": 404,
  conflict: 409,
  "too-large": 413,
  unavailable: 503,
};

export function refuse(response: Response, { status, text }: { status: number; text: Text }): void {
  response.status(status).json({ error: text.en, text } satisfies ErrorBody);
}

/** What Express and its body parsers throw, and the guard's refusals. */
interface HttpError extends Error {
  status?: number;
  limit?: number;
  text?: Text;
}

export const answerError: ErrorRequestHandler = (error: HttpError, request, response, _next) => {
  const { status = 500, limit } = error;
  if (response.headersSent) response.destroy();
  else if (error instanceof UserError) refuse(response, { status: statusOf[error.code], text: error.text });
  else if (error.text) refuse(response, { status, text: error.text });
  else if (limit !== undefined) {
    const size = `${Math.round(limit / 1024)} kB`;
    const text = { en: `The request is larger than ${size}.`, id: `Permintaan lebih besar dari ${size}.` };
    refuse(response, { status, text });
  } else if (status < 500) {
    const text = {
      en: `The request cannot be read: ${error.message}`,
      id: `Permintaan tidak terbaca: ${error.message}`,
    };
    refuse(response, { status, text });
  } else {
    console.error(`${request.method} ${request.path} failed:`, error);
    const text = {
      en: "The monitor met an error of its own; its log has the details.",
      id: "Monitor mengalami error internal; rinciannya ada di log.",
    };
    refuse(response, { status, text });
  }
};
