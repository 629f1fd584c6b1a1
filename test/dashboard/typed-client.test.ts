import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const kit = (file: string) => JSON.stringify(resolve("dashboard/kit", file));

const opening = [
  `import { addressOf } from ${kit("address.js")};`,
  `import { useReview } from ${kit("drafts.js")};`,
  `import { request, useResource } from ${kit("request.js")};`,
  "declare const either: boolean;",
  'const params = { id: "lathe" };',
  'const job = { material: "brass", tool: "hss" as const, diameterMm: 50, depthMm: 1, feedMmPerRev: 0.2 };',
  "const jobWithStray = { ...job, topSpeed: 900 };",
  "const jobWithText = { ...job, depthMm: '1' };",
  "const { depthMm, ...jobWithoutDepth } = job;",
  "declare const jobMaybeStray: typeof job & { topSpeed?: number };",
  "declare const oneOfTwo: typeof job | typeof jobWithStray;",
  "const alarms = { alarms: { stall: { enabled: false, onDelaySeconds: 2 } } };",
  "const alarmsWithStray = { alarms: { stall: { enabled: false, delaySeconds: 2 } } };",
  "const strayAlarm = { alarms: { stall: { enabled: false }, stalled: { enabled: false } } };",
  "const speeds = { newSpeeds: [{ rpm: 70, levers: { A: '1' } }, { rpm: 90 }], limitsKw: { 70: 1.5 } };",
  "const speedsWithStray = { newSpeeds: [{ rpm: 70 }, { rpm: 90, lever: 'A' }] };",
  "const belt = { type: 'belt' as const, driverMm: 80, drivenMm: 160 };",
  "const train = { train: [[{ links: [belt] }]] };",
  "const beltWithTeeth = { train: [[{ links: [{ ...belt, tipMm: 60 }] }]] };",
  "const notifier = { type: 'ntfy' as const, weekly: false, machines: ['lathe'] };",
  "const days = { days: 7 };",
  "const daysWithStray = { days: 7, weeks: 1 };",
];

const right = [
  'request("GET /api/workshop").then(({ machines }) => machines[0]?.alarms.length);',
  'request("PUT /api/machines/:id/job", { params, body: job }, { patient: true }).then(({ job }) => job?.depthMm);',
  'request("PUT /api/machines/:id/job", { params, body: { ...job, tool: "carbide", topRpm: undefined } });',
  'request("PATCH /api/machines/:id/settings", { params, body: alarms });',
  'request("PATCH /api/machines/:id/settings", { params, body: speeds });',
  'request("POST /api/machines/:id/gearbox", { params, body: train });',
  'request("POST /api/machines/:id/tool", { params });',
  'request("POST /api/notifiers", { body: notifier });',
  'request("POST /api/restore", { body: either ? new File([], "a") : { path: "a" } });',
  'request("DELETE /api/machines/:id/trends/:trend/first-weeks", { params: { ...params, trend: "belt" } });',
  'useResource("GET /api/machines/:id/history/days", either ? { params, query: days } : null).data?.timeZone;',
  'useResource(either ? "GET /api/machines/:id/link" : "GET /api/setup/link", { params }).data?.fixedBy;',
  'useReview("POST /api/machines/:id/gearbox/review", { params, body: train }).review?.rows;',
  'addressOf("GET /api/machines/:id/history/days.csv", { params, query: days });',
];

const wrong = {
  "an unknown route": [
    'request("GET /api/workshops");',
    'request("PATCH /api/machines/:id/job", { params, body: job });',
    'useResource("GET /api/machines/lathe", {});',
    'addressOf("GET /api/backup.zip", {});',
  ],
  "a route of the wrong kind": ['request("GET /api/backup");', 'useResource("POST /api/backups", {});'],
  "a stray field": [
    'request("PUT /api/machines/:id/job", { params, body: { ...job, topSpeed: 900 } });',
    'request("PUT /api/machines/:id/job", { params, body: jobWithStray });',
    'request("PUT /api/machines/:id/job", { params, body: jobMaybeStray });',
    'request("PUT /api/machines/:id/job", { params, body: oneOfTwo });',
    'request("POST /api/notifiers", { body: { ...notifier, weekley: "yes" } });',
    'request("GET /api/machines/:id", { params: { ...params, key: "a" } });',
    'useResource("GET /api/machines/:id/history/days", { params, query: daysWithStray });',
    'addressOf("GET /api/machines/:id/history/days.csv", { params, query: daysWithStray });',
  ],
  "a stray field further down": [
    'request("PATCH /api/machines/:id/settings", { params, body: alarmsWithStray });',
    'request("PATCH /api/machines/:id/settings", { params, body: strayAlarm });',
    'request("PATCH /api/machines/:id/settings", { params, body: speedsWithStray });',
    'request("POST /api/machines/:id/gearbox", { params, body: beltWithTeeth });',
    'useReview("POST /api/machines/:id/gearbox/review", { params, body: beltWithTeeth });',
  ],
  "a part that the route does not take": [
    'request("DELETE /api/machines/:id/job", { params, body: job });',
    'request("GET /api/workshop", { query: days });',
  ],
  "a wrong type": [
    'request("PUT /api/machines/:id/job", { params, body: jobWithText });',
    'request("PUT /api/machines/:id/job", { params, body: { ...job, tool: "diamond" } });',
    'request("PUT /api/machines/:id/job", { params, body: new File([], "a") });',
    'request("PUT /api/machines/:id/job", { params, body: JSON.parse("{}") });',
    'request("DELETE /api/machines/:id/trends/:trend/first-weeks", { params: { ...params, trend: "oil" } });',
  ],
  "something missing": [
    'request("PUT /api/machines/:id/job", { params, body: jobWithoutDepth });',
    'request("PUT /api/machines/:id/job", { params });',
    'request("PUT /api/machines/:id/job", { body: job });',
    'request("DELETE /api/machines/:id/job");',
    'request("POST /api/machines/:id/maintenance/import", { params });',
    'request("GET /api/machines/:id/alarms/:key", { params });',
    'useResource(either ? "GET /api/machines/:id/link" : "GET /api/setup/link", {});',
    'addressOf("GET /api/machines/:id/samples.csv", {});',
  ],
  "a field that the answer lacks": [
    'request("GET /api/workshop").then(({ lathes }) => lathes);',
    'request("DELETE /api/access").then((answer) => answer.right);',
    'useResource("GET /api/machines/:id/wear", { params }).data?.parts[0]?.hoursLeft;',
  ],
};

test("the compiler refuses each wrong call of a route, and no right one", () => {
  const folder = mkdtempSync(join(tmpdir(), "lathe-calls-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const wrongLines = Object.values(wrong).flat();
  const lines = [...opening, ...right, ...wrongLines];
  writeFileSync(join(folder, "calls.ts"), lines.join("\n"));
  const settings = { extends: resolve("dashboard/tsconfig.json"), compilerOptions: { types: [] }, include: ["."] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(settings));

  const compiler = [resolve("node_modules/typescript/bin/tsc"), "--pretty", "false"];
  const { stdout, stderr } = spawnSync(process.execPath, compiler, { cwd: folder, encoding: "utf8" });

  // An error that is in another file, or in none, stands for itself.
  const errors = stdout.split("\n").filter((line) => /^\S/.test(line));
  const refused = errors.map((error) => lines[Number(/^calls\.ts\((\d+),/.exec(error)?.[1]) - 1] ?? error);
  expect(stderr).toBe("");
  expect([...new Set(refused)]).toEqual(wrongLines);
});
