import { ampsAtPower, motorRpm } from "../../src/design/elements/motor.js";
import { loadMachine } from "../../src/machine/load.js";
import { Monitor } from "../../src/monitor/monitor.js";
import { SimulatedLathe } from "../../src/simulator/lathe.js";
import { frameConverter } from "../../src/sources/board/calibrate.js";

export const lathe15 = loadMachine("lathe-15");

function watch(machine, options = {}) {
  const events = [];
  const monitor = new Monitor(machine, { onEvent: (event) => events.push(event), ...options });
  const of = (type) => events.filter((event) => event.type === type);
  const raised = () => of("alarm").flatMap(({ change, alarm }) => (change === "raised" ? [alarm] : []));
  return { monitor, of, raised, ids: () => raised().map(({ id }) => id) };
}

/** A monitor fed by the simulator, through the same speed and ladder decoding as a real board. */
export function simulated(machine, { seed = 1, believed = machine, condition = {}, change = (sample) => sample } = {}) {
  const watched = watch(believed);
  const lathe = new SimulatedLathe(machine, seed, condition);
  const convert = frameConverter(believed);
  let timeMs = 0;
  function run(seconds, instructions?) {
    if (instructions) Object.assign(lathe.instructions, { automatic: false }, instructions);
    for (let step = 0; step < seconds * 10; step++) {
      timeMs += 100;
      const frame = lathe.step();
      if (frame) watched.monitor.sample(change(convert(frame, timeMs), lathe));
      else watched.monitor.tick(timeMs);
    }
  }
  return { ...watched, run, lathe };
}

/** A monitor fed samples written out in the test. Each stretch keeps whatever it does not change. */
export function scripted(machine = lathe15, gearId = "500", options = {}) {
  const watched = watch(machine, options);
  const gear = machine.gears.find(({ id }) => id === gearId);
  const levers = machine.levers.map(({ id, positions }) => gear.levers[id] ?? positions[0].name);
  let sample = { timeMs: 0, rpm: 0, amps: 0, clipped: false, levers };
  const working = (kw) => ({
    rpm: (gear.designRpm * motorRpm(machine.motor, kw)) / machine.motor.ratedRpm,
    amps: ampsAtPower(machine.motor, kw),
  });
  /** `change` may be a function of the share of the stretch that has passed. */
  function feed(seconds, change = {}) {
    const steps = Math.round(seconds * 10);
    for (let step = 1; step <= steps; step++) {
      const values = typeof change === "function" ? change(step / steps) : change;
      sample = { ...sample, ...values, timeMs: sample.timeMs + 100 };
      watched.monitor.sample(sample);
    }
  }
  function start() {
    feed(1, { rpm: 0, amps: 0 });
    feed(1, (share) => ({ rpm: share * working(0).rpm, amps: 6 * machine.motor.ratedAmps }));
    feed(5, working(0));
  }
  function silence(seconds) {
    sample = { ...sample, timeMs: sample.timeMs + seconds * 1000 };
    watched.monitor.tick(sample.timeMs);
  }
  return { ...watched, gear, levers, working, feed, start, silence, now: () => sample.timeMs };
}
