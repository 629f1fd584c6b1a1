import type { ComponentChildren, JSX } from "preact";
import type { AlarmView } from "../../../src/server/api.js";
import { alarmNames, Badge, Card, t } from "../../kit/index.js";

interface InstrumentProps {
  name: "speed" | "load";
  title: string;
  value: string;
  unit: string;
  alarm: AlarmView | undefined;
  /** Beside the figure: what it is to be compared with. */
  against: ComponentChildren;
  children: ComponentChildren;
}

/** One of the two figures that must be legible from across the workshop. */
export function Instrument({ name, title, value, unit, alarm, against, children }: InstrumentProps): JSX.Element {
  return (
    <Card
      class={`instrument live-${name} ${alarm?.severity ?? ""}`}
      title={title}
      actions={
        alarm && (
          <Badge tone={alarm.severity}>
            {t(alarmNames[alarm.id])}
            {alarm.held && t({ en: ", held", id: ", ditahan" })}
          </Badge>
        )
      }
    >
      <div class="instrument-face">
        <p class="instrument-value">
          <data value={value}>{value}</data> <small>{unit}</small>
        </p>
        <p class="instrument-against">{against}</p>
      </div>
      {children}
    </Card>
  );
}
