import { describe, expect, onTestFinished, test } from "vitest";
import { openBoard } from "../../../src/sources/board/serial-board.js";
import { encodeBeacon, encodeFrame, encodeHello, extrasRequest } from "../../../src/sources/board/wire.js";
import { cannotOpen } from "../../../src/sources/serial/link-problems.js";
import { nthFrame, sendFrames } from "../../rig/frames.js";
import { openPty } from "../../rig/pty.js";
import { usbTree } from "../../rig/usb.js";

function watch(choice) {
  const board = openBoard(choice);
  onTestFinished(board.close);
  const frames = [];
  board.onFrame((frame) => frames.push(frame));
  const status = (key) => expect.poll(() => board.status()[key]);
  return { board, frames, status, problem: () => expect.poll(() => board.status().problem?.en) };
}

async function talkingPty(changes = {}) {
  const pty = await openPty();
  sendFrames(pty, changes);
  return pty;
}

describe("a named port", () => {
  test("waits for an absent board, and comes back after it is unplugged", async () => {
    const pty = await openPty({ plugged: false });
    sendFrames(pty);
    const { board, frames, status, problem } = watch({ port: pty.path });
    for (let round = 0; round < 3; round++) {
      await problem().toContain(`There is no device at ${pty.path}`);
      const before = frames.length;
      await pty.plug();
      await status("connected").toBe(true);
      expect(frames.length).toBeGreaterThan(before);
      expect(board.status()).toMatchObject({ port: pty.path, problem: null });
      await pty.unplug();
    }
  });

  test("counts bad lines, lost lines and resets, and passes on only what is whole", async () => {
    const pty = await openPty();
    const stop = sendFrames(pty);
    const { board, frames, status } = watch({ port: pty.path });
    await status("connected").toBe(true);
    stop();
    const line = (n) => encodeFrame(nthFrame(n, { rms: 7 }));
    await pty.write(encodeHello("9.9") + line(0) + line(1).replace(",7,", ",8,") + "x".repeat(100_000) + line(3));
    await expect.poll(() => frames.filter(({ rms }) => rms < 10).map(({ seq }) => seq)).toEqual([0, 3]);
    expect(board.status()).toMatchObject({ firmware: "9.9", badLines: 2, lostLines: 2, resets: 1 });
  });

  test("sends the beacon on change and keeps repeating it", async () => {
    const pty = await talkingPty();
    const { board } = watch({ port: pty.path });
    await expect.poll(pty.received).toContain(encodeBeacon(0));
    board.setBeacon(2);
    board.setBeacon(1);
    await expect.poll(pty.received).toContain([2, 1, 1].map((level) => extrasRequest + encodeBeacon(level)).join(""));
  });

  test("notices a board that falls silent, and hears it when it resumes", async () => {
    const pty = await openPty();
    const stop = sendFrames(pty);
    const { status, problem } = watch({ port: pty.path });
    await status("connected").toBe(true);
    stop();
    await problem().toContain("stopped sending");
    sendFrames(pty);
    await status("connected").toBe(true);
  });

  test("tells a silent device, other firmware and a newer protocol apart, and writes to none", async () => {
    const ptys = await Promise.all([openPty(), openPty(), openPty()]);
    const chatter = setInterval(() => {
      ptys[1].write("ok T:21.3\r\n");
      ptys[2].write("$LMH,2,2.0.0*8928\r\n");
    }, 100);
    onTestFinished(() => clearInterval(chatter));
    const [quiet, other, newer] = ptys.map((pty) => watch({ port: pty.path }));
    await quiet.problem().toContain("sends nothing");
    await other.problem().toContain("something other than our readings");
    await newer.problem().toContain("protocol 2");
    expect(ptys.map((pty) => pty.received())).toEqual(["", "", ""]);
  });

  test("explains a busy port, and takes it once it is free", async () => {
    const pty = await talkingPty();
    const first = watch({ port: pty.path });
    await first.status("connected").toBe(true);
    const second = watch({ port: pty.path });
    await second.problem().toContain("in use by another program");
    await first.board.close();
    await second.status("connected").toBe(true);
  });

  test("explains a missing permission in both languages", () => {
    const text = cannotOpen("/dev/ttyACM0", new Error("Error: Permission denied, cannot open /dev/ttyACM0"));
    expect(text).toEqual({ en: expect.stringContaining("dialout"), id: expect.stringContaining("izin") });
  });

  test("follows its board to another name, and refuses another board that takes the old one", async () => {
    const [usb, pty, other] = [usbTree(), await talkingPty(), await talkingPty()];
    const { frames, status, problem } = watch({ port: usb.attach("ttyACM0", pty.path, { serial: "A1" }) });
    await expect.poll(() => frames.length).toBeGreaterThan(5);
    usb.detach("ttyACM0");
    usb.attach("ttyACM0", other.path, { serial: "B2" });
    await pty.unplug();
    await problem().toContain("now a different board");
    await pty.plug();
    await status("port").toBe(usb.attach("ttyACM1", pty.path, { serial: "A1", socket: "1-4" }));
  });
});

describe("no port named", () => {
  test("finds the board past a stranger, and leaves alone what is taken or is no Arduino", async () => {
    const usb = usbTree();
    const [modem, others, stranger, ours] = await Promise.all([talkingPty(), talkingPty(), openPty(), talkingPty()]);
    const { status, problem } = watch({ taken: () => [others.path] });
    await problem().toContain("No board was found");
    usb.attach("ttyACM0", modem.path, { id: "12d1:1001", socket: "1-1" });
    usb.attach("ttyACM1", others.path, { socket: "1-2" });
    usb.attach("ttyACM2", stranger.path, { socket: "1-3" });
    await status("port").toBe(usb.attach("ttyUSB0", ours.path, { id: "1a86:7523", socket: "1-4" }));
    await expect.poll(ours.received).toContain(encodeBeacon(0));
    expect([modem, others, stranger].map((pty) => pty.received())).toEqual(["", "", ""]);
  });

  test("stops naming a stranger once that is unplugged", async () => {
    const [usb, stranger] = [usbTree(), await openPty()];
    const path = usb.attach("ttyACM0", stranger.path);
    const { problem } = watch({});
    await problem().toContain(`${path} sends nothing`);
    usb.detach("ttyACM0");
    await problem().toContain("No board was found");
  });

  test.each([
    ["its serial number", { serial: "A1" }, { serial: "B2" }, "1-3"],
    ["its socket, among clones", { id: "1a86:7523" }, { id: "1a86:7523" }, "1-1"],
  ])("knows the board again by %s, and never takes its neighbour for it", async (_, mine, theirs, socket) => {
    const usb = usbTree();
    const [ours, neighbour] = await Promise.all([talkingPty({ rms: 1 }), talkingPty({ rms: 2 })]);
    usb.attach("ttyUSB0", ours.path, mine);
    usb.attach("ttyUSB1", neighbour.path, { ...theirs, socket: "1-2" });
    const { frames, status, problem } = watch({});
    await expect.poll(() => frames.length).toBeGreaterThan(5);
    usb.detach("ttyUSB0");
    await ours.unplug();
    await problem().toContain("was disconnected");
    await ours.plug();
    await status("port").toBe(usb.attach("ttyUSB2", ours.path, { ...mine, socket }));
    expect(new Set(frames.map(({ rms }) => rms))).toEqual(new Set([1]));
  });
});

test("a board that repeats one frame gives it once, even over a new connection, until it moves on", async () => {
  const pty = await openPty();
  const stop = sendFrames(pty, nthFrame(7));
  const { board, frames, status, problem } = watch({ port: pty.path });
  await status("repeats").toBe(true);
  await problem().toMatch(/sends the same reading/);
  await pty.unplug();
  await problem().toMatch(/no device at/);
  await status("repeats").toBeUndefined();
  await pty.plug();
  await problem().toMatch(/sends the same reading/);
  expect([frames.length, board.status().connected]).toEqual([1, false]);
  stop();
  sendFrames(pty);
  await expect.poll(() => frames.length).toBeGreaterThan(3);
  expect(board.status()).toMatchObject({ connected: true, problem: null });
  expect(board.status().repeats).toBeUndefined();
});
