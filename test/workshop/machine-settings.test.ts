import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { machineFilePath } from "../../src/machine/load.js";
import { machinePatch } from "../../src/machine/patch.js";
import { readStatedSettings, reviseMachineFile } from "../../src/workshop/settings/revise.js";
import { fileWith, plateText } from "./rig.js";

const revise = (text, patch) => reviseMachineFile(fileWith(text, "lathe.yaml"), { patch });
const limits = ({ content }) => Object.fromEntries(content.gears.map(({ id, limitKw }) => [id, limitKw]));
const gearbox = readFileSync(machineFilePath("lathe-15"), "utf8");

test("a patch changes its own lines only, and says what differs", () => {
  const patch = { chuckTopRpm: 900, limitsKw: { 70: 0.6, 460: null }, alarms: { stall: { enabled: false } } };
  const { text, differences } = revise(plateText, patch);
  expect(text).toBe(
    `${plateText.replace("- 70 #", "- {rpm: 70, limitKw: 0.6} #").replace("{ rpm: 460, limitKw: 1.4 }", "{rpm: 460}")}chuckTopRpm: 900

alarms:
  stall: {enabled: false}
`,
  );
  expect(differences).toEqual([
    { key: "speeds.70.limitKw", from: null, to: 0.6 },
    { key: "speeds.460.limitKw", from: 1.4, to: null },
    { key: "chuckTopRpm", from: null, to: 900 },
    { key: "alarms.stall.enabled", from: null, to: false },
  ]);
});

test("a limit reaches its own gear: of two with one speed, of a gearbox, and of one with no speed plate", () => {
  const twins = `${plateText}  - 190\n`;
  expect(limits(revise(twins, { limitsKw: { "190-2": 1 } }))).toEqual({ 70: 1.5, 190: 1.5, "190-2": 1, 460: 1.4 });

  for (const text of [gearbox, gearbox.replace(/^speeds:\n( {2}- .*\n)+/m, "")]) {
    const before = limits(revise(text, {}));
    const [slow, fast] = [Object.keys(before)[3], Object.keys(before)[13]];
    const after = revise(text, { limitsKw: { [slow]: 0.3, [fast]: 0.4 } });
    expect(limits(after)).toEqual({ ...before, [slow]: 0.3, [fast]: 0.4 });
    expect(readStatedSettings(fileWith(after.text, "lathe.yaml")).limitsKw).toMatchObject({ [slow]: 0.3, [fast]: 0.4 });
    expect(limits(revise(after.text, { limitsKw: { [slow]: null, [fast]: null } }))).toEqual(before);
    expect(after.text.match(/#.*/g)).toEqual(text.match(/#.*/g));
  }
});

test("speeds are retyped, removed and added, and what was measured goes with a changed one", () => {
  const learned = "learned:\n  70: { idleRpm: 73, idleAmps: 2 }\n  460: { idleRpm: 480, idleAmps: 2.1 }\n";
  const { content } = revise(plateText + learned, { speeds: { 70: 75, 190: null }, newSpeeds: [{ rpm: 900 }] });
  expect(content.gears.map((gear) => [gear.id, gear.learned?.idleRpm])).toEqual([
    ["75", undefined],
    ["460", 480],
    ["900", undefined],
  ]);
  expect(() => revise(plateText, { speeds: { 70: null, 190: null, 460: null } })).toThrow(
    /^Nothing was changed: speeds/,
  );
  expect(() => revise(plateText, { limitsKw: { 71: 1 } })).toThrow('no gear "71". Its gears are: 70, 190, 460.');
});

test("an alarm that shares its settings through an alias is changed alone", () => {
  const text = `${plateText}alarms:\n  stall: &slow { onDelaySeconds: 4 }\n  overspeed: *slow\n`;
  expect(revise(text, { alarms: { stall: { onDelaySeconds: null, enabled: false } } }).content.alarms).toEqual({
    stall: { enabled: false },
    overspeed: { onDelaySeconds: 4 },
  });
});

test("any name stays the text that was typed", () => {
  const awkward = fc.constantFrom("1.250", "null", "a: b # c", "*x", "[1,5, 2]", "007", "$&", "'", "true", "a\u00a0#b");
  const names = fc.oneof(awkward, fc.string({ minLength: 1 }), fc.string({ unit: "grapheme", minLength: 1 }));
  const file = fileWith(plateText, "lathe.yaml");
  fc.assert(
    fc.property(names, (typed) => {
      const name = machinePatch.safeParse({ name: typed }).data?.name;
      fc.pre(name !== undefined);
      expect(reviseMachineFile(file, { patch: { name } }).content.name).toBe(name);
    }),
    { numRuns: 60 },
  );
});
