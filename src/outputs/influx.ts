import { clock } from "../clock/clock.js";
import type { Text } from "../messages/text.js";
import type { Store } from "../storage/store.js";
import { influxClient } from "./influx-client.js";
import { influxPoint } from "./influx-points.js";
import type { Output } from "./output.js";
import { retryAfterMs } from "./post.js";
import { signInProblem, statusProblem } from "./problems.js";
import { SendError, Sender } from "./sender.js";
import type { Credentials } from "./settings.js";

/** Small enough that building one holds up no live reading for long. */
const slicePoints = 1000;
/** InfluxDB 3 takes a second for any write, and 100 machines make 1,000 points in that second. */
const mostSlices = 16;
const restMs = 1000;
const answerMs = 20_000;
const longestRetryMs = 10_000;
const refusalShownMs = 600_000;

/** A proxy or a TLS port also answers 400, and nothing may be dropped for that: the answer must speak of the points. */
const aboutPoints = /partial write|unable to parse|parsing failed|line protocol|field type conflict|retention/i;

function refusalProblem(answer: string): Text {
  const field = /input field \\?"(\w+)/.exec(answer)?.[1];
  if (field) {
    return {
      en: `InfluxDB refuses points because it already holds "${field}" as another type. Give the monitor a database of its own.`,
      id: `InfluxDB menolak data karena "${field}" sudah tersimpan dengan tipe lain. Beri monitor basis data tersendiri.`,
    };
  }
  return {
    en: "InfluxDB refused some points, perhaps as older than its retention allows. The rest were sent.",
    id: "InfluxDB menolak sebagian data, mungkin karena lebih lama dari masa simpannya. Sisanya terkirim.",
  };
}

const noDatabase = (database: string): Text => ({
  en: `InfluxDB has no database or bucket "${database}", and the monitor could not create it. Create it, or check the address.`,
  id: `InfluxDB tidak punya basis data atau bucket "${database}", dan monitor tidak dapat membuatnya. Buat dahulu, atau periksa alamatnya.`,
});

const storeProblem: Text = {
  en: "The local store, which holds what is waiting to be sent, cannot be used. Check the disk.",
  id: "Penyimpanan lokal, tempat data menunggu dikirim, tidak dapat dipakai. Periksa disknya.",
};

function blameStore(): never {
  throw new SendError(storeProblem);
}

/** Copies the local store to InfluxDB. The cursor moves only after the server has answered for a batch. */
export async function startInflux(url: string, credentials: Credentials, site: string, store: Store): Promise<Output> {
  const { origin, pathname } = new URL(url);
  const path = pathname.split("/").filter(Boolean);
  const database = path.pop() ?? "";
  const client = await influxClient([origin, ...path].join("/"), database, credentials);
  const queue = await store.openQueue(`influx/${database}`, "start");
  let status = { backlog: 0, dropped: 0 };
  let refused = 0;
  let slices = 1;
  let refusal: { text: Text; until: number } | undefined;

  /** Resolves to the number of points refused. */
  async function write(points: string[], body = Buffer.from(points.join("\n")), mayCreate = true): Promise<number> {
    const reply = await sender.within(answerMs, (signal) => client.write(body, signal));
    const { ok, status: code, headers, body: answer } = reply;
    if (ok) return 0;
    if (code === 401 || code === 403) {
      throw new SendError(signInProblem("LATHE_INFLUX_TOKEN, LATHE_INFLUX_USER, LATHE_INFLUX_PASSWORD"));
    }
    if (code === 404) {
      if (!mayCreate) throw new SendError(noDatabase(database));
      await sender.within(answerMs, client.createDatabase);
      return write(points, body, false);
    }
    const isRefusal = (code === 400 || code === 422) && aboutPoints.test(answer);
    if (!isRefusal && (code !== 413 || points.length === 1)) {
      throw new SendError(statusProblem(code), retryAfterMs(headers["retry-after"] ?? "0"));
    }
    if (isRefusal) refusal = { text: refusalProblem(answer), until: clock.monotonicMs() + refusalShownMs };
    if (points.length === 1) return 1;
    // Versions 1 and 2 keep the good points and count the rest. Otherwise, halve the batch to find the bad ones.
    const counted = Number(/partial write.* dropped=(\d+)/.exec(answer)?.[1]);
    if (isRefusal && counted > 0) return counted;
    const half = points.length >> 1;
    return (await write(points.slice(0, half))) + (await write(points.slice(half)));
  }

  async function step(): Promise<number> {
    const points: string[] = [];
    const encoded: Buffer[] = [];
    let position: number | undefined;
    for (let slice = 0; slice < slices && points.length === slice * slicePoints; slice++) {
      const batch = await queue.read(slicePoints, position).catch(blameStore);
      const lines = batch.items.map((item) => influxPoint(item, site));
      points.push(...lines);
      if (lines.length > 0) encoded.push(Buffer.from((slice > 0 ? "\n" : "") + lines.join("\n")));
      position = batch.position;
    }
    // Batches double while they come full, and begin small again after a failure, which a slow link may have caused.
    const next = points.length === slices * slicePoints ? Math.min(2 * slices, mostSlices) : 1;
    slices = 1;
    if (position === undefined || points.length === 0) return restMs;
    const count = await write(points, Buffer.concat(encoded));
    await queue.confirm({ position, items: points }).catch(blameStore);
    refused += count;
    slices = next;
    return (await queue.status().catch(blameStore)).backlog >= slicePoints / 2 ? 0 : restMs;
  }

  // Counted apart from sending, so that the backlog is seen to grow while a request hangs.
  async function count(): Promise<number> {
    status = await queue.status();
    return restMs;
  }

  const sender = new Sender(step, longestRetryMs);
  const counter = new Sender(count, longestRetryMs);

  return {
    health() {
      const problem = sender.problem ?? (refusal && clock.monotonicMs() < refusal.until ? refusal.text : null);
      return { name: "influx", ok: !problem, problem, backlog: status.backlog, dropped: status.dropped + refused };
    },
    async close() {
      // What cannot be stored now is the store's to report.
      await store.flush().catch(() => {});
      await Promise.all([sender.close(), counter.close()]);
    },
  };
}
