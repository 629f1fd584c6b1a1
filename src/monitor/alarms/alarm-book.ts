import type { AlarmId } from "../../machine/machine.js";
import { UserError } from "../../messages/user-error.js";
import type { Alarm, AlarmChange } from "../events.js";
import type { Finding } from "../rule.js";

export const longestShelfMinutes = 24 * 60;

interface AlarmBookOptions {
  onChange(change: AlarmChange, alarm: Alarm, at: number): void;
  newKey(): string;
  /** What `list` gave before a restart. */
  restored: readonly Alarm[];
}

/**
 * One machine's open alarms, in the states of ISA-18.2. It holds the latest occurrence of each alarm until that is
 * cleared, acknowledged and off the shelf, so a fault that comes back never piles up.
 */
export class AlarmBook {
  readonly #options: AlarmBookOptions;
  readonly #open: Map<AlarmId, Alarm>;

  constructor(options: AlarmBookOptions) {
    this.#options = options;
    this.#open = new Map(options.restored.map((alarm) => [alarm.id, alarm]));
  }

  /** Worst first, then newest first. */
  list(): Alarm[] {
    const rank = (alarm: Alarm): number => (alarm.severity === "critical" ? 1 : 0);
    return [...this.#open.values()].sort((a, b) => rank(b) - rank(a) || b.raisedAt - a.raisedAt);
  }

  isActive(id: AlarmId): boolean {
    return this.#open.get(id)?.clearedAt === null;
  }

  /** For an alarm that is already active this changes nothing, unless it has become critical. */
  raise(id: AlarmId, { severity, text }: Finding, at: number): void {
    const last = this.#open.get(id);
    if (last?.clearedAt !== null) {
      const [key, shelvedUntil] = [this.#options.newKey(), last?.shelvedUntil ?? null];
      const alarm = { key, id, severity, text: text(), raisedAt: at, clearedAt: null, acknowledgedAt: null };
      this.#put("raised", { ...alarm, shelvedUntil }, at);
    } else if (severity === "critical" && last.severity === "warning") {
      const { acknowledgedBy: _sawOnlyTheWarning, ...unseen } = last;
      this.#put("updated", { ...unseen, severity, text: text(), acknowledgedAt: null }, at);
    }
  }

  /** Gives an active alarm new words. */
  reword(id: AlarmId, text: Alarm["text"], at: number): void {
    const alarm = this.#open.get(id);
    if (alarm?.clearedAt === null && alarm.text.en !== text.en) this.#put("updated", { ...alarm, text }, at);
  }

  /** Marks an active alarm as one that can't be judged just now, or takes the mark off. */
  hold(id: AlarmId, held: boolean, at: number): void {
    const alarm = this.#open.get(id);
    if (alarm?.clearedAt !== null || held === (alarm.held ?? false)) return;
    const { held: _was, ...judged } = alarm;
    this.#put("updated", held ? { ...judged, held } : judged, at);
  }

  clear(id: AlarmId, at: number): void {
    const alarm = this.#open.get(id);
    if (alarm?.clearedAt !== null) return;
    const { held: _was, ...judged } = alarm;
    this.#put("cleared", { ...judged, clearedAt: Math.max(at, alarm.raisedAt) }, at);
  }

  acknowledge(key: string, at: number, by?: string): void {
    const alarm = this.#find(key);
    if (alarm.acknowledgedAt !== null) return;
    this.#put("acknowledged", { ...alarm, acknowledgedAt: at, ...(by && { acknowledgedBy: by }) }, at);
  }

  /** Silences this alarm, and any new occurrence of it, for a while. */
  shelve(key: string, minutes: number, at: number): void {
    this.#put("shelved", { ...this.#find(key), shelvedUntil: at + Math.round(minutes * 60_000) }, at);
  }

  unshelve(key: string, at: number): void {
    const alarm = this.#find(key);
    if (alarm.shelvedUntil !== null) this.#put("unshelved", { ...alarm, shelvedUntil: null }, at);
  }

  /** Ends the shelvings that have run out, and any that a clock set back has stretched past the longest allowed. */
  expireShelves(at: number): void {
    for (const { key, shelvedUntil } of this.#open.values()) {
      if (shelvedUntil === null) continue;
      if (shelvedUntil <= at || shelvedUntil - at > (longestShelfMinutes + 1) * 60_000) this.unshelve(key, at);
    }
  }

  #find(key: string): Alarm {
    for (const alarm of this.#open.values()) if (alarm.key === key) return alarm;
    throw new UserError(
      {
        en: "That alarm is no longer open: it was dealt with, or a newer one took its place.",
        id: "Alarm itu sudah tidak terbuka: sudah ditangani, atau digantikan yang lebih baru.",
      },
      "not-found",
    );
  }

  #put(change: AlarmChange, alarm: Alarm, at: number): void {
    const done = alarm.clearedAt !== null && alarm.acknowledgedAt !== null && alarm.shelvedUntil === null;
    if (done) this.#open.delete(alarm.id);
    else this.#open.set(alarm.id, alarm);
    this.#options.onChange(change, alarm, at);
  }
}
