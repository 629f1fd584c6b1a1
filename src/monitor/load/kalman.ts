/** The arithmetic of a small Kalman filter that takes its measurements one at a time. */
export class Kalman {
  readonly state: Float64Array;
  /** How the measurement in hand changes with each state. Set it before `spread` and `observe`. */
  readonly slopes: Float64Array;
  readonly #size: number;
  readonly #covariance: Float64Array;
  readonly #gains: Float64Array;

  constructor(size: number) {
    this.#size = size;
    this.state = new Float64Array(size);
    this.slopes = new Float64Array(size);
    this.#gains = new Float64Array(size);
    this.#covariance = new Float64Array(size * size);
  }

  value(index: number): number {
    return this.state[index] as number;
  }

  covariance(row: number, column = row): number {
    return this.#covariance[row * this.#size + column] as number;
  }

  /** Gives a state a new value, which owes nothing to the others. */
  set(index: number, value: number, variance: number): void {
    const size = this.#size;
    for (let other = 0; other < size; other++) {
      this.#covariance[index * size + other] = this.#covariance[other * size + index] = 0;
    }
    this.state[index] = value;
    this.#covariance[index * size + index] = variance;
  }

  loosen(index: number, variance: number): void {
    this.#covariance[index * this.#size + index] = this.covariance(index) + variance;
  }

  keepWithin(index: number, low: number, high: number): void {
    this.state[index] = Math.min(high, Math.max(low, this.value(index)));
  }

  /** The variance of what the states predict for the measurement in hand. */
  spread(): number {
    const size = this.#size;
    let spread = 0;
    for (let row = 0; row < size; row++) {
      let gain = 0;
      for (let column = 0; column < size; column++) {
        gain += (this.#covariance[row * size + column] as number) * (this.slopes[column] as number);
      }
      this.#gains[row] = gain;
      spread += gain * (this.slopes[row] as number);
    }
    return spread;
  }

  /** After `spread`: the covariance of a state with that prediction. */
  sharedWith(index: number): number {
    return this.#gains[index] as number;
  }

  /** `misfit` is the measurement less its prediction, and `variance` is the measurement's own. */
  observe(misfit: number, variance: number): void {
    const size = this.#size;
    const total = this.spread() + variance;
    for (let row = 0; row < size; row++) {
      const gain = (this.#gains[row] as number) / total;
      this.state[row] = this.value(row) + gain * misfit;
      for (let column = 0; column < size; column++) {
        const cell = row * size + column;
        this.#covariance[cell] = (this.#covariance[cell] as number) - gain * (this.#gains[column] as number);
      }
    }
  }
}
