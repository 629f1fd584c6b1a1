import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished, test } from "vitest";
import { call } from "../rig/call.js";
import { sendFrames } from "../rig/frames.js";
import { launchInfluxd } from "../rig/influxd.mjs";
import { launchMosquitto } from "../rig/mosquitto.mjs";
import { run, scratchFolder, startService } from "../rig/program.js";
import { openPty } from "../rig/pty.js";
import { startReceiver, startSilentServer } from "./fixture.js";

async function closing<Server extends { close(): Promise<void> }>(launching: Promise<Server>) {
  const server = await launching;
  onTestFinished(server.close);
  return server;
}

function workshopFile(settings: object) {
  const path = join(scratchFolder(), "workshop.yaml");
  writeFileSync(path, JSON.stringify({ data: "data", ...settings }));
  return path;
}

const outputOf = async (service, name: string) =>
  (await service.get("/api/workshop")).outputs.find((output) => output.name === name);

test("after an outage and a kill, InfluxDB holds exactly the local samples", async () => {
  const influxd = await closing(launchInfluxd());
  const pty = await openPty();
  let rms = 3000;
  const stopBoard = sendFrames(pty, {
    get rms() {
      return rms++;
    },
  });
  const args = ["serve", "--machine", "lathe-15", "--port", pty.path, "--data", scratchFolder()];
  args.push("--influx", `${influxd.url}/lathe`);
  const points = () => influxd.query("lathe", "SELECT rpm, amps FROM spindle WHERE machine = 'lathe-15'");
  const backlog = async (service) => (await outputOf(service, "influx")).backlog;

  const first = await startService(args);
  await expect.poll(async () => (await points()).length).toBeGreaterThan(5);
  await influxd.stop();
  await expect.poll(() => outputOf(first, "influx")).toMatchObject({ ok: false });
  await expect.poll(() => backlog(first)).toBeGreaterThan(15);
  await first.stop("SIGKILL");

  const second = await startService(args);
  await expect.poll(() => backlog(second)).toBeGreaterThan(15);
  const carriedOver = await backlog(second);
  await expect.poll(() => backlog(second)).toBeGreaterThan(carriedOver + 5);
  await influxd.start();
  stopBoard();
  await expect.poll(async () => (await second.get("/api/machines"))[0].state).toBe("offline");

  const csv = await (await call(`${second.url}/api/machines/lathe-15/samples.csv`)).text();
  const samples = parse(csv, { columns: true, bom: true }).map(({ time, rpm, amps }) => ({
    time: Date.parse(time),
    rpm: Number(rpm),
    amps: Number(amps),
  }));
  expect(samples.length).toBeGreaterThan(25);
  await expect.poll(points).toEqual(samples);
  await expect.poll(() => outputOf(second, "influx")).toMatchObject({ ok: true, backlog: 0, dropped: 0 });
});

test("two services with the same machine id and awkward names share a database and a broker", async () => {
  const [influxd, broker, receiver] = [
    await closing(launchInfluxd()),
    await closing(launchMosquitto()),
    await startReceiver(),
  ];
  const messages = await broker.listen("#");
  const name = 'Bay 3, "big" a/b #1 +\\';
  const sites = [
    { site: 'North, "A"/1 #+=', rms: 3072, amps: 3 },
    { site: "South", rms: 4096, amps: 4 },
  ];
  const services = [];
  for (const { site, rms } of sites) {
    const pty = await openPty();
    // The speed of these frames does not belong to their levers.
    sendFrames(pty, { rms });
    const machines = [{ id: "lathe-1", name, machine: "lathe-15", port: pty.path }];
    const outputs = { influx: `${influxd.url}/shared`, mqtt: broker.url, webhook: { url: receiver.url } };
    services.push(await startService(["serve", "--config", workshopFile({ site, machines, ...outputs })]));
  }
  const on = (site: string, leaf: string) =>
    messages
      .filter(({ topic }) => topic === `lathe-monitor/${encodeURIComponent(site)}/${leaf}`)
      .map(({ text }) => text);

  const range = "SELECT min(amps), max(amps) FROM spindle GROUP BY site, machine";
  await expect
    .poll(() => influxd.query("shared", range))
    .toMatchObject(sites.map(({ site, amps }) => ({ site, machine: "lathe-1", min: amps, max: amps })));
  for (const { site, amps } of sites) {
    const state = { site, name, amps, alarms: [{ id: "wrong-speed" }] };
    await expect.poll(() => JSON.parse(on(site, "lathe-1/state").at(-1))).toMatchObject(state);
    await expect.poll(() => on(site, "lathe-1/alarm").join()).toContain('"wrong-speed"');
    await expect.poll(() => receiver.requests.map(({ body }) => JSON.parse(body).site)).toContain(site);
  }

  await services[0].stop("SIGKILL");
  await expect.poll(() => on(sites[0].site, "status")).toEqual(["online", "offline"]);
  expect(on("South", "status")).toEqual(["online"]);
  // A newcomer is given the living service's state, and in the end no longer the dead one's.
  const retainedSites = async () => {
    const seen = await broker.listen("+/+/+/state");
    await expect.poll(() => seen.some(({ retain }) => !retain)).toBe(true);
    return seen.filter(({ retain }) => retain).map(({ text }) => JSON.parse(text).site);
  };
  await expect.poll(retainedSites).toEqual(["South"]);
});

test("outputs that hang hold up neither an alarm nor the end, and their secrets stay unseen", async () => {
  const { host, sockets } = await startSilentServer();
  const pty = await openPty();
  const args = ["serve", "--machine", "lathe-15", "--port", pty.path, "--data", scratchFolder()];
  const service = await startService([...args, "--influx", `http://${host}/lathe`, "--mqtt", `mqtt://${host}`], {
    LATHE_INFLUX_TOKEN: "s3cret",
    LATHE_MQTT_USER: "lathe",
    LATHE_MQTT_PASSWORD: "s3cret",
    LATHE_WEBHOOK_URL: `http://${host}/s3cret`,
  });
  const alarms = async () => (await service.get("/api/machines"))[0].alarms.map(({ id }) => id);
  const stopBoard = sendFrames(pty);
  await expect.poll(alarms).toContain("wrong-speed");
  await expect.poll(() => sockets.size).toBe(3);
  stopBoard();
  await expect.poll(alarms).toContain("link-lost");

  const workshop = await service.get("/api/workshop");
  expect(workshop.outputs.map(({ backlog }) => backlog > 0)).toEqual([true, true, true]);
  expect(await service.stop()).toBe(0);
  expect(JSON.stringify(workshop) + service.output()).not.toContain("s3cret");
});

test("a password in an address is refused and not repeated, from a flag or a file", async () => {
  const url = "mqtt://me:s3cret@127.0.0.1:1";
  const machine = ["serve", "--machine", "lathe-15", "--port", join(scratchFolder(), "tty"), "--listen", "127.0.0.1:0"];
  for (const args of [
    ["--mqtt", url, "--data", scratchFolder()],
    ["--config", workshopFile({ mqtt: url })],
    ["--config", workshopFile({ mqtt: { url } })],
  ]) {
    const { status, stdout, stderr } = await run([...machine, ...args]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("LATHE_MQTT_PASSWORD")]);
    expect(stdout + stderr).not.toContain("s3cret");
  }
});

test("/metrics needs the token and drops a silent machine's measurements; /healthz tells nothing", async () => {
  const pty = await openPty();
  const stopBoard = sendFrames(pty);
  const machines = [{ id: "lathe-1", name: 'A "b"\\\nc', machine: "lathe-15", port: pty.path }];
  const token = "0123456789abcdef0123456789abcdef";
  const { url } = await startService(["serve", "--config", workshopFile({ machines })], { LATHE_TOKEN: token });
  expect(await (await call(`${url}/healthz`)).json()).toEqual({ ok: true });
  expect((await call(`${url}/metrics`)).status).toBe(401);

  const metrics = async () => (await call(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).text();
  await expect.poll(metrics).toContain('lathe_alarm_active{machine="lathe-1",alarm="wrong-speed",severity=');
  const text = await metrics();
  expect(text).toContain('lathe_spindle_rpm{machine="lathe-1"} 600\n');
  expect(text).toContain(String.raw`lathe_machine_info{machine="lathe-1",name="A \"b\"\\\nc"} 1`);
  for (const state of ["stalled", "running"]) expect(text).toContain(`state="${state}"} 0`);
  const wellFormed = /^(# (HELP|TYPE) \w+ .+|\w+(\{(\w+="([^"\\]|\\.)*",?)+\})? [\d.e+-]+)$/;
  expect(
    text
      .trimEnd()
      .split("\n")
      .filter((line) => !wellFormed.test(line)),
  ).toEqual([]);

  stopBoard();
  await expect.poll(metrics).toContain('lathe_machine_state{machine="lathe-1",state="offline"} 1');
  expect(await metrics()).not.toContain("lathe_spindle_rpm{");
  expect((await call(`${url}/healthz`)).status).toBe(200);
});
