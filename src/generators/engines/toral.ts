// The arithmetic of the toral generators: several orbits of x(j) = k·x(j−1) − q·x(j−2) mod p, of which each gives one
// digit of every word. A state holds each orbit's last two values, older first, as two words each, low word first.
import { applyJump, jumpCoefficients, type Recurrence } from '../../algebra/modular.js';
import { fromWords, toWords } from '../../base/integers.js';
import { remembered } from '../../base/lazy.js';
import type { Engine } from '../generator.js';

export interface ToralRule {
  readonly name: string;
  /** The prime modulus is p = 2^bits − deficit. */
  readonly bits: number;
  readonly deficit: number;
  readonly k: number;
  readonly q: number;
  /** The size v of a digit. */
  readonly digitBits: number;
  /**
   * `floor` is the published digit ⌊2^v·x / p⌋. PRAND's one-bit GM generators take the `top` bit of x instead, and
   * gm31 carries the residue 0 as p, which makes its digit 1.
   */
  readonly digit: 'floor' | 'top' | 'top or zero';
  /** The bit of the word at which each orbit's digit starts. A digit loses the bits that would leave its byte. */
  readonly positions: readonly number[];
}

const WORD = 2 ** 32;

export function toralRecurrence({ bits, deficit, k, q }: ToralRule): Recurrence {
  return { modulus: 2n ** BigInt(bits) - BigInt(deficit), multipliers: [BigInt(-q), BigInt(k)] };
}

/** Residues as pairs of words. */
export function packResidues(residues: readonly bigint[]): Uint32Array {
  return Uint32Array.from(residues.flatMap((residue) => toWords(residue, 2)));
}

/** Steps the orbit that starts at index `at` of the state, and gives its new digit. */
type OrbitStep = (state: Uint32Array, at: number) => number;

/** For p below 2^32, where k·x − q·y is exact in a double. */
function narrowStep({ bits, deficit, k, q, digitBits, digit }: ToralRule): OrbitStep {
  const p = 2 ** bits - deficit;
  const scale = 2 ** digitBits;
  const divisor = digit === 'floor' ? p : 2 ** bits;
  const zero = digit === 'top or zero' ? 1 : 0;
  return (state, at) => {
    const sum = k * state[at + 2] - q * state[at];
    const x = sum - Math.floor(sum / p) * p;
    state[at] = state[at + 2];
    state[at + 2] = x;
    return x === 0 ? zero : ((scale * x) / divisor) | 0;
  };
}

/** Stores high·2^32 + low, reduced modulo p, as two words. Both parts are integers below 2^52 in size. */
type Reducer = (state: Uint32Array, at: number, low: number, high: number) => void;

function reducer({ bits, deficit }: ToralRule): Reducer {
  const p = 2 ** bits - deficit;
  if (bits <= 32) return (state, at, low) => (state[at] = low - Math.floor(low / p) * p);
  const highs = 2 ** (bits - 32);
  return (state, at, low, high) => {
    // Take out multiples of p (2^bits ≡ deficit) and carry, until the value lies in [0, 2^bits).
    do {
      const wraps = Math.floor(high / highs);
      const carry = Math.floor((low + wraps * deficit) / WORD);
      low += wraps * deficit - carry * WORD;
      high += carry - wraps * highs;
    } while (high < 0 || high >= highs);
    const atLeastP = high === highs - 1 && low >= WORD - deficit;
    state[at] = atLeastP ? low - (WORD - deficit) : low;
    state[at + 1] = atLeastP ? 0 : high;
  };
}

/** For larger p, with each value as high·2^32 + low. */
function wideStep(rule: ToralRule): OrbitStep {
  const { bits, deficit, k, q, digitBits, digit } = rule;
  const reduce = reducer(rule);
  const shift = bits - 32 - digitBits;
  const scale = 2 ** digitBits;
  const floor = digit === 'floor';
  return (state, at) => {
    const low = k * state[at + 2] - q * state[at];
    const high = k * state[at + 3] - q * state[at + 1];
    state[at] = state[at + 2];
    state[at + 1] = state[at + 3];
    reduce(state, at + 2, low, high);
    // The floor digit d + 1 starts at (d + 1)·p / 2^v, a little below the place where the top bits change.
    const top = state[at + 3] >>> shift;
    const nearNext = floor && (state[at + 3] + 1) >>> shift > top;
    return nearNext && scale * (WORD - state[at + 2]) <= (top + 1) * deficit ? top + 1 : top;
  };
}

/**
 * Applies jumps in doubles. An orbit is eight digits of 16 bits, and a jump becomes a table of where it takes each of
 * them. A sum of eight digits times words stays below 2^51.
 */
function advancer(rule: ToralRule): Engine['advance'] {
  const recurrence = toralRecurrence(rule);
  const reduce = reducer(rule);
  const imagesOf = remembered((jump: Uint32Array) => {
    const coefficients = [fromWords(jump.subarray(0, 2)), fromWords(jump.subarray(2))];
    const units = [1n, 1n << 16n, 1n << 32n, 1n << 48n];
    const orbits = [...units.map((unit) => [unit, 0n]), ...units.map((unit) => [0n, unit])];
    return Float64Array.from(packResidues(orbits.flatMap((orbit) => applyJump(recurrence, coefficients, orbit))));
  });
  return (state, jump) => {
    const images = imagesOf(jump);
    for (let at = 0; at < state.length; at += 4) {
      let [olderLow, olderHigh, low, high] = [0, 0, 0, 0];
      for (let i = 0; i < 8; i++) {
        const digit = (state[at + (i >>> 1)] >>> (16 * (i & 1))) & 0xffff;
        olderLow += digit * images[4 * i];
        olderHigh += digit * images[4 * i + 1];
        low += digit * images[4 * i + 2];
        high += digit * images[4 * i + 3];
      }
      reduce(state, at, olderLow, olderHigh);
      reduce(state, at + 2, low, high);
    }
  };
}

export function toralEngine(rule: ToralRule): Engine {
  const recurrence = toralRecurrence(rule);
  const period = recurrence.modulus ** 2n - 1n;
  const step = rule.bits <= 32 ? narrowStep(rule) : wideStep(rule);
  const { positions } = rule;
  const bytes = positions.map((position) => 0xff << (position & ~7));
  return {
    kernel: rule.name,
    shader: {
      files: ['toral', rule.bits <= 32 ? 'toral-narrow' : 'toral-wide'],
      constants: {
        ...{ BITS: rule.bits, DEFICIT: rule.deficit, P: recurrence.modulus, K: rule.k, Q: rule.q },
        ...{
          DIGIT_BITS: rule.digitBits,
          FLOOR_DIGIT: rule.digit === 'floor',
          ZERO_IS_ONE: rule.digit === 'top or zero',
        },
      },
    },
    jumpCost: 16,
    jump: (distance) => packResidues(jumpCoefficients(recurrence, distance % period)),
    advance: advancer(rule),
    fill(state, out) {
      for (let n = 0; n < out.length; n++) {
        let word = 0;
        for (let i = 0; i < positions.length; i++) word |= (step(state, 4 * i) << positions[i]) & bytes[i];
        out[n] = word;
      }
    },
  };
}
