import type { Connection } from "./connection.js";

/** `key` is the path in the file, such as `alarms.stall.enabled`. Null is no value. */
export interface Difference {
  key: string;
  from: unknown;
  to: unknown;
}

export interface SettingChange {
  at: number;
  who: string;
  /** Null for the workshop's own settings. */
  machine: string | null;
  differences: Difference[];
}

export interface SettingChangeQuery {
  machine?: string | undefined;
  limit: number;
  /** The `next` of the page before. */
  after?: number | undefined;
}

/** Newest first. */
export interface SettingChangePage {
  changes: SettingChange[];
  next: number | null;
}

export function settingChanges(db: Connection, { machine, limit, after }: SettingChangeQuery): SettingChangePage {
  const rows = db.all<{ id: number; json: string }>(
    "SELECT id, json FROM setting_changes WHERE id < ? AND machine IS coalesce(?, machine) ORDER BY id DESC LIMIT ?",
    after ?? Number.MAX_SAFE_INTEGER,
    machine ?? null,
    limit + 1,
  );
  const shown = rows.slice(0, limit);
  return { changes: shown.map(({ json }) => JSON.parse(json)), next: rows[limit] ? (shown.at(-1)?.id ?? null) : null };
}
