import { Agent, type ClientRequest, type IncomingMessage } from "node:http";
import { Agent as SecureAgent } from "node:https";
import type { IPoolRequestOptions } from "influx/lib/src/pool.js";
import { type Answer, readAnswer } from "./post.js";
import { authorization, type Credentials } from "./settings.js";

/** One request at a time. Any status resolves; only a failure to get one rejects. */
export interface InfluxClient {
  write(lines: Buffer, signal: AbortSignal): Promise<Answer>;
  createDatabase(signal: AbortSignal): Promise<Answer>;
}

/** The pool must never set the host aside: the `Sender` decides when to try again. */
const noBackOff = { getDelay: () => 0, next: () => noBackOff, reset: () => noBackOff };

/** An agent that shows the response to each request that goes through it. */
function watchingAgent(server: string, onResponse: (response: IncomingMessage) => void): Agent {
  const agent = server.startsWith("https:") ? new SecureAgent() : new Agent();
  // Node hands every request to this method, which its typings leave out.
  const { addRequest } = agent as Agent & { addRequest(request: ClientRequest, options: object): void };
  return Object.assign(agent, {
    addRequest(request: ClientRequest, options: object): void {
      addRequest.call(agent, request.once("response", onResponse), options);
    },
  });
}

/**
 * Reaches a database through the `influx` package's `Pool`. Its `InfluxDB` class is passed over, since `writePoints`
 * encodes a whole batch without a pause, and escapes neither a line break nor a trailing backslash. The pool discards
 * the status, headers and body of a 5xx, so every answer is read from the agent.
 */
export async function influxClient(server: string, database: string, credentials: Credentials): Promise<InfluxClient> {
  // The package does not export its pool, so package.json holds it to one minor version.
  const { Pool } = await import("influx/lib/src/pool.js");
  const pool = new Pool({ maxRetries: 0, backoff: noBackOff });
  let onResponse: (response: IncomingMessage) => void;
  pool.addHost(server, {
    agent: watchingAgent(server, (response) => onResponse(response)),
    headers: { "user-agent": "lathe-monitor", ...authorization(credentials, "Token") },
  });

  const ask = (request: Omit<IPoolRequestOptions, "method">): Promise<Answer> =>
    new Promise((resolve, reject) => {
      onResponse = (response) => resolve(readAnswer(response));
      // The pool calls a bad status an error too, but only after the agent has shown the response.
      pool.discard({ method: "POST", ...request }).catch(reject);
    });

  return {
    write: (lines, signal) =>
      ask({
        path: "/write",
        query: { db: database, precision: "ms" },
        headers: { "content-type": "text/plain; charset=utf-8" },
        // The typings ask for a string, but the pool only measures the body and writes it.
        body: lines as Buffer & string,
        signal,
      }),
    createDatabase: (signal) =>
      ask({ path: "/query", body: String(new URLSearchParams({ q: `CREATE DATABASE "${database}"` })), signal }),
  };
}
