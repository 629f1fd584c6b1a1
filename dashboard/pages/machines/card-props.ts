import type { MachinePatch } from "../../../src/machine/patch.js";
import type { MachineDetail, MachineSettingsView, MachineSummary } from "../../../src/server/api.js";

export interface MachineCardProps {
  machine: MachineSummary;
  view: MachineSettingsView;
  detail: MachineDetail;
  save(patch: MachinePatch): Promise<void>;
}
