import type { Reading } from "../monitor/events.js";
import type { Hardware } from "../monitor/hardware.js";
import type { Sample } from "../monitor/sample.js";
import { Gauges } from "./gauges.js";
import { kinds, type TrendId, trendIds } from "./kinds.js";
import { Series, type SeriesRecord } from "./series.js";

/** It is stored as it stands. */
export interface TrendsRecord extends Record<TrendId, SeriesRecord> {
  version: 1;
  /** The figures of the machine file on which the measures rest. */
  basis: string;
}

function basisOf({ motor, sensors, gears }: Hardware): string {
  const plates = [motor, motor.slow].map((plate) => plate && [plate.ratedRpm, plate.ratedAmps, plate.noLoadAmps]);
  return [plates, sensors.ampsPerCount, gears.flatMap(({ learned }) => learned?.idleAmps ?? [])].join(" ");
}

/** Samples in; a machine's belt creep, idle drag and mains voltage out, week by week. It has no clock of its own. */
export class Trends {
  readonly machine: Hardware;
  readonly series: Record<TrendId, Series>;
  readonly #gauges: Gauges;
  #changed = false;

  constructor(machine: Hardware, kept?: TrendsRecord) {
    const open = (id: TrendId) => new Series(kinds[id].bound, kept?.[id]);
    this.machine = machine;
    this.series = { belt: open("belt"), drag: open("drag"), mains: open("mains") };
    // With another plate or calibration the same machine measures differently, which must not pass for wear.
    if (kept && kept.basis !== basisOf(machine)) for (const id of trendIds) this.series[id].startAgain();
    this.#gauges = new Gauges(machine, (id, measure) => {
      if (this.series[id].add(measure)) this.#changed = true;
    });
  }

  get record(): TrendsRecord {
    const { belt, drag, mains } = this.series;
    return { version: 1, basis: basisOf(this.machine), belt: belt.record, drag: drag.record, mains: mains.record };
  }

  /** Takes a sample with the monitor's reading of it, and returns whether the record has changed. */
  add(sample: Sample, reading: Reading): boolean {
    this.#changed = false;
    this.#gauges.add(sample, reading);
    return this.#changed;
  }
}
