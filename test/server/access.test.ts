import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { call, statusOf } from "../rig/call.js";
import { scratchFolder, sharedService, startService } from "../rig/program.js";
import { connectViewer } from "../rig/viewer.js";

const demo = ["demo", "--history-days", "0"];
const token = "a-token-for-the-tests";
const jobPath = "/api/machines/lathe-15/job";
const openDemo = sharedService(() => demo);
const guardedDemo = sharedService(() => demo, { LATHE_TOKEN: token });

describe("on loopback", () => {
  test("needs no token, but refuses other sites' pages and names", async () => {
    const { url } = await openDemo();
    expect(await statusOf(`${url}/api/machines`)).toBe(200);
    expect(await statusOf(url + jobPath, { origin: url }, "DELETE")).toBe(200);
    for (const headers of [{ origin: "http://elsewhere.invalid" }, { origin: "null" }, { host: "rebound.invalid" }]) {
      expect(await statusOf(`${url}/api/machines`, headers)).toBe(403);
      expect(await statusOf(url + jobPath, headers, "DELETE")).toBe(403);
      await expect(connectViewer(url, { extraHeaders: headers })).rejects.toThrow();
    }
    await expect(connectViewer(url, { extraHeaders: { origin: url } })).resolves.toBeDefined();
  });
});

test("the stream is not served as a script, and no tag on another site's page is answered", async () => {
  const { url } = await openDemo();
  const polling = `${url}/socket.io/?EIO=4&transport=polling`;
  expect(await statusOf(polling)).toBe(200);
  for (const script of ["j=0", "j", "%6a=0"]) expect(await statusOf(`${polling}&${script}`)).toBe(403);
  for (const site of ["cross-site", "same-site"]) {
    const from = (mode) => ({ "sec-fetch-site": site, "sec-fetch-mode": mode });
    expect(await statusOf(`${url}/api/machines`, from("no-cors"))).toBe(403);
    expect(await statusOf(`${url}/api/machines`, from("navigate"))).toBe(200);
  }
});

test("a proxy on this computer does not make its visitors the owner", async () => {
  const { url } = await openDemo();
  expect(await statusOf(`${url}/api/machines`, { "x-forwarded-for": "127.0.0.1, 192.0.2.7" })).toBe(403);
  expect(await statusOf(`${url}/api/machines`, { "x-forwarded-host": "lathes.invalid" })).toBe(403);
});

describe("the cookie", () => {
  const cookieOf = (answer) => answer.headers.get("set-cookie").split(";")[0];

  test("holds no token, and the page's can only view without the page's key", async () => {
    const { url } = await guardedDemo();
    const headers = { "content-type": "application/json", "lathe-key": "1_2_3_4" };
    const body = JSON.stringify({ token });
    const cookie = cookieOf(await call(`${url}/api/access`, { method: "POST", headers, body }));
    expect(cookie).not.toContain(token);
    expect(await statusOf(`${url}/api/machines`, { authorization: `Bearer ${cookie.split("=")[1]}` })).toBe(401);
    expect(await (await call(`${url}/api/access`, { headers: { cookie } })).json()).toMatchObject({ share: null });
    expect(await statusOf(url + jobPath, { cookie }, "DELETE")).toBe(403);
    expect(await statusOf(url + jobPath, { cookie, "lathe-key": "4_3_2_1" }, "DELETE")).toBe(403);
    expect(await statusOf(url + jobPath, { cookie, ...headers }, "DELETE")).toBe(200);
    expect(await statusOf(`${url}${jobPath}?lathe-key=1_2_3_4`, { cookie }, "DELETE")).toBe(200);
  });

  test("of version 0.1 still signs a phone in, and is replaced", async () => {
    const { url } = await guardedDemo();
    const old = `lathe-token-${new URL(url).port}=${token}`;
    const cookie = cookieOf(await call(`${url}/api/access`, { headers: { cookie: old } }));
    expect(cookie).not.toContain(token);
    expect(await statusOf(url + jobPath, { cookie }, "DELETE")).toBe(200);
  });
});

describe("beyond loopback", () => {
  test("replacing the links cuts off their holders at once and for good, but not the one who asked", async () => {
    const data = scratchFolder();
    const { url } = await startService([...demo, "--data", data, "--listen", "0.0.0.0:0"]);
    const stored = () => readFileSync(join(data, "demo", "token"), "utf8").trim();
    const headers = { authorization: `Bearer ${stored()}` };
    const { share } = await (await call(`${url}/api/access`, { headers })).json();
    const viewing = share.links.view.split("#token=")[1];
    const { socket } = await connectViewer(url, { auth: { token: viewing } });

    const renewed = await call(`${url}/api/access/renew`, { method: "POST", headers });
    await expect.poll(() => socket.connected).toBe(false);
    expect(await statusOf(`${url}/api/machines`, headers)).toBe(401);
    expect(await statusOf(`${url}/api/machines`, { authorization: `Bearer ${viewing}` })).toBe(401);
    expect((await renewed.json()).share.link).toContain(stored());
    expect(await statusOf(url + jobPath, { cookie: renewed.headers.get("set-cookie") }, "DELETE")).toBe(200);
  });

  test("makes a private token once, shows it as a link and a QR code, and asks for it", async () => {
    const data = scratchFolder();
    const args = [...demo, "--data", data, "--listen", "0.0.0.0:0"];
    const first = await startService(args);
    const path = join(data, "demo", "token");
    const made = readFileSync(path, "utf8").trim();
    expect(statSync(path).mode & 0o077).toBe(0);
    expect(first.output()).toContain(`/#token=${made}`);
    expect(first.output()).toMatch(/[▀▄█]{5}/);
    await first.stop();

    const { url } = await startService(args);
    expect(await statusOf(`${url}/api/machines`)).toBe(401);
    expect(await statusOf(`${url}/api/machines`, { authorization: `Bearer ${made}` })).toBe(200);
  });

  test("the token guards HTTP and Socket.IO alike, and one from the environment is never printed", async () => {
    const { url, post, get, output } = await guardedDemo();
    for (const path of ["/api/machines", "/API/machines", "/metrics", "/api/machines/lathe-15/samples.csv"]) {
      expect(await statusOf(url + path)).toBe(401);
    }
    expect(await statusOf(`${url}/healthz`)).toBe(200);
    expect(await get("/api/access")).toMatchObject({ right: null, canRead: false, canChange: false, share: null });
    await expect(connectViewer(url)).rejects.toThrow("access token");
    await expect(connectViewer(url, { auth: { token } })).resolves.toBeDefined();

    const signedIn = await post("/api/access", { token });
    const cookie = signedIn.headers.get("set-cookie");
    expect(cookie).toMatch(/HttpOnly.*SameSite=Strict/);
    expect((await signedIn.json()).share.link).toBe(`${url}/#token=${token}`);
    const headers = { cookie: cookie.split(";")[0] };
    expect(await statusOf(url + jobPath, headers, "DELETE")).toBe(200);
    await expect(connectViewer(url, { extraHeaders: headers })).resolves.toBeDefined();
    expect(output()).not.toContain(token);
  });

  test("ten wrong tries, by either door, get a device told off, but never shut out a right token", async () => {
    const { url, post } = await startService(demo, { LATHE_TOKEN: token });
    for (let tries = 0; tries < 5; tries++) {
      expect((await post("/api/access", { token: `wrong${tries}` })).status).toBe(401);
      await expect(connectViewer(url, { auth: { token: "wrong" } })).rejects.toThrow("access token");
    }
    expect((await post("/api/access", { token: "wrong" })).status).toBe(429);
    await expect(connectViewer(url, { auth: { token: "wrong" } })).rejects.toThrow("Too many");
    expect((await post("/api/access", { token })).status).toBe(200);
    expect(await statusOf(`${url}/api/machines`, { authorization: `Bearer ${token}` })).toBe(200);
    await expect(connectViewer(url, { auth: { token } })).resolves.toBeDefined();
  });

  test("--open-read lets a wall screen read, but not change or learn the token", async () => {
    const { url, get } = await startService([...demo, "--open-read"], { LATHE_TOKEN: token });
    expect(await get("/api/access")).toMatchObject({ right: "view", canRead: true, canChange: false, share: null });
    expect(await statusOf(`${url}/api/machines`)).toBe(200);
    await expect(connectViewer(url)).resolves.toBeDefined();
    expect(await statusOf(url + jobPath, {}, "DELETE")).toBe(401);
    expect(await statusOf(`${url}/api/machines`, { host: "rebound.invalid" })).toBe(401);
  });
});
