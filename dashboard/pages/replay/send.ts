import type { Text } from "../../../src/messages/text.js";
import type { ReplayOutcome } from "../../../src/replay/uploaded.js";
import type { ReplayLine } from "../../../src/server/api.js";
import { serviceHeaders } from "../../kit/index.js";

export interface Progress {
  stage: "sending" | "replaying";
  percent: number;
}

const broken = {
  en: "The connection to the monitor broke before the replay ended. Try again.",
  id: "Sambungan ke monitor terputus sebelum selesai. Coba lagi.",
};

/** The latest whole line. An error that comes at once is a single line with no end. */
function lastLine(text: string, isWhole: boolean): ReplayLine | null {
  const lines = text.split("\n").slice(0, isWhole ? undefined : -1);
  try {
    return JSON.parse(lines.filter(Boolean).pop() ?? "null");
  } catch {
    return null;
  }
}

/** Sends a recording, and gives the function that cancels it. `fetch` can't tell how far an upload has come. */
export function sendRecording(
  address: string,
  file: File,
  onProgress: (progress: Progress) => void,
  onEnd: (end: { outcome: ReplayOutcome } | { text: Text }) => void,
): () => void {
  const request = new XMLHttpRequest();
  request.open("POST", address);
  const headers = { ...serviceHeaders(), "content-type": "application/octet-stream" };
  for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
  request.upload.onprogress = ({ loaded }) =>
    onProgress({ stage: "sending", percent: (100 * loaded) / (file.size || 1) });
  request.onprogress = () => {
    const line = lastLine(request.responseText, false);
    if (line && "percent" in line) onProgress({ stage: "replaying", percent: line.percent });
  };
  request.onload = () => {
    const line = lastLine(request.responseText, true);
    onEnd(line && !("percent" in line) ? line : { text: broken });
  };
  request.onerror = () => onEnd({ text: broken });
  request.send(file);
  return () => request.abort();
}
