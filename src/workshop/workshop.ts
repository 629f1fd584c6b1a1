import { WallClock } from "../clock/wall-clock.js";
import { UserError } from "../messages/user-error.js";
import type { MachineEvent, Subscribe } from "../monitor/events.js";
import type { Output } from "../outputs/output.js";
import { listeners } from "../sources/listeners.js";
import type { Store } from "../storage/store.js";
import { Station, type StationParts } from "./machines/watch.js";
import type { Snapshot, Units } from "./views.js";

export type { Station };

const tickMs = 200;

/** Everything that one service watches, and the one stream of events that comes from it. */
export class Workshop {
  timeZone: string;
  units: Units = "metric";
  /** Whoever keeps the machines' files sets this. */
  filing: () => Pick<Snapshot, "unwatched" | "notices"> = () => ({ unwatched: [], notices: [] });
  readonly clock = new WallClock();
  readonly outputs: Output[] = [];
  readonly subscribe: Subscribe;

  readonly #store: Store;
  readonly #simulated: boolean;
  readonly #events = listeners<[MachineEvent]>();
  readonly #stations = new Map<string, Station>();
  readonly #timer = setInterval(() => this.#tick(), tickMs).unref();
  #tickedMs = performance.now();
  #revision = 0;

  constructor(store: Store, { timeZone, simulated }: { timeZone: string; simulated: boolean }) {
    this.#store = store;
    this.timeZone = timeZone;
    this.#simulated = simulated;
    this.subscribe = this.#events.add;
  }

  /** Starts watching a machine, in place of any that has its id. */
  async watch(parts: Pick<StationParts, "machine" | "source" | "startUpMs">): Promise<void> {
    this.#stations.get(parts.machine.id)?.close();
    const publish = (event: MachineEvent): void => {
      this.#events.emit(event);
      this.#store.record(event);
    };
    const shared = { store: this.#store, clock: this.clock, publish, revision: ++this.#revision };
    this.#stations.set(parts.machine.id, await Station.open({ ...parts, ...shared }));
  }

  /** Stops watching a machine, and ends its alarms. Its history stays. */
  forget(id: string): void {
    const station = this.#stations.get(id);
    for (const alarm of station?.alarms.list() ?? []) station?.alarms.clear(alarm.id, this.clock.now(), "removed");
    station?.close();
    this.#stations.delete(id);
  }

  stations(): Station[] {
    return [...this.#stations.values()];
  }

  station(id: string): Station {
    const station = this.#stations.get(id);
    if (station) return station;
    const known = [...this.#stations.keys()].join(", ") || "-";
    throw new UserError(
      {
        en: `There is no machine "${id}". The machines are: ${known}.`,
        id: `Mesin "${id}" tidak ada. Yang ada: ${known}.`,
      },
      "not-found",
    );
  }

  snapshot(): Snapshot {
    return {
      now: this.clock.now(),
      timeZone: this.timeZone,
      units: this.units,
      simulated: this.#simulated,
      ...this.filing(),
      machines: this.stations().map((station) => station.summary()),
      storageProblem: this.#store.problem(),
      outputs: this.outputs.map((output) => output.health()),
    };
  }

  close(): void {
    clearInterval(this.#timer);
    for (const station of this.#stations.values()) station.close();
  }

  #tick(): void {
    const nowMs = performance.now();
    // If this process was held up, the boards' lines are waiting to be read, and their silence means nothing yet.
    const heldUp = nowMs - this.#tickedMs > 5 * tickMs;
    this.#tickedMs = nowMs;
    this.clock.followSystem();
    if (!heldUp) for (const station of this.#stations.values()) station.tick(nowMs);
  }
}
