import type { ComponentProps, JSX } from "preact";
import { Button } from "./button.js";
import { cell, useCell } from "./cell.js";

/** ASSUMED: longer than a gloved double tap, and shorter than reading the next alarm. */
const pauseMs = 1000;
const paused = cell(false);

/** A tap on one disables them all for a moment, because the next alarm's button slides under the finger. */
export function AcknowledgeButton({ onClick, disabled, ...rest }: ComponentProps<typeof Button>): JSX.Element {
  const isPaused = useCell(paused);
  const tap = () => {
    if (paused.get()) return;
    paused.set(true);
    setTimeout(() => paused.set(false), pauseMs);
    onClick?.();
  };
  return <Button changes="operate" disabled={disabled || isPaused} onClick={tap} {...rest} />;
}
