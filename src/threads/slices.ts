import { setImmediate } from "node:timers/promises";

const sliceLength = 100;

/** A long list a little at a time, with a pause between in which alarms can pass. */
export async function* slicesOf<Item>(list: readonly Item[]): AsyncGenerator<Item[]> {
  // The list may grow, or be sorted again, during a pause.
  const items = list.slice();
  for (let from = 0; from < items.length; from += sliceLength) {
    yield items.slice(from, from + sliceLength);
    await setImmediate();
  }
}
