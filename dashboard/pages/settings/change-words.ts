import { machineLabels } from "../../../src/messages/labels/machines.js";
import { backupLabels, notifierLabels, workshopLabels } from "../../../src/messages/labels/settings.js";
import type { Text } from "../../../src/messages/text.js";
import type { Difference } from "../../../src/storage/db/setting-changes.js";
import { formatMeasure, formatNumber, type MetricUnit, t } from "../../kit/index.js";

/** By the key in the file. A key with no words here is shown as it is written there. */
export const settingNames = {
  ...workshopLabels,
  ...backupLabels,
  ...notifierLabels,
  ...machineLabels,
  // A line of the log needs fewer words than these fields have in their forms.
  maxTorqueNm: { en: "Top torque", id: "Torsi tertinggi" },
  speeds: { en: "Speed", id: "Putaran" },
  alarms: { en: "Alarm", id: "Alarm" },
  enabled: { en: "Watched for", id: "Dipantau" },
  everyDays: { en: "Days between", id: "Selang hari" },
  keep: { en: "Kept", id: "Disimpan" },
  weekly: { en: "Weekly summary", id: "Ringkasan mingguan" },
  // These are keys of the files, and of no form.
  added: { en: "Machine added", id: "Mesin ditambahkan" },
  removed: { en: "Machine removed", id: "Mesin dihapus" },
  file: { en: "Set up in", id: "Disiapkan di" },
  limitKw: { en: "Limit", id: "Batas" },
  learned: { en: "Measured", id: "Hasil ukur" },
  idleRpm: { en: "Free speed", id: "Putaran tanpa beban" },
  idleAmps: { en: "Free current", id: "Arus tanpa beban" },
  restored: { en: "Backup restored", id: "Cadangan dipulihkan" },
  backup: { en: "Scheduled backup", id: "Cadangan otomatis" },
  port: { en: "Port", id: "Port" },
  like: { en: "The same model as", id: "Sama dengan" },
  notifiers: { en: "Notifications", id: "Notifikasi" },
  notifierAdded: { en: "Notifier added", id: "Tujuan notifikasi ditambahkan" },
  notifierRemoved: { en: "Notifier removed", id: "Tujuan notifikasi dihapus" },
} satisfies Record<string, Text>;

const measures: [ending: string, unit: MetricUnit][] = [
  ["Kw", "kW"],
  ["Nm", "N·m"],
  ["Mm", "mm"],
];

function valueWords(key: string, value: unknown): string {
  if (value === null) return "–";
  if (typeof value === "boolean") return t(value ? { en: "yes", id: "ya" } : { en: "no", id: "tidak" });
  if (typeof value !== "number") return typeof value === "string" ? value : JSON.stringify(value);
  const unit = measures.find(([ending]) => key.endsWith(ending) && !key.endsWith("moduleMm"))?.[1];
  return unit ? formatMeasure(value, unit, "auto") : formatNumber(value, "auto");
}

/** "Speed › 70 › Limit: – → 0.9 kW". */
export function differenceWords({ key, from, to }: Difference): string {
  const path = (key.match(/\d+\.\d+(?=\.|$)|[^.]+/g) ?? []).map((step) => {
    const name = Object.hasOwn(settingNames, step) ? settingNames[step as keyof typeof settingNames] : undefined;
    return name ? t(name) : step;
  });
  const values = from === null || key === "removed" ? [from ?? to] : [from, to];
  return `${path.join(" › ")}: ${values.map((value) => valueWords(key, value)).join(" → ")}`;
}
