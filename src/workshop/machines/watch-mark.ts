import type { Cut } from "../../monitor/events.js";
import type { Monitor } from "../../monitor/monitor.js";

/** How far the watch had come. After a stop or a kill it says when the open alarms were last seen, and what was being cut. */
export interface WatchMark {
  at: number;
  cut: Cut | null;
}

/** A turning machine's readings are written every second anyway. A still one must not wear out an SD card. */
const markEveryMs = { turning: 1000, still: 10_000 };

/** Keeps a monitor's mark current for as long as it has something open. */
export class WatchMarker {
  readonly #keep: (mark: WatchMark) => void;
  #markedAt = 0;

  constructor(keep: (mark: WatchMark) => void) {
    this.#keep = keep;
  }

  mark(at: number, cut: Cut | null): void {
    this.#markedAt = at;
    this.#keep({ at, cut });
  }

  follow({ cutUnderWay, reading, alarms }: Monitor, at: number): void {
    const everyMs = reading && reading.state !== "stopped" ? markEveryMs.turning : markEveryMs.still;
    if (Math.abs(at - this.#markedAt) < everyMs) return;
    // Overdue work stays overdue while the service is off.
    const alarming = alarms.list().some(({ id, clearedAt }) => clearedAt === null && id !== "maintenance-due");
    const shelved = alarms.list().some(({ shelvedUntil }) => shelvedUntil !== null);
    if (cutUnderWay || alarming || shelved) this.mark(at, cutUnderWay);
  }
}
