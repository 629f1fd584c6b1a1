import type { MachinePatch } from "../../../src/machine/patch.js";
import type { MachineDetail, MachineSummary } from "../../../src/server/api.js";
import type { MachineSettingsView } from "../../../src/server/routes/settings.js";

export interface MachineCardProps {
  machine: MachineSummary;
  view: MachineSettingsView;
  detail: MachineDetail;
  save(patch: MachinePatch): Promise<void>;
}
