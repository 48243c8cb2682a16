// Unbiased bits from integers that are uniform on a range whose size is no power of two.
import { InputError } from '../../../base/errors.js';
import type { Elements } from './fixed.js';

/** Rejections are counted in runs of this many integers. */
const RUN = 4096;

/**
 * The bits to take from integers below `size`. Three fewer than would fit, so that under 1/8 of them are rejected and
 * so escape the tests, and so that each result gathers at least 8 integers, which evens out earlier rounding.
 */
export function unbiasedBits(size: number): number {
  const whole = size.toString(2).length - 1;
  return Math.min(32, 2 ** whole === size ? whole : whole - 3);
}

/** Cuts the integers below `size` into 2^bits equal cells, in order, and rejects the few that are left at the top. */
export class Rejection {
  readonly #cell: number;
  readonly #limit: number;
  /** The share of uniform integers that is rejected. */
  readonly share: number;
  /** How many accepted integers lay in each sixteenth of their range. */
  readonly #spread = new Float64Array(16);
  #seen = 0;
  #rejected = 0;

  constructor(size: number, bits: number) {
    this.#cell = Math.floor(size / 2 ** bits);
    this.#limit = this.#cell * 2 ** bits;
    this.share = 1 - this.#limit / size;
  }

  /** Writes the cell of each integer that is accepted, and gives their number. */
  take(integers: Float64Array, target: Elements): number {
    const [cell, limit] = [this.#cell, this.#limit];
    let taken = 0;
    for (let i = 0; i < integers.length; i++) {
      if (integers[i] < limit) {
        target[taken++] = integers[i] / cell;
        this.#spread[Math.floor((16 * integers[i]) / limit)]++;
      } else {
        this.#rejected++;
      }
      if (++this.#seen % RUN === 0) this.#checkShare();
    }
    return taken;
  }

  /**
   * No test sees a flaw among the rejected integers, so their number is checked here. By Bernstein's inequality a sound
   * source goes past the bound with a chance under 10^-18 at each look.
   */
  #checkShare(): void {
    const expected = this.#seen * this.share;
    if (Math.abs(this.#rejected - expected) <= 29 + 9.2 * Math.sqrt(expected)) return;
    // A bias that the accepted integers show as well is left to the tests, which give it a verdict.
    const even = (this.#seen - this.#rejected) / 16;
    const chiSquare = this.#spread.reduce((sum, count) => sum + (count - even) ** 2 / even, 0);
    if (chiSquare > 200 && this.#rejected < this.#seen / 2) return;
    throw new InputError(
      `the values are not uniform on their range: ${this.#rejected} of the first ${this.#seen} draws lie in its top ` +
        `${(100 * this.share).toPrecision(2)}%, where about ${Math.round(expected)} should. Check the range; ` +
        'if it is right, the source is biased',
    );
  }
}
