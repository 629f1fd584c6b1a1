// Every HTTP call that a test makes to a service goes through this file.
import { request } from "node:http";
import { holdToSpec } from "./spec.js";

/** As `fetch`, but an answer that the OpenAPI document does not promise is an error. */
export async function call(url: string, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(url, init);
  await holdToSpec(init.method ?? "GET", response);
  return response;
}

/** Only the answer's status. Unlike `call`, this may set the Host and Origin headers. */
export function statusOf(url: string, headers = {}, method = "GET"): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    request(url, { headers, method }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });
}
