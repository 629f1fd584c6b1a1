import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Text } from "../../../src/messages/text.js";
import type { MachineDetail, Sent, SimulatedFault } from "../../../src/server/api.js";
import {
  alarmNames,
  Button,
  Checkbox,
  ErrorNotice,
  Field,
  formatNumber,
  gearWords,
  request,
  SelectField,
  t,
  useAction,
  useChangeBar,
  useResource,
  useSnapshot,
} from "../../kit/index.js";

type Change = Sent<"POST /api/machines/:id/simulator", "body">;

const faultNames: Record<SimulatedFault, Text> = {
  ...alarmNames,
  impact: { en: "Crash", id: "Pahat menabrak" },
  "locked-start": { en: "Start with the spindle locked", id: "Start saat spindel terkunci" },
  "clamped-phase-loss": { en: "Lost phase, on the clamp's wire", id: "Fasa hilang, di kabel sensor" },
  "belt-halt": { en: "Belt slips to a halt", id: "Sabuk selip sampai berhenti" },
  "stray-pulses": { en: "Stray pulses", id: "Pulsa liar" },
};

interface SliderProps {
  label(value: string): Text;
  range: { min: number; max: number; step: number };
  value: number;
  disabled: boolean;
  onChange(value: number): void;
}

/** Its label follows the finger, and the change is made when the finger lifts. */
function Slider({ label, range, value, disabled, onChange }: SliderProps): JSX.Element {
  const [dragged, setDragged] = useState<number | null>(null);
  return (
    <Field label={t(label(formatNumber(dragged ?? value)))}>
      {(wiring) => (
        <input
          type="range"
          {...range}
          value={dragged ?? value}
          disabled={disabled}
          onInput={(event) => setDragged(event.currentTarget.valueAsNumber)}
          onChange={(event) => {
            setDragged(null);
            onChange(event.currentTarget.valueAsNumber);
          }}
          {...wiring}
        />
      )}
    </Field>
  );
}

/** Lets a visitor be the machinist. */
export function Simulator({ detail }: { detail: MachineDetail }): JSX.Element | null {
  const params = { id: detail.id };
  const { data, reload } = useResource("GET /api/machines/:id/simulator", { params }, useSnapshot().now);
  const action = useAction();
  const disabled = useChangeBar("operate") !== null;
  // What the visitor has asked for stays on show until the server's own word on it arrives.
  const [asked, setAsked] = useState<Change>({});
  const unanswered = useRef(0);
  useEffect(() => {
    if (unanswered.current === 0) setAsked({});
  }, [data]);
  if (!data) return null;

  const view = { ...data, ...asked };
  const change = async (fields: Change) => {
    unanswered.current++;
    setAsked({ ...asked, automatic: view.automatic && "mainsPercent" in fields, ...fields });
    await action.run(() => request("POST /api/machines/:id/simulator", { params, body: fields }));
    unanswered.current--;
    reload();
  };
  return (
    <section class="card live-simulator no-print" aria-labelledby="simulator-title">
      <div>
        <h2 id="simulator-title">{t({ en: "Simulator", id: "Simulator" })}</h2>
        <small class="muted">{t({ en: "Simulated: no real machine", id: "Simulasi: bukan mesin nyata" })}</small>
      </div>
      <Checkbox
        label={t({ en: "Works by itself", id: "Bekerja sendiri" })}
        value={view.automatic}
        disabled={disabled}
        onChange={(automatic) => change({ automatic })}
      />
      <Button changes="operate" onClick={() => change({ running: !view.running })}>
        {t(view.running ? { en: "Stop motor", id: "Matikan motor" } : { en: "Start motor", id: "Hidupkan motor" })}
      </Button>
      {detail.gears.length > 1 && (
        <SelectField
          label={t({ en: "Shift to", id: "Pindah ke gigi" })}
          value={view.gear ?? ""}
          options={detail.gears.map((gear) => ({ value: gear.id, label: gearWords(gear) }))}
          disabled={disabled}
          onChange={(gear) => change({ gear })}
        />
      )}
      {view.dialPercent !== null && (
        <Slider
          label={(percent) => ({ en: `Speed dial: ${percent} %`, id: `Kenop putaran: ${percent} %` })}
          range={{ min: 0, max: 100, step: 1 }}
          value={view.dialPercent}
          disabled={disabled}
          onChange={(dialPercent) => change({ dialPercent })}
        />
      )}
      <Slider
        label={(percent) => ({ en: `Cut: ${percent} % of the limit`, id: `Pemotongan: ${percent} % dari batas` })}
        range={{ min: 0, max: 200, step: 5 }}
        value={view.cutPercent}
        disabled={disabled}
        onChange={(cutPercent) => change({ cutPercent })}
      />
      <Slider
        label={(percent) => ({ en: `Mains voltage: ${percent} %`, id: `Tegangan listrik: ${percent} %` })}
        range={{ min: 85, max: 115, step: 1 }}
        value={view.mainsPercent}
        disabled={disabled}
        onChange={(mainsPercent) => change({ mainsPercent })}
      />
      <SelectField
        label={t({ en: "Cause a fault", id: "Timbulkan gangguan" })}
        value={view.fault ?? ""}
        options={[
          { value: "", label: t({ en: "None", id: "Tidak ada" }) },
          ...view.faults.map((fault) => ({ value: fault, label: t(faultNames[fault]) })),
        ]}
        disabled={disabled}
        onChange={(chosen) => change({ fault: view.faults.find((fault) => fault === chosen) ?? null })}
      />
      <ErrorNotice error={action.error} />
    </section>
  );
}
