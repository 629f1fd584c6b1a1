import type { MachineDetail, MachineSummary } from "../../../src/server/api.js";
import type { MachineSettingsView } from "../../../src/server/routes/settings.js";
import type { MachinePatch } from "../../../src/workshop/machine-settings.js";

export interface MachineCardProps {
  machine: MachineSummary;
  view: MachineSettingsView;
  detail: MachineDetail;
  save(patch: MachinePatch): Promise<void>;
}
