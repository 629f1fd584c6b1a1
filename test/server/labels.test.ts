import { expect, test } from "vitest";
import { z } from "zod";
import type { Route } from "../../src/server/contract/route.js";
import { type RouteName, table } from "../../src/server/contract/table.js";
import { checked } from "../../src/server/http/input.js";

/** Every name of a field in a JSON Schema, at any depth. A record's listed keys count. */
function keysIn(schema: unknown): string[] {
  if (typeof schema !== "object" || schema === null) return [];
  const { properties = {}, propertyNames } = schema as { properties?: object; propertyNames?: { enum?: string[] } };
  return [...Object.keys(properties), ...(propertyNames?.enum ?? []), ...Object.values(schema).flatMap(keysIn)];
}

const routes = Object.entries<Route>(table).map(([name, { query, body, labels }]) => ({
  name,
  keys: [query, body].flatMap((part) => keysIn(part && z.toJSONSchema(part, { io: "input", unrepresentable: "any" }))),
  labelled: Object.keys(labels ?? {}),
  hasBody: body !== undefined,
}));

test("every route with a body has labels, unless nothing of it is typed", () => {
  expect(routes.filter(({ hasBody, labelled }) => hasBody && labelled.length === 0).map(({ name }) => name)).toEqual([
    "POST /api/machines/:id/simulator",
    "POST /api/machines/:id/alarms/acknowledge",
    "POST /api/restore",
  ]);
});

test("each label is of a field that one of its routes takes", () => {
  const strays = routes.flatMap(({ name, labelled }) => {
    const keys = routes.filter((other) => String(other.labelled) === String(labelled)).flatMap((other) => other.keys);
    const steps = labelled.flatMap((key) => key.split(".")).filter((step) => !/^\d$/.test(step));
    return steps.filter((step) => !keys.includes(step)).map((step) => `${name}: ${step}`);
  });
  expect(strays).toEqual([]);
});

const rating = { ratedKw: 2, ratedRpm: 1420, ratedAmps: 5 };
const wheel = { teeth: 20, material: "steel" };
const pair = { driver: wheel, driven: wheel, tipMm: 44, widthMm: 20, place: "input", gears: [] };

test.each<[RouteName, object, string, string]>([
  [
    "PATCH /api/machines/:id/settings",
    { alarms: { stall: { onDelaySeconds: 4000 } } },
    '"Alarms › Stall › Raised after" must be at most 3600 seconds.',
    '"Alarm › Spindel macet › Muncul setelah" paling banyak 3600 detik.',
  ],
  [
    "POST /api/setup",
    { motor: { ...rating, mainsHz: 50, slow: { ...rating, ratedRpm: 50 } } },
    `"The motor's plate › On slow › Speed on slow" must be at least 100 rpm.`,
    '"Pelat motor › Motor lambat › Putaran saat lambat" paling sedikit 100 rpm.',
  ],
  [
    "POST /api/machines/:id/gearbox",
    { pairs: [pair, { ...pair, pulleysMm: [80, 0] }] },
    '"Pair › 2 › Pulleys › Driven pulley" must be at least 1 mm.',
    '"Pasangan › 2 › Puli › Puli yang digerakkan" paling sedikit 1 mm.',
  ],
  [
    "POST /api/notifiers",
    { type: "ntfy", quietHours: { from: "22:00", to: "6" } },
    '"Quiet hours › Until" must be a time like 22:00.',
    '"Jam tenang › Sampai" harus berupa jam seperti 22:00.',
  ],
])("%s names a field far down by the labels on the way to it", (name, sent, en, id) => {
  const { body = z.never(), labels }: Route = table[name];
  expect(() => checked(body, sent, labels)).toThrow(expect.objectContaining({ text: { en, id } }));
});
