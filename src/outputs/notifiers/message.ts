import { clock } from "../../clock/clock.js";
import { endingWords } from "../../messages/alarm-endings.js";
import type { Language, Text } from "../../messages/text.js";
import type { AlarmMessage } from "../alarm-backlog.js";

/** ntfy takes a title of 1 kB, and Discord 2,000 characters with the body. */
const titleBytes = 700;

/** What a service is given to deliver. */
export interface Message {
  site: string;
  /** Of alarms, the worst. */
  state: "critical" | "warning" | "cleared" | "summary" | "test";
  title: string;
  body: string;
  alarms: AlarmMessage[];
}

/** How one notifier's messages are written. */
export interface Style {
  site: string;
  language: Language;
  bodyBytes: number;
}

const stateWords: Record<"warning" | "critical" | "cleared", Text> = {
  warning: { en: "Warning", id: "Peringatan" },
  critical: { en: "Critical", id: "Kritis" },
  cleared: { en: "Cleared", id: "Pulih" },
};

export const stateOf = (alarm: AlarmMessage): keyof typeof stateWords =>
  alarm.clearedAt === null ? alarm.severity : "cleared";

function headline(alarm: AlarmMessage, language: Language): string {
  const state = alarm.endedBy ? endingWords[alarm.endedBy].name : stateWords[stateOf(alarm)];
  return `${state[language]}: ${alarm.name}`;
}

/** Cuts between characters, never inside one. */
export function clip(text: string, bytes: number): string {
  if (Buffer.byteLength(text) <= bytes) return text;
  return `${text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes - 3)).read)}…`;
}

export function message(state: Message["state"], title: string, body: string, { site, bodyBytes }: Style): Message {
  return { site, state, title: clip(`${title} (${site})`, titleBytes), body: clip(body, bodyBytes), alarms: [] };
}

/** A phone stamps a message with its arrival, so a late one must say that it is late. */
function detail(alarm: AlarmMessage, language: Language): string {
  const minutes = Math.floor((clock.dateMs() - Date.parse(alarm.at)) / 60_000);
  const hours = Math.floor(minutes / 60);
  const age =
    hours < 2
      ? { en: `(${minutes} min ago) `, id: `(${minutes} menit lalu) ` }
      : { en: `(${hours} h ago) `, id: `(${hours} jam lalu) ` };
  const past = alarm.endedBy ? endingWords[alarm.endedBy].lead : { en: "No longer so: ", id: "Sudah berlalu: " };
  return (
    (minutes > 0 ? age[language] : "") + (stateOf(alarm) === "cleared" ? past[language] : "") + alarm.text[language]
  );
}

/** The latest word on each alarm of each machine, worst first. */
function latest(alarms: AlarmMessage[]): AlarmMessage[] {
  const order = ["critical", "warning", "cleared"];
  const rank = (alarm: AlarmMessage) => 2 * order.indexOf(stateOf(alarm)) + order.indexOf(alarm.severity);
  const byAlarm = new Map(alarms.map((alarm) => [`${alarm.machine} ${alarm.id}`, alarm]));
  return [...byAlarm.values()].sort((a, b) => rank(a) - rank(b));
}

function digest(alarms: AlarmMessage[], { language, bodyBytes }: Style): string {
  const more = (count: number) => ({ en: `And ${count} more.`, id: `Dan ${count} lainnya.` })[language];
  const room = bodyBytes - more(alarms.length).length;
  let text = "";
  for (const [index, alarm] of alarms.entries()) {
    const line = `${clip(`${headline(alarm, language)}. ${detail(alarm, language)}`, room - 1)}\n`;
    if (Buffer.byteLength(text + line) > room) return text + more(alarms.length - index);
    text += line;
  }
  return text.trimEnd();
}

/** One message for one or more alarm changes. */
export function alarmsMessage(alarms: AlarmMessage[], style: Style): Message {
  const { language } = style;
  const shown = latest(alarms);
  const state = shown[0] ? stateOf(shown[0]) : "cleared";
  const only = alarms.length === 1 ? alarms[0] : undefined;
  const count = { en: `${alarms.length} alarm changes`, id: `${alarms.length} perubahan alarm` }[language];
  const [title, body] = only ? [headline(only, language), detail(only, language)] : [count, digest(shown, style)];
  return { ...message(state, title, body, style), alarms };
}

export function testMessage(style: Style): Message {
  const title = { en: "Test", id: "Uji coba" };
  const body = {
    en: "This is a test from the lathe monitor. Alarms will arrive here.",
    id: "Ini uji coba dari monitor mesin bubut. Alarm akan dikirim ke sini.",
  };
  return message("test", title[style.language], body[style.language], style);
}
