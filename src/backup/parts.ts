import type { Text } from "../messages/text.js";
import type { Store } from "../storage/store.js";
import type { SettingsFiles } from "../workshop/settings/files.js";
import type { Settings } from "../workshop/settings/settings.js";
import type { Workshop } from "../workshop/workshop.js";

export interface Restore {
  at: number;
  who: string;
  /** Null where the backup does not say. */
  madeAt: number | null;
  historyOnly: boolean;
  secretsLost: boolean;
  state: "under way" | "done" | "undone";
  /** Where what it replaced is. */
  keptIn?: string;
  /** Why it was undone. */
  problem?: Text;
}

export interface BackupParts {
  workshop: Workshop;
  store: Store;
  files: SettingsFiles;
  settings: Settings;
  simulated: boolean;
  /** Closes the workshop, does the work and opens it again. The work returns the way to undo it. */
  reopen(work: () => Promise<(() => Promise<void>) | undefined>): void;
  onClose(close: () => unknown): void;
  /** Why the work before this opening failed or was undone. */
  failure: Error | null;
  /** What outlasts a reopening. */
  carried: { restore?: Restore };
}
