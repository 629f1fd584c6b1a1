// Every HTTP call that a test makes to a service goes through this file.
import { request } from "node:http";

/** As `fetch`. */
export function call(url: string, init: RequestInit = {}): Promise<Response> {
  return fetch(url, init);
}

/** Only the answer's status. Unlike `call`, this may set the Host and Origin headers. */
export function statusOf(url: string, headers = {}, method = "GET"): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    request(url, { headers, method }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });
}
