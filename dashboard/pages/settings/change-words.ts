import type { AlarmId } from "../../../src/machine/machine.js";
import type { Text } from "../../../src/messages/text.js";
import type { Difference } from "../../../src/storage/db/setting-changes.js";
import { alarmNames, formatMeasure, formatNumber, type MetricUnit, t } from "../../kit/index.js";

/** By the key in the file. A key with no words here is shown as it is written there. */
export const settingNames = {
  added: { en: "Machine added", id: "Mesin ditambahkan" },
  removed: { en: "Machine removed", id: "Mesin dihapus" },
  file: { en: "Set up in", id: "Disiapkan di" },
  name: { en: "Name", id: "Nama" },
  topRpm: { en: "Spindle's top speed", id: "Putaran tertinggi spindel" },
  chuckTopRpm: { en: "Chuck's top speed", id: "Putaran tertinggi cekam" },
  maxTorqueNm: { en: "Top torque", id: "Torsi tertinggi" },
  speeds: { en: "Speed", id: "Putaran" },
  limitKw: { en: "Limit", id: "Batas" },
  learned: { en: "Measured", id: "Hasil ukur" },
  idleRpm: { en: "Free speed", id: "Putaran tanpa beban" },
  idleAmps: { en: "Free current", id: "Arus tanpa beban" },
  alarms: { en: "Alarm", id: "Alarm" },
  enabled: { en: "Watched for", id: "Dipantau" },
  onDelaySeconds: { en: "Raised after", id: "Muncul setelah" },
  offDelaySeconds: { en: "Cleared after", id: "Hilang setelah" },
  deadbandPercent: { en: "Margin to clear", id: "Selisih agar hilang" },
  timeZone: { en: "Time zone", id: "Zona waktu" },
  units: { en: "Units", id: "Satuan" },
  site: { en: "Workshop's name", id: "Nama bengkel" },
  retention: { en: "Days of history", id: "Hari riwayat" },
  sampleDays: { en: "Every reading", id: "Semua data" },
  secondDays: { en: "One-second summaries", id: "Ringkasan per detik" },
  unsentDays: { en: "Longer, while InfluxDB lacks them", id: "Tambahan, selama belum masuk InfluxDB" },
  shared: { en: "Open to phones on this network", id: "Buka untuk ponsel di jaringan ini" },
  openRead: { en: "Anyone there may look, without a link", id: "Siapa pun di sana boleh melihat tanpa link" },
  restored: { en: "Backup restored", id: "Cadangan dipulihkan" },
  backup: { en: "Scheduled backup", id: "Cadangan otomatis" },
  folder: { en: "Folder", id: "Folder" },
  everyDays: { en: "Days between", id: "Selang hari" },
  keep: { en: "Kept", id: "Disimpan" },
  port: { en: "Port", id: "Port" },
  like: { en: "The same model as", id: "Sama dengan" },
  url: { en: "Address", id: "Alamat" },
  token: { en: "Token", id: "Token" },
  user: { en: "User name", id: "Nama pengguna" },
  password: { en: "Password", id: "Kata sandi" },
  notifiers: { en: "Notifications", id: "Notifikasi" },
  notifierAdded: { en: "Notifier added", id: "Tujuan notifikasi ditambahkan" },
  notifierRemoved: { en: "Notifier removed", id: "Tujuan notifikasi dihapus" },
  language: { en: "Language of the messages", id: "Bahasa pesan" },
  severity: { en: "Alarms to send", id: "Alarm yang dikirim" },
  machines: { en: "Machines", id: "Mesin" },
  ignore: { en: "Alarms left out", id: "Alarm yang tidak dikirim" },
  quietHours: { en: "Quiet hours", id: "Jam tenang" },
  holdCritical: { en: "Critical alarms wait too", id: "Alarm kritis juga menunggu" },
  weekly: { en: "Weekly summary", id: "Ringkasan mingguan" },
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
    const words = name ?? (key.startsWith("alarms.") ? alarmNames[step as AlarmId] : undefined);
    return words ? t(words) : step;
  });
  const values = from === null || key === "removed" ? [from ?? to] : [from, to];
  return `${path.join(" › ")}: ${values.map((value) => valueWords(key, value)).join(" → ")}`;
}
