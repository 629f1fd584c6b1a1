import { hasMotorDrive, speedRangeOf } from "../../design/running.js";
import type { Machine } from "../../machine/machine.js";
import { DialWatch } from "./dial-watch.js";
import { HaltWatch, leastClutchTorque } from "./halt-watch.js";
import type { Signs } from "./signs.js";
import { heldSeconds, lagsToCatchUp, SpeedTrend } from "./speed-trend.js";

/** ASSUMED currents, as multiples of the rated one: more than any proper cut; a rotor that stands; a start or a reversal. */
const ratios = { heavy: 1.25, locked: 2.5, inrush: 3.5 };
/** ASSUMED: on its many poles a two-speed motor idles near its rated current, and starts on less than three times that. */
const slowPlateShare = 0.62;
/** An induction motor never draws much less than its no-load current, or a third of that in star. ASSUMED margins. */
const leastIdleShare = { direct: 0.3, star: 0.12 };
/** ASSUMED: the change to delta opens the circuit for less than this, raises the current by this much, and settles in this time. */
const changeover = { openSeconds: 0.35, rise: 1.5, settleSeconds: 2 };
/** ASSUMED: a spindle turns above this speed, or above this share of the slowest gear's. */
const leastTurning = { rpm: 5, share: 0.15 };
/** ASSUMED: a current that rises by less than this from one sample to the next is steady. */
const steadyAmpsRise = 1.1;
/** ASSUMED: once a joined run has been steady for this long, it is known as well as any. */
const joiningSeconds = 1;
/** ASSUMED: within this time of a start, the speed has settled and the mains have been timed. */
const settlingSeconds = 4;
/** ASSUMED: a spindle that is switched off loses more than this leaves of its speed, even in a moment. */
const ranOnShare = 0.9;
/** ASSUMED: a low gear is up to speed by now, and a high one has given its first pulses, however heavy the chuck. */
const firstPulsesSeconds = 1.8;
const firstPulses = 4;
/** ASSUMED: a run has settled this long after its start, if it has no speed or stands; if it is steady; and in any case. */
const settled = { blindSeconds: 0.5, standingSeconds: 5, seconds: 0.3, latestSeconds: 8, latestLags: 4 };
/** ASSUMED: a spindle that holds a speed for this long is driven again. */
const clutchedSeconds = 1.5;
/** ASSUMED: a spindle stands below this share of its gear's speed, and a drive is off below this frequency. */
const standing = { share: 0.1, hz: 0.5 };
/** ASSUMED: a motor is in star for at least this long, and idles in delta above this share of its no-load current. */
const star = { leastSeconds: 0.5, deltaShare: 0.55 };

/** The speed above which the spindle turns, and how long a start may go without a pulse. */
function thresholdsOf(machine: Machine): { turningRpm: number; graceSeconds: number } {
  const { gears, sensors, topRpm } = machine;
  const [slowest] = gears;
  const slowestRpm = slowest ? (speedRangeOf(machine, slowest)?.[0] ?? slowest.designRpm) : topRpm;
  const pulseSeconds = 60 / ((gears.at(-1)?.designRpm ?? topRpm) * sensors.magnets);
  return {
    turningRpm: Math.min(leastTurning.rpm, leastTurning.share * slowestRpm),
    graceSeconds: Math.max(firstPulsesSeconds, firstPulses * pulseSeconds),
  };
}

/**
 * "surging" is an inrush in mid-run: a reversal, or the beginning of a jam. "free" is a motor that runs without driving
 * the spindle, and "slipping" a spindle that a cut has halted while the motor works on.
 */
export type Phase =
  "off" | "in star" | "starting" | "surging" | "driven" | "changing speed" | "free" | "slipping" | "jammed";

/** What the motor and the spindle are doing. docs/reference/load.md lists the phases and what leads from one to another. */
export class RunState {
  phase: Phase = "off";
  phaseSeconds = 0;
  readonly speed: SpeedTrend;
  turning = false;
  heavy = false;
  /** The current is that of a motor whose rotor stands. */
  locked = false;
  /** For how long the motor has driven the spindle since the last start; 0 while it does not. */
  drivenSeconds = 0;
  /** The motor was running before the first sample, so how this run began was not seen. It holds until the run is known. */
  joined = false;
  /** The motor was seen to start, and has driven the spindle for only a moment. */
  isNewlyStarted = false;
  sensesSpeed = true;
  /** An inverter or a DC drive feeds the motor. */
  hasDrive: boolean;
  /** The speed can be set while the spindle turns: by a drive, or by a variator. */
  hasDial: boolean;

  #machine: Machine;
  #thresholds: ReturnType<typeof thresholdsOf>;
  readonly #dial = new DialWatch();
  readonly #halt: HaltWatch;
  #allowedSeconds = 0;
  #lastAmps: number | null = null;
  #wasTurning = false;
  #inrush = false;
  #wasInrush = false;
  #offSeconds = 0;
  #offRpm = 0;
  #settledSeconds = 0;

  constructor(machine: Machine) {
    const { gears, sensors } = machine;
    this.#machine = machine;
    this.#thresholds = thresholdsOf(machine);
    this.#halt = new HaltWatch(machine);
    this.speed = new SpeedTrend(sensors.magnets);
    this.hasDrive = hasMotorDrive(machine) || machine.kind === "variable";
    this.hasDial = this.hasDrive || gears.some(({ rangeRpm }) => rangeRpm);
  }

  retune(machine: Machine): void {
    this.#machine = machine;
    this.#thresholds = thresholdsOf(machine);
  }

  get motorOn(): boolean {
    return this.phase !== "off";
  }

  get driven(): boolean {
    return this.phase === "driven" || this.phase === "changing speed";
  }

  /** It was joined, and its speed has yet to settle. */
  get isJoining(): boolean {
    return this.joined && this.driven && this.#settledSeconds === 0;
  }

  /** The current says nothing about power just now. */
  get isTransient(): boolean {
    return this.phase === "in star" || this.phase === "starting" || this.phase === "surging";
  }

  /** The speed reading has caught up with a spindle that runs steadily, or has had long enough to. */
  get hasSettled(): boolean {
    const { steadySeconds, lagSeconds } = this.speed;
    const restSeconds = this.hasDial ? this.#dial.restSeconds : this.drivenSeconds;
    if (!this.sensesSpeed || !this.turning)
      return restSeconds > (this.sensesSpeed ? settled.standingSeconds : settled.blindSeconds);
    return (
      restSeconds > settled.seconds &&
      (steadySeconds > settled.seconds + (this.hasDial ? 1 : lagsToCatchUp) * lagSeconds ||
        restSeconds > settled.latestSeconds + settled.latestLags * lagSeconds)
    );
  }

  isTurning(rpm: number): boolean {
    return rpm > this.#thresholds.turningRpm;
  }

  /** After a gap nothing is known of the moment before. */
  forget(): void {
    this.phase = "off";
    this.#lastAmps = null;
    this.turning = this.#inrush = false;
    this.drivenSeconds = this.#settledSeconds = 0;
    this.speed.forget();
  }

  update(signs: Signs): void {
    const { sample, rpm, amps, seconds, motor, load } = signs;
    if (sample.hz !== undefined) this.hasDrive = this.hasDial = true;
    if (this.sensesSpeed !== (rpm !== null)) this.speed.forget();
    this.sensesSpeed = rpm !== null;
    this.speed.update(rpm ?? 0, seconds);
    const isOn = this.#isOn(signs);
    const ratio = amps / motor.ratedAmps / (motor === this.#machine.motor ? 1 : slowPlateShare);
    this.#wasTurning = this.turning;
    this.#wasInrush = this.#inrush;
    this.turning = rpm === null ? isOn : this.isTurning(rpm);
    this.#inrush = sample.clipped || ratio > ratios.inrush;
    this.locked = sample.clipped || ratio > ratios.locked;
    this.heavy = this.locked || amps > ratios.heavy * motor.ratedAmps;
    // Joining a machine that already runs is no start, unless the current says so.
    if (!this.motorOn) {
      // A spindle that held its speed with no current was never switched off: only the clamp was open.
      const ranOn =
        this.#lastAmps === null
          ? this.turning || !this.heavy
          : this.#offRpm > 0 && (rpm ?? 0) > ranOnShare * this.#offRpm;
      this.joined = isOn && !this.#inrush && ranOn;
      this.isNewlyStarted = isOn && !this.joined;
      if (!this.turning) this.#offRpm = 0;
    } else if (!isOn) this.#offRpm = this.driven ? (rpm ?? 0) * (1 - load.instantSlip) : 0;

    this.#halt.update(signs, isOn, this);
    this.phaseSeconds += seconds;
    let phase = isOn ? this.#next(signs) : "off";
    const speedChanging =
      this.hasDial && this.#dial.moves(sample, seconds, phase === "driven", load.instantSlip, this.speed);
    if (phase === "driven" && speedChanging) phase = "changing speed";
    if (phase !== this.phase) this.phaseSeconds = 0;
    this.phase = phase;
    this.drivenSeconds = this.driven ? this.drivenSeconds + seconds : 0;
    this.#settledSeconds = this.joined ? this.#settledSeconds + (this.hasSettled ? seconds : 0) : 0;
    this.joined &&= this.#settledSeconds < joiningSeconds && !this.isTransient;
    this.isNewlyStarted &&= this.drivenSeconds < settlingSeconds;
    this.#lastAmps = amps;
  }

  /** The transitions, for a motor that is on. */
  #next(signs: Signs): Phase {
    const { clutch, startSeconds } = this.#machine;
    const setsOff = (clutch || this.hasDrive) && this.turning && !this.#wasTurning;
    const surges = this.#inrush && !this.#wasInrush;
    switch (this.phase) {
      case "off":
        if (this.joined) return this.#running(signs);
        return this.#start(signs.motor.starter === "star-delta" ? "in star" : "starting");
      case "in star":
        return this.#isJammed(signs) ? "jammed" : this.#inStar(signs);
      case "starting":
      case "surging":
        if (setsOff) return this.#start("starting");
        if (this.#isJammed(signs)) return "jammed";
        return this.#isOver(signs) ? this.#running(signs) : this.phase;
      case "jammed":
        return this.#isJammed(signs) ? "jammed" : this.#start("starting");
      default:
        if (setsOff || (clutch && this.turning && this.#isClutchedIn())) return this.#start("starting");
        if (surges) {
          // Thrown into reverse, the motor must first stop the spindle and then bring it up again.
          this.#allowedSeconds = 2 * startSeconds;
          return "surging";
        }
        return this.#isJammed(signs) ? "jammed" : this.#running(signs);
    }
  }

  #start(phase: Phase): Phase {
    this.#allowedSeconds = (this.#wasTurning ? 2 : 1) * this.#machine.startSeconds;
    this.phaseSeconds = 0;
    return phase;
  }

  #running({ rpm, amps, load, gearing }: Signs): Phase {
    const { clutch } = this.#machine;
    if (this.#halt.slipped) return "slipping";
    if (!this.turning) return clutch || this.hasDrive ? "free" : "driven";
    if (!clutch || rpm === null) return "driven";
    // A spindle that slows with no load on it has been thrown out of gear.
    const { confirmed, expectedRpm, tolerance } = gearing;
    const isSlow = confirmed && expectedRpm !== null && rpm < expectedRpm * (1 - tolerance / 2);
    const isFarBelow = expectedRpm !== null && rpm < expectedRpm * (1 - 3 * tolerance);
    const isCutting = load.cutting && (!isFarBelow || load.torque > leastClutchTorque);
    const isLoaded = isCutting || amps > steadyAmpsRise * (this.#lastAmps ?? amps);
    return this.phase === "free" || (isSlow && !isLoaded && this.speed.steadySeconds < heldSeconds) ? "free" : "driven";
  }

  #isClutchedIn(): boolean {
    const { rising, runningUp, steadySeconds, lagSeconds } = this.speed;
    return this.phase === "free"
      ? rising || steadySeconds > clutchedSeconds + 2 * lagSeconds
      : runningUp && !this.hasDrive;
  }

  #isJammed({ rpm, gearing }: Signs): boolean {
    const isStart = this.phase === "in star" || this.phase === "starting";
    // On the mains, a motor that draws less than its locked current is turning; in star or behind a drive it may not be.
    const isLimited = this.hasDrive || isStart || this.phase === "jammed";
    if (!this.locked && !(this.heavy && isLimited && rpm !== null)) return false;
    // Without a speed, a start or a reversal looks like a jam until it has had its time.
    if (rpm === null) return !this.isTransient;
    if (this.speed.rising) return false;
    if (isStart) return !this.turning && !this.hasDrive && this.phaseSeconds >= this.#thresholds.graceSeconds;
    return !this.turning || rpm < standing.share * (gearing.slowestRpm ?? 0);
  }

  #isOn({ sample: { hz }, rpm, amps, seconds }: Signs): boolean {
    const { motor, sensors } = this.#machine;
    if (hz !== undefined && hz > standing.hz) return true;
    const share = this.hasDrive ? 0 : leastIdleShare[motor.starter === "star-delta" ? "star" : "direct"];
    const draws = amps > Math.max(sensors.noiseFloorAmps, share * motor.noLoadAmps);
    this.#offSeconds = draws ? 0 : this.#offSeconds + seconds;
    // An idling DC motor may draw less than a clamp can see.
    if (motor.type === "dc" && !draws) return rpm !== null && this.isTurning(rpm) && this.speed.steadySeconds > 1;
    return draws || (this.phase === "in star" && this.#offSeconds < changeover.openSeconds);
  }

  /** A spindle that is still gaining speed is still starting, however long that takes. */
  get #isOverdue(): boolean {
    return this.phaseSeconds >= this.#allowedSeconds && !this.speed.rising;
  }

  #inStar({ amps, motor }: Signs): Phase {
    const changedOver = this.phaseSeconds > star.leastSeconds && amps > changeover.rise * (this.#lastAmps ?? 0);
    if (!changedOver && !(this.#isOverdue && amps > star.deltaShare * motor.noLoadAmps)) return "in star";
    const left = this.#allowedSeconds - this.phaseSeconds;
    this.#allowedSeconds = changedOver ? Math.max(left, changeover.settleSeconds) : 0;
    return "starting";
  }

  #isOver({ amps, motor }: Signs): boolean {
    const lastAmps = this.#lastAmps ?? 0;
    const { rising, falling } = this.speed;
    const currentSteady = Math.abs(amps - lastAmps) <= (steadyAmpsRise - 1) * Math.max(lastAmps, motor.ratedAmps / 2);
    const upToSpeed = this.sensesSpeed && this.turning && !falling && !this.#inrush;
    return this.#isOverdue || (currentSteady && !rising && (!this.heavy || upToSpeed));
  }
}
