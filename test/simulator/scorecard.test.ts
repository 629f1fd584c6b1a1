import { expect, test } from "vitest";
import { loadMachine } from "../../src/machine/load.js";
import { Scorecard } from "../../src/simulator/scorecard.js";

/** A scorecard of a 2.2 kW lathe in a gear whose limit is 1 kW. */
function scoring() {
  const card = new Scorecard(loadMachine("lathe-15"));
  let pending = [];
  function pass(seconds, operation, meanKw, shown = {}, peakKw = meanKw) {
    const reading = { state: operation ? "cutting" : "idle", powerKw: meanKw, ...shown };
    for (let step = 0; step < 10 * seconds; step++) {
      card.add({ operation, meanKw, peakKw, limitKw: 1, amps: 3 }, [{ type: "reading", reading }, ...pending]);
      pending = [];
    }
  }
  const alarm = (change, id) =>
    pending.push({ type: "alarm", change, alarm: { id, clearedAt: change === "cleared" ? 1 : null } });
  return { card, pass, alarm };
}

test("an alarm is false unless its cause was just there, and its place is told", () => {
  const { card, pass, alarm } = scoring();
  pass(10, "taper", 0.95);
  alarm("raised", "drive-overload");
  alarm("raised", "impact");
  pass(5, null, 0.1);
  alarm("raised", "drive-overload");
  pass(5, null, 0.1);
  alarm("raised", "drive-overload");
  alarm("raised", "impact");
  alarm("raised", "phase-loss");
  pass(5, "square bar", 0.8, {}, 2);
  expect(card.falseAlarms).toMatchObject([
    { id: "impact", seconds: 10.1, operation: "after taper" },
    { id: "drive-overload", seconds: 15.1 },
    { id: "phase-loss", seconds: 20.1, operation: "square bar" },
  ]);
});

test.each([
  ["in time", 2, 10, false],
  ["late", 3, 10, true],
  ["dropped", 1, 6, true],
])("an overload whose alarm is %s", (_, raisedAt, clearedAt, missed) => {
  const { card, pass, alarm } = scoring();
  pass(raisedAt, "long pass", 1.3);
  alarm("raised", "drive-overload");
  pass(clearedAt - raisedAt, "long pass", 1.3);
  alarm("cleared", "drive-overload");
  pass(10 - clearedAt, "long pass", 1.3);
  pass(1, null, 0.1);
  expect(card.overloads).toMatchObject([{ missed }]);
});

test("cuts, idling and the doubt are judged by the readings", () => {
  const { card, pass } = scoring();
  pass(10, "parting", 0.5, { powerKw: 0.72, powerDoubtKw: 0.3 });
  pass(5, null, 0.1);
  pass(10, "finishing", 0.44, { state: "idle", powerKw: null, powerDoubtKw: 0.3 });
  pass(5, null, 0.1, { state: "cutting" });
  expect(card.cuts).toMatchObject([
    { operation: "parting", seen: true, error: expect.closeTo(0.1) },
    { operation: "finishing", seen: false, error: expect.closeTo(-0.2) },
  ]);
  expect(card.doubt).toMatchObject({ stated: 200, within: 100 });
  expect(card.idle).toEqual({ readings: 70, cutting: 35 });
});
