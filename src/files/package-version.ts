import { readFileSync } from "node:fs";

/** This release's number, such as 0.3.0. */
export function packageVersion(): string {
  return JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version;
}
