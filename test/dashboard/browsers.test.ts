import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { openPage } from "../rig/browser.js";
import { openInWebKit } from "../rig/webkit.js";
import { card, startDemo, textOf } from "./rig.js";

test("in WebKit the page asks for a touch until the sound really runs, and the alarm then sounds", async () => {
  const demo = await startDemo();
  const page = await openInWebKit(`${demo.url}/#/settings`);
  const words = () => expect.poll(() => page.evaluate("return document.body.innerText"));
  await page.evaluate(`localStorage.setItem("lathe-monitor.sound", "on")`);
  await page.reload();
  await words().toContain("Touch the screen or press a key");

  // A tone ends only if the context's clock is running.
  await page.evaluate(`const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (at) { this.onended = () => (document.title = "Heard"); start.call(this, at); };`);
  await page.click("//nav//a[normalize-space()='Live']");
  // The touch must be stale by the time of the alarm, as on a wall; the browser times that itself.
  await sleep(5000);
  await demo.simulate({ fault: "link-lost" });
  await demo.advance(3);
  await expect.poll(page.title).toBe("Heard");
  await words().toContain("Spindle speed");
  await words().not.toContain("Touch the screen or press a key");
});

test("a browser that is too old, or a script that does not arrive, gets a sentence", async () => {
  const demo = await startDemo();
  const page = await openPage(demo.url, { allow: [/ERR_FAILED/] });
  await card(page, "Spindle speed").waitFor();
  await page.route("**/assets/index-*.js", (route) => route.abort());
  await page.reload();
  await textOf(page.locator("body")).toMatch(/could not start.*tidak dapat dijalankan/);
  await page.addInitScript("delete Array.prototype.toSorted");
  await page.reload();
  await textOf(page.locator("body")).toMatch(/too old.*Safari 16\.4.*terlalu lama/);
});

test("a wall screen is kept awake, and says so where the browser will not do it", async () => {
  const demo = await startDemo();
  const page = await openPage(`${demo.url}/#/settings`, { permissions: ["screen-wake-lock"] });
  await page.addInitScript(`window.locks = [];
    const { request } = WakeLock.prototype;
    WakeLock.prototype.request = async function (type) { locks.push(await request.call(this, type)); return locks.at(-1); };`);
  await page.reload();
  const held = () => expect.poll(() => page.evaluate("locks.filter((lock) => !lock.released).length"));
  const warning = page.getByRole("link", { name: "This screen may go to sleep" });
  await held().toBe(1);
  expect(await warning.count()).toBe(0);

  await page.evaluate("locks[0].release()");
  await warning.click();
  await held().toBe(1);
  await page.getByLabel("May sleep").check();
  await held().toBe(0);

  await page.addInitScript("delete Navigator.prototype.wakeLock");
  await page.reload();
  await page.getByLabel("Stays awake").check();
  await textOf(card(page, "This device")).toContain("cannot keep the screen awake");
  await warning.waitFor();
});
