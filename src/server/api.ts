// What the routes and the live stream carry. The dashboard imports these types, and nothing else of the server.
import type { Text } from "../messages/text.js";
import type { ToolRecord } from "../monitor/alarms/tool-watch.js";
import type { AlarmChange, Reading } from "../monitor/events.js";
import type { Fault } from "../simulator/faults.js";
import type { AlarmView, Snapshot } from "../workshop/views.js";

export type * from "../workshop/views.js";

/** The body of every answer from 400 up. */
export interface ErrorBody {
  error: string;
  text: Text;
}

/** What a link lets its holder do. Each includes those before it. */
export const rights = ["view", "operate", "manage"] as const;
export type Right = (typeof rights)[number];

export function allows(held: Right | null, needed: Right): boolean {
  return held !== null && rights.indexOf(held) >= rights.indexOf(needed);
}

/** `GET /api/access`, which needs no token. `POST /api/access` with `{ token }` signs the browser in. */
export interface Access {
  right: Right | null;
  /** The right comes from a link, and not from where the browser is. */
  signedIn: boolean;
  canRead: boolean;
  /** It may manage. */
  canChange: boolean;
  /** Only for one who may manage, and only where other devices can connect. */
  share: Share | null;
}

export interface Share {
  /** The manage link, and its QR code as rows of dark modules. */
  link: string;
  qr: boolean[][];
  links: Record<Right, string>;
  /** The page's address for other devices, with no token. */
  address: string;
  /** Whether `POST /api/access/renew` can replace the links. */
  renewable: boolean;
}

export type SimulatedFault = Fault;

/** `GET /api/machines/ID/simulator`. A `POST` of any fields but `faults` changes them, and answers with the whole. */
export interface SimulatorView {
  /** Works through a job by itself. Any other change, but one of the mains, switches this off. */
  automatic: boolean;
  running: boolean;
  /** The simulated machinist stops the spindle to shift. */
  gear: string | null;
  /** How far a speed dial or a variator is turned up; null in a gear of one speed. */
  dialPercent: number | null;
  /** The cut, in percent of the gear's limit, from 0 to 200. */
  cutPercent: number;
  /** The supply, in percent of the motor's rated voltage, from 85 to 115. */
  mainsPercent: number;
  fault: SimulatedFault | null;
  /** The faults that this machine can have. */
  faults: SimulatedFault[];
}

/** `GET /api/machines/ID/tool`. A `POST` learns a new tool's cut, and `DELETE` stops watching. */
export interface ToolView extends ToolRecord {
  /** The multiple of the lesson's power at which `tool-wear` is raised. */
  wornRatio: number;
  /** It was set for this cut, by a `POST` to `…/tool/worn`. */
  ownRatio: boolean;
}

export interface ServerEvents {
  /** On connecting, and then every second. */
  snapshot(snapshot: Snapshot): void;
  /** Ten a second for each watched machine; left out for a client that falls behind. */
  reading(machine: string, reading: Reading): void;
  /** For every machine, watched or not. */
  alarm(machine: string, change: AlarmChange, alarm: AlarmView): void;
}

export interface ClientEvents {
  /** Chooses the machines whose readings are sent. A new client watches them all. */
  watch(machines: string[]): void;
}
