import { useEffect, useState } from "preact/hooks";
import type { SensorView } from "../../../src/setup/measure/sensor-tap.js";
import { connected, request, useCell } from "../../kit/index.js";

const pollMs = 200;
/** With the server's own 1.5 s, old numbers are gone within 3 s of the last frame. */
const staleAfterMs = 1400;

/** Undefined until the first answer is due, and null while the monitor does not answer. */
export function useSensors(
  id: string | null,
  listening: boolean,
  magnets: number,
  holdSeconds: number,
): SensorView | null | undefined {
  const [view, setView] = useState<SensorView | null>();
  const online = useCell(connected);
  useEffect(() => {
    if (!listening || !online) return setView(undefined);
    let [wanted, next, stale] = [true, 0, 0];
    const expire = () => {
      clearTimeout(stale);
      stale = window.setTimeout(() => setView(null), staleAfterMs);
    };
    const query = { magnets, holdSeconds };
    const ask = () =>
      id
        ? request("GET /api/machines/:id/setup/sensors", { params: { id }, query })
        : request("GET /api/setup/sensors", { query });
    const poll = async () => {
      const latest = await ask().catch(() => null);
      if (!wanted) return;
      setView(latest);
      expire();
      next = window.setTimeout(poll, latest ? pollMs : staleAfterMs);
    };
    expire();
    void poll();
    return () => {
      wanted = false;
      clearTimeout(next);
      clearTimeout(stale);
    };
  }, [id, listening, magnets, holdSeconds, online]);
  return online ? view : null;
}
