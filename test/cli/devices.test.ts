import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test } from "vitest";
import { launchMosquitto } from "../rig/mosquitto.mjs";
import { run, scratchFolder, startService } from "../rig/program.js";
import { openPty } from "../rig/pty.js";
import { huanyang, pzem, serveOn } from "../rig/stand-ins.js";

test("doctor gives a device's values, and what to try for one that is silent", async () => {
  const line = await openPty();
  serveOn(
    line,
    huanyang(() => ({ hz: 35.5, amps: 2.9 })),
  );
  const devices = ["--device", `huanyang=${line.path}`, "--device", `pzem-004t=${line.path}?unit=2`];
  const { status, stdout } = await run(["doctor", "--seconds", "4", "--machine", "lathe-15", ...devices]);
  const said = stdout.replace(/\s+/g, " ");
  expect(said).toMatch(/ok Drive Huanyang HY answers: 2.9 A; 35.5 Hz\..*names no inverter/);
  expect(said).toMatch(/FAULT Meter PZEM.* does not answer\..*A and B.*is 2\..*9600 baud, 8N1/);
  expect(said).not.toMatch(/board|Arduino/);
  expect(status).toBe(1);
});

test("doctor finds fault with a miswired meter", async () => {
  const line = await openPty();
  serveOn(
    line,
    pzem(() => ({ amps: 2.8, watts: 500 })),
  );
  const device = ["--device", `pzem-004t=${line.path}`];
  const { status, stdout } = await run(["doctor", "--seconds", "6", "--machine", "lathe-15", ...device]);
  expect([status, stdout.replace(/\s+/g, " ")]).toEqual([1, expect.stringMatching(/FAULT .*on another phase/)]);
});

test("the check-up hears a meter over the service's own link", async () => {
  const line = await openPty();
  serveOn(
    line,
    pzem(() => ({ amps: 2.5, watts: 150 })),
  );
  const service = await startService([
    "serve",
    "--data",
    scratchFolder(),
    "--machine",
    "lathe-15",
    "--device",
    `pzem-004t=${line.path}`,
  ]);
  await expect.poll(() => service.get("/api/machines")).toMatchObject([{ amps: 2.5 }]);
  const { verdicts } = await (await service.post("/api/machines/lathe-15/checkup", { seconds: 4 })).json();
  expect(verdicts[0]).toMatchObject({ level: "ok", words: { id: expect.stringContaining("menjawab: 2,5 A") } });
  expect(await service.get("/api/machines")).toMatchObject([{ amps: 2.5 }]);
});

test("serve refuses a device that has no template", async () => {
  const { status, stderr } = await run(["serve", "--data", scratchFolder(), "--device", "pzem=/nonexistent"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/no device template "pzem"/)]);
});

test("two machines share a line, a refused link leaves the old one, and a broker's password is told to nobody", async () => {
  const [data, line] = [scratchFolder(), await openPty()];
  serveOn(line, ...[1, 2].map((unit) => pzem(() => ({ amps: 2 + unit, watts: 150 }), unit)));
  const entry = (unit: number) =>
    `{ id: m${unit}, machine: lathe-15, devices: ["pzem-004t=${line.path}?unit=${unit}"] }`;
  writeFileSync(join(data, "workshop.yaml"), `machines: [${entry(1)}, ${entry(2)}]\n`);
  const service = await startService(["serve", "--data", data]);
  const amps = () => expect.poll(async () => (await service.get("/api/machines")).map(({ amps }) => amps));
  const relink = (wish: object) => service.put("/api/machines/m2/link", wish);
  await amps().toEqual([3, 4]);

  expect(await (await relink({ devices: [`pzem-004t=${line.path}`] })).text()).toMatch(/both unit 1/);
  expect((await relink({ port: line.path })).status).toBe(409);
  await amps().toEqual([3, 4]);

  const broker = await launchMosquitto({ account: { username: "budi", password: "rahasia" } });
  onTestFinished(broker.close);
  const meter = await connectAsync(broker.url, { username: "budi", password: "rahasia" });
  const timer = setInterval(() => meter.publish("tele/m2/SENSOR", '{"ENERGY":{"Current":3.5}}'), 200);
  onTestFinished(() => {
    clearInterval(timer);
    meter.end(true);
  });
  const spec = `tasmota=mqtt://budi@127.0.0.1:${broker.port}/tele/m2/SENSOR`;
  const answer = await (await relink({ devices: [spec], password: "rahasia" })).text();
  await amps().toEqual([3, 3.5]);
  const kept = readFileSync(join(data, "workshop.yaml"), "utf8");
  expect(kept).toContain(spec);
  expect(answer + kept + service.output()).not.toContain("rahasia");
});

test("a service with no device loads none of their code", async () => {
  const folder = scratchFolder();
  const [hook, log] = [join(folder, "hook.mjs"), join(folder, "loaded")];
  writeFileSync(
    hook,
    `import { appendFileSync } from "node:fs";
     export const load = (url, context, next) => (appendFileSync(${JSON.stringify(log)}, url + "\\n"), next(url, context));`,
  );
  writeFileSync(`${hook}.mjs`, `(await import("node:module")).register("${pathToFileURL(hook)}");`);
  const flags = ["serve", "--machine", "lathe-15", "--data", folder, "--port", (await openPty()).path];
  const service = await startService(flags, { NODE_OPTIONS: `--import ${hook}.mjs` });
  await service.get("/api/machines");
  expect(readFileSync(log, "utf8")).toContain("/sources/board/");
  expect(readFileSync(log, "utf8")).not.toContain("/sources/devices/");
});
