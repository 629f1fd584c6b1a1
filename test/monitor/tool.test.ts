import { describe, expect, test } from "vitest";
import { AlarmBook } from "../../src/monitor/alarms/alarm-book.js";
import { ToolWatch, wornRatioOf } from "../../src/monitor/alarms/tool-watch.js";
import { lathe15, scripted, simulated } from "./scenario.js";

function turning() {
  const scene = simulated(lathe15);
  scene.run(15, { gear: "315", running: true });
  function cut(cutKw, seconds = 12) {
    scene.run(seconds, { cutKw });
    scene.run(5, { cutKw: 0 });
  }
  return { ...scene, cut, tool: scene.monitor.tool };
}

test("nothing is judged until a cut is learned", () => {
  const { cut, ids, tool } = turning();
  for (const kw of [0.6, 1.5]) cut(kw);
  expect(ids()).toEqual([]);
  expect(tool.record).toMatchObject({ lesson: null, repeats: 0 });
});

test("a tool that wears warns once, whatever the mains does, and a new tool clears it and is counted", () => {
  const { cut, ids, tool, monitor, lathe } = turning();
  tool.learn(2, 0);
  for (const kw of [0.78, 0.82]) cut(kw);
  expect(tool.record.lesson.workKw).toBeCloseTo(0.8, 1);
  lathe.condition.mainsPercent = 109;
  for (const kw of [0.8, 0.95, 1.1]) cut(kw);
  expect(ids()).toEqual([]);
  for (const kw of [1.4, 0.9, 1.5]) cut(kw);
  expect(ids()).toEqual(["tool-wear"]);
  expect(tool.record.repeats).toBe(8);
  tool.learn(1, 0);
  expect(monitor.alarms.isActive("tool-wear")).toBe(false);
  expect(tool.record).toMatchObject({ toolChanges: 1, repeats: 0, worn: false });
});

test("a cut of another length or in another gear is not judged", () => {
  const { cut, run, ids, tool } = turning();
  tool.learn(1, 0);
  cut(0.6);
  cut(1.5, 4);
  cut(1.5, 30);
  run(30, { gear: "500" });
  cut(1.5);
  expect(ids()).toEqual([]);
  expect(tool.record).toMatchObject({ repeats: 1, otherCuts: 3 });
});

test("the lesson holds for the next monitor", () => {
  const { cut, tool } = turning();
  tool.learn(1, 0);
  cut(0.6);
  const { start, feed, working, ids } = scripted(lathe15, "315", { tool: JSON.parse(JSON.stringify(tool.record)) });
  start();
  feed(12, working(1.5));
  feed(3, working(0));
  expect(ids()).toEqual(["tool-wear"]);
});

describe("by a cut's shape alone", () => {
  const shape = { gear: "315", rpm: 310, seconds: 12 };

  function watching(record?) {
    const book = new AlarmBook({ onChange() {}, newKey: () => "k", restored: [] });
    const tool = new ToolWatch(book, true, record);
    const cut = (workKw: number, changes = {}) => tool.add({ ...shape, workKw, ...changes }, 0);
    function newTool(workKw: number, changes = {}) {
      tool.learn(1, 0);
      cut(workKw, changes);
    }
    return { book, tool, cut, newTool, warns: () => book.isActive("tool-wear") };
  }

  test.each([1.25, 1.9])("a tool called worn at %f times its first power sets where the next one warns", (ratio) => {
    const first = watching();
    first.newTool(1);
    first.cut(ratio);
    first.tool.callWorn();
    const { cut, newTool, warns } = watching(JSON.parse(JSON.stringify(first.tool.record)));
    newTool(1.1);
    cut(1.1 * (ratio - 0.03));
    expect(warns()).toBe(false);
    cut(1.1 * (ratio + 0.01));
    expect(warns()).toBe(true);
  });

  test("that threshold is no other cut's, waits for its own, and goes when that is forgotten", () => {
    const { tool, cut, newTool } = watching();
    newTool(1);
    cut(1.25);
    tool.callWorn();
    const ratioAfter = (workKw: number, changes = {}) => {
      newTool(workKw, changes);
      return wornRatioOf(tool.record);
    };
    expect([ratioAfter(1, { gear: "500" }), ratioAfter(1, { seconds: 30 }), ratioAfter(2)]).toEqual([1.55, 1.55, 1.55]);
    expect(ratioAfter(1)).toBe(1.25);
    tool.stop(0);
    expect(ratioAfter(1)).toBe(1.55);
  });

  test("a tool can't be called worn before its cut is learned, or while its power has hardly risen", () => {
    const { tool, cut, newTool } = watching();
    expect(() => tool.callWorn()).toThrow("Learn");
    newTool(1);
    cut(1.04);
    expect(() => tool.callWorn()).toThrow("104 %");
    expect(wornRatioOf(tool.record)).toBe(1.55);
  });

  test.each([
    [{ gear: "500" }, "gear"],
    [{ rpm: 400 }, "rpm"],
    [{ seconds: 30 }, "seconds"],
  ])("the last cut, with %o, is said not to be judged until the next repeat", (changes, differs) => {
    const { tool, cut, newTool } = watching();
    newTool(1);
    cut(1, changes);
    expect(tool.record.notJudged).toMatchObject({ ...changes, differs });
    cut(1);
    expect(tool.record.notJudged).toBeUndefined();
  });

  test("an alarm whose cut is forgotten was switched off, while a new tool truly clears it", () => {
    const endings = ["stop", "learn"].map((act) => {
      const { book, tool, cut, newTool } = watching();
      newTool(1);
      cut(2);
      if (act === "stop") tool.stop(0);
      else tool.learn(1, 0);
      return book.list()[0].endedBy;
    });
    expect(endings).toEqual(["switched-off", undefined]);
  });
});
