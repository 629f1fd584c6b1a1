import type { AlarmSettings, Machine } from "../../machine/machine.js";
import { worded } from "../rule.js";
import type { AlarmBook } from "./alarm-book.js";

/** After this long with no sample, the last one no longer says what the machine is doing. */
export const offlineAfterMs = 2000;

export const linkLostDefaults = {
  enabled: true,
  onDelaySeconds: offlineAfterMs / 1000,
  offDelaySeconds: 1,
  deadbandPercent: 0,
};

/** The `link-lost` alarm, which judges the absence of samples. Its on-delay is the silence that it allows. */
export class LinkWatch {
  readonly #settings: AlarmSettings;
  readonly #book: AlarmBook;
  #backSeconds = 0;

  constructor(machine: Machine, book: AlarmBook) {
    this.#settings = { ...linkLostDefaults, ...machine.alarms["link-lost"] };
    this.#book = book;
  }

  /** `atOf` turns the samples' clock into the events'. */
  silent(sinceMs: number, nowMs: number, atOf: (timeMs: number) => number): void {
    const { enabled, onDelaySeconds } = this.#settings;
    const dueMs = sinceMs + onDelaySeconds * 1000;
    if (!enabled || nowMs <= dueMs) return;
    this.#backSeconds = 0;
    const text = worded(
      `No valid reading for ${onDelaySeconds} s. The machine is not being watched. Check the cable and the power of the Arduino, meter or drive.`,
      `Tidak ada data sah selama ${onDelaySeconds} detik. Mesin tidak terpantau. Periksa kabel dan daya Arduino, meter, atau inverter.`,
    );
    this.#book.raise("link-lost", { severity: "warning", text: () => text }, atOf(dueMs));
  }

  heard(seconds: number, at: number): void {
    this.#backSeconds += seconds;
    if (this.#backSeconds >= this.#settings.offDelaySeconds) this.#book.clear("link-lost", at);
  }
}
