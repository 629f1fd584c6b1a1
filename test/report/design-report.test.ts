import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { loadMachine, parseMachine } from "../../src/machine/load.js";
import { designReport } from "../../src/report/design-report.js";
import { designText } from "../../src/report/design-summary.js";
import { checkPage, openPage } from "../rig/browser.js";
import { call } from "../rig/call.js";
import { changedLathe } from "../rig/machine-text.js";
import { scratchFolder, startService } from "../rig/program.js";

function open(report: string, options = {}) {
  const path = join(scratchFolder(), "report.html");
  writeFileSync(path, report);
  return openPage(pathToFileURL(path).href, options);
}

test.each([
  [390, "dark", "id"],
  [1920, "light", "en"],
] as const)(
  "at %i px, %s, in %s, choosing a gear lights its path with no script",
  async (width, colorScheme, language) => {
    const page = await open(designReport(loadMachine("lathe-15"), { language, gear: "125" }), { width, colorScheme });
    const litWheels = () =>
      page
        .locator(".schematic .stage")
        .evaluateAll((stages) =>
          stages
            .filter((stage) => getComputedStyle(stage).fontWeight === "700")
            .map((stage) => stage.querySelector("text")?.textContent),
        );
    expect(await page.locator("script").count()).toBe(0);
    expect(await litWheels()).toEqual(["⌀95", "Z3·26", "Z7·26", "Z11·18", "Z14·62"]);
    expect(await page.locator(".shafts figure:visible").count()).toBe(4);

    await page.locator(".chooser").getByText("1880").click();
    expect(await litWheels()).toEqual(["⌀95", "Z2·55", "Z12", "Z14·62"]);
    expect(await page.locator(".shafts figure:visible").count()).toBe(3);
    await page.keyboard.press("ArrowLeft");
    expect(await page.locator("p.only:visible").innerText()).toContain("1340");
    await checkPage(page);
  },
);

test("the card prints on one page, and a name stays text", async () => {
  const name = "<img src=x onerror=alert(1)> & Sons";
  const page = await open(designReport(parseMachine(changedLathe(["15-speed lathe", name]), "copy.yaml")));
  expect(await page.locator("h1").innerText()).toBe(name);
  expect(await page.locator(".card tbody tr").first().innerText()).toMatch(/63\s+1\s+low\s+low\s+60\s+▲ 1\.13\s+3\.6/);
  await page.addStyleTag({ content: "main > :not(.card) { display: none }" });
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test("the service shows the report, and links each wheel to its job sheet", async () => {
  const { url } = await startService(["demo", "--history-days", "0"]);
  const machine = `${url}/api/machines/lathe-15`;
  const page = await openPage(`${machine}/design.html?lang=id&gear=400&theme=dark`);
  expect(await page.locator("p.only:visible").innerText()).toMatch(/^Gigi 400/);
  expect(await page.evaluate("getComputedStyle(document.documentElement).colorScheme")).toBe("dark");
  expect(await page.getByRole("link", { name: "Lembar kerja" }).count()).toBe(17);
  const [sheet] = await Promise.all([page.context().waitForEvent("page"), page.getByText("Lembar kerja Z11").click()]);
  expect(await sheet.locator("body").innerText()).toMatch(/Z11/);

  const status = async (address: string) => (await call(address)).status;
  expect(await status(`${machine}/design.html?lang=&gear=&theme=`)).toBe(200);
  expect(await status(`${machine}/design.html?lang=fr`)).toBe(400);
  expect(await status(`${machine}/gears/Z99/sheet.html`)).toBe(404);
  expect(await status(`${url}/api/machines/other/design.html`)).toBe(404);
});

test("the contents lead to every section, and both gear ratings are in kW", () => {
  const report = designReport(loadMachine("lathe-15"));
  const targets = [...report.matchAll(/href="#(\w+)"/g)].map(([, id]) => id);
  expect(targets).toEqual([...report.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id));
  expect(targets.length).toBe(report.match(/<h2>/g).length);
  expect(report).toMatch(/Flanks, AGMA, kW.*Z11-Z14<\/b><\/td><td class="">1\.47<\/td><td class="">1\.4\d/s);
  expect(report).toMatch(/18-tooth back gear.*shaft III SNC2, hardened and tempered/s);
});

test.each([
  ["inverter: { lowestHz: 15, highestHz: 70 }\nspeeds: [200]", "", /inverter 15–70 Hz.*60–280.*105.*one of torque/s],
  ["speeds: [{ rpm: [50, 1100] }]", ", type: dc", /rpm, DC.*50–1100.*19\.1/s],
  ["maxTorqueNm: 100\nspeeds: [100]", ", type: single-phase", /single-phase.*1\.05.*spindle.*100 N·m/s],
  [
    "speeds: [{ rpm: 45, motor: slow }, 90]",
    ", slow: { ratedKw: 1.1, ratedRpm: 714, ratedAmps: 3.5 }",
    /slow winding 1.1 kW.*slow.*1\.10.*fast.*2\.20/s,
  ],
])("the report and the command line tell of %j", (lines, motor, expected) => {
  const text = `version: 1\nmotor: { ratedKw: 2.2, ratedRpm: 1420, ratedAmps: 14${motor} }\n${lines}`;
  const machine = parseMachine(text, "lathe.yaml");
  expect(designText(machine, "en")).toMatch(expected);
  expect(designReport(machine).replace(/<style>.*<\/style>/s, "")).toMatch(expected);
});
