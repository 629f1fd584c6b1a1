import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { table } from "../../src/server/contract/table.js";
import { checked } from "../../src/server/http/input.js";

function refusalOf(name: string, value: unknown, part = "body") {
  try {
    checked(table[name][part], value, table[name].labels);
    return null;
  } catch (error) {
    if (error.status !== 400) throw error;
    return error;
  }
}

const addTask = "POST /api/machines/:id/maintenance/tasks";
const setJob = "PUT /api/machines/:id/job";
const [material] = table[setJob].body.shape.material.options;
const job = { material, tool: "hss", diameterMm: 40, depthMm: 1, feedMmPerRev: 0.2 };

test("a blank title is named as the page labels it, and by its key for a program", () => {
  expect(refusalOf(addTask, { title: "  " })).toMatchObject({
    field: "title",
    message: 'Task ("title") must be filled in.',
    text: { en: '"Task" must be filled in.', id: '"Tugas" harus diisi.' },
  });
});

test.each([
  [addTask, { title: "Oil", everyDays: 0 }, /at least 0\.1 days\.$/, /paling sedikit 0,1 hari\.$/],
  [addTask, { title: "Oil", everyRunningHours: 2e6 }, /at most 1000000 hours\.$/, /paling banyak 1000000 jam\.$/],
  [addTask, { title: "Oil", note: "x".repeat(1001) }, /at most 1000 characters/, /paling panjang 1000 karakter/],
  [addTask, { title: "Oil", evryDays: 7 }, /^The request has no field "evryDays"/, /^Permintaan tidak punya isian/],
  [addTask, { title: "Oil", note: null }, /must be text/, /harus berupa teks/],
  ["PUT /api/backups/schedule", { folder: "a", everyDays: 0 }, /at least 1 day\.$/, /paling sedikit 1 hari\.$/],
  ["POST /api/machines/:id/alarms/:key/shelve", { minutes: 0 }, /at least 1 minute\.$/, /paling sedikit 1 menit/],
  [addTask, [], /^The request must be a JSON object/, /^Permintaan harus berupa objek JSON/],
  [
    setJob,
    { ...job, depthMm: 0 },
    /^"Depth of cut" must be more than 0 mm\.$/,
    /^"Kedalaman" harus lebih dari 0 mm\.$/,
  ],
  [setJob, { ...job, depthMm: "1" }, /must be a number/, /harus berupa angka/],
  [setJob, { ...job, tool: "diamond" }, /one of: "hss", "carbide"/, /salah satu dari: "hss", "carbide"/],
  ["PATCH /api/machines/:id/settings", { speeds: { 70: [10, 1e9] } }, /must be at most \d+/, /paling banyak \d+/],
  ["PATCH /api/machines/:id/settings", { name: "a\0b" }, /one line of text/, /satu baris teks/],
  ["POST /api/machines", { name: "A", id: "my lathe" }, /only letters, digits/, /hanya boleh berisi huruf/],
  ["POST /api/machines/:id/maintenance/log", { at: "yesterday" }, /^"When" must be a date like/, /^"Waktu" harus/],
])("%s with %j says what is wrong", (name, body, en, id) => {
  expect(refusalOf(name, body).text).toEqual({ en: expect.stringMatching(en), id: expect.stringMatching(id) });
});

const some = (schema, root): fc.Arbitrary<unknown> => {
  const junk = fc.constantFrom(null, "", " ", "s3cret\0", "s3cret".repeat(900), -1, 0, 0.5, 1e12, true, [], {}, [null]);
  if (schema.$ref) return some(root.$defs[schema.$ref.split("/").at(-1)], root);
  const branches = schema.anyOf ?? schema.oneOf;
  if (branches) return fc.oneof(...branches.map((each) => some(each, root)));
  let fitting: fc.Arbitrary<unknown> = fc.constant(schema.minimum ?? (schema.type === "string" ? "a" : 1));
  if (schema.enum || schema.const) fitting = fc.constantFrom(...(schema.enum ?? [schema.const]));
  else if (schema.type === "boolean") fitting = fc.boolean();
  else if (schema.type === "array") fitting = fc.array(some(schema.items || {}, root), { maxLength: 3 });
  else if (schema.properties) {
    const fields = Object.entries(schema.properties).map(([key, each]) => [key, some(each, root)]);
    fitting = fc.record(Object.fromEntries(fields), { requiredKeys: schema.required ?? [] });
  } else if (schema.type === "object") {
    const keys = fc.constantFrom("70", "stall", "k".repeat(99));
    fitting = fc.dictionary(keys, some(schema.additionalProperties || {}, root));
  }
  return fc.oneof({ arbitrary: fitting, weight: 5 }, junk);
};

const inputs = Object.entries(table).flatMap(([name, route]) =>
  ["body", "query"].flatMap((part) => (route[part] ? [[name, part]] : [])),
);

test.each(inputs)("whatever is wrong with %s's %s is said in both languages, with no value repeated", (name, part) => {
  const schema = z.toJSONSchema(table[name][part], { io: "input", unrepresentable: "any" });
  let refused = 0;
  fc.assert(
    fc.property(some(schema, schema), (value) => {
      const refusal = refusalOf(name, value, part);
      if (!refusal) return;
      refused++;
      const { en, id } = refusal.text;
      expect(en).toMatch(/^("[^\n]+"|The request) (must|may|needs|has no) .*\.$/);
      expect(id).not.toMatch(/\b(must|may|needs|expected|invalid|too)\b/i);
      expect(en + id + refusal.message).not.toContain("s3cret");
    }),
    { numRuns: 150 },
  );
  expect(refused).toBeGreaterThan(0);
});
