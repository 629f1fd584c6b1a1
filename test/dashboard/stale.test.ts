import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { checkPage, goToPage, openPage, serverAway, widths } from "../rig/browser.js";
import { card, figureOf, startDemo, strip, textOf } from "./rig.js";

const speed = (page: Page) => card(page, "Spindle speed").locator("data");

/** Reads the page as it is at this moment, without waiting. */
async function expectNoReadings(page: Page, reason: string) {
  expect(await page.locator(".live-no-data").allInnerTexts()).toEqual([expect.stringContaining(reason)]);
  const figures = await page.locator(".instrument data, .live-figures .stat-value").allInnerTexts();
  expect(figures.map((figure) => figure[0])).toEqual(Array(6).fill("–"));
  expect(await page.locator(".live [aria-current], .live canvas:visible").count()).toBe(0);
}

describe.each(widths)("at %i px", (width) => {
  test("no reading outlives the board, a frozen server or a dead one, and readings come back", async () => {
    const demo = await startDemo();
    await demo.simulate({ running: true });
    await demo.advance(4);
    const page = await openPage(demo.url, { width, allow: [serverAway] });
    // The page's clock is ours from here on, so that three seconds are three seconds on a busy machine too.
    await page.clock.install();
    let frames = 0;
    page.on("websocket", (socket) => socket.on("framereceived", () => frames++));
    await page.reload();
    await figureOf(speed(page)).toBeGreaterThan(30);

    await demo.simulate({ fault: "link-lost" });
    await demo.advance(3);
    await textOf(page.locator(".live-no-data")).toContain("No data from the board The simulated board is unplugged");
    await expectNoReadings(page, "No data from the board");
    await checkPage(page);
    await demo.simulate({ fault: null, running: true });
    await figureOf(speed(page)).toBeGreaterThan(30);

    // A frozen server closes nothing: only the silence tells. The device's calendar is set back as well.
    demo.child.kill("SIGSTOP");
    await page.clock.setSystemTime(Date.now() - 365 * 86_400_000);
    // The silence counts from the last message, and one may still have been on its way.
    for (let seen = -1; seen !== frames; ) {
      seen = frames;
      await page.clock.runFor(2900);
    }
    await expectNoReadings(page, "the monitor does not answer");
    await textOf(strip(page)).toContain("No connection to the monitor");
    demo.child.kill("SIGCONT");
    await figureOf(speed(page)).toBeGreaterThan(30);

    await goToPage(page, "Overview");
    await figureOf(page.locator(".tile-rpm")).toBeGreaterThan(30);
    await demo.stop("SIGKILL");
    await textOf(page.locator(".machine-tile")).toContain("No data – rpm – %");
    await startDemo(["--listen", new URL(demo.url).host]);
    await textOf(strip(page)).not.toContain("No connection");
    await goToPage(page, "Live");
    await figureOf(speed(page)).toBeGreaterThanOrEqual(0);
  });
});
