// MTGP32's parameter sets (Saito and Matsumoto, ACM TOMS 39(2), 2013), and the arithmetic of one.
// A state is a window of N words of the sequence, followed by the set's constants for the kernels.
import { minimalPolynomial, type Polynomial } from '../../algebra/gf2.js';
import { remembered } from '../../base/lazy.js';
import type { Engine } from '../generator.js';
import { maskOf, twisterEngine, windowSize } from './linear.js';
import { scramble } from './twister-seeds.js';

/** The Mersenne exponents p for which there are kernels. The period is 2^p − 1. */
export const EXPONENTS: readonly number[] = [521, 607, 1279, 3217, 4423, 11213, 23209, 44497, 110503, 216091];

/** What decides the words. */
export interface Recursion {
  readonly mexp: number;
  readonly pos: number;
  readonly sh1: number;
  readonly sh2: number;
  /** The four recursion rows. */
  readonly tbl: readonly number[];
  /** The four tempering rows. */
  readonly tmp: readonly number[];
}

export interface ParameterSet extends Recursion {
  /** Of the characteristic polynomial, written out as `0` and `1`. */
  readonly sha1: string;
  readonly id: number;
  /** The polynomial's non-zero terms. */
  readonly weight: number;
  /** The equidistribution defect. */
  readonly delta: number;
}

/** The 16 sums of four rows. */
export function span(rows: readonly number[]): Uint32Array {
  return new Uint32Array(16).map((_, j) => rows.reduce((sum, row, b) => ((j >>> b) & 1 ? sum ^ row : sum), 0));
}

/** pos, sh1, sh2, the mask, and the two tables of 16. */
export function constantsOf({ mexp, pos, sh1, sh2, tbl, tmp }: Recursion): Uint32Array {
  return Uint32Array.of(pos, sh1, sh2, maskOf(mexp), ...span(tbl), ...span(tmp));
}

export function seededState(set: Recursion, seed: number): Uint32Array {
  const size = windowSize(set.mexp);
  const hidden = (set.tbl[2] ^ (set.tbl[3] << 16)) >>> 0;
  const folded = (hidden + (hidden >>> 16)) >>> 0;
  const filler = Math.imul(0x01010101, (folded + (folded >>> 8)) & 0xff);
  const state = new Uint32Array([...new Array<number>(size).fill(seed), ...constantsOf(set)]);
  for (let i = 1; i < size; i++) state[i] = (i === 1 ? hidden : filler) ^ (scramble(state[i - 1], 1812433253) + i);
  return state;
}

function extender(set: Recursion): (x: Uint32Array, out: Uint32Array) => void {
  const { mexp, pos, sh1, sh2 } = set;
  const [size, mask, recursion, tempering] = [windowSize(mexp), maskOf(mexp), span(set.tbl), span(set.tmp)];
  return (x, out) => {
    for (let n = 0; n < out.length; n++) {
      const a = (x[n] & mask) ^ x[n + 1];
      const y = a ^ (a << sh1) ^ (x[n + pos] >>> sh2);
      x[n + size] = y ^ recursion[y & 15];
      let h = x[n + pos - 1];
      h ^= h >>> 16;
      out[n] = x[n + size] ^ tempering[(h ^ (h >>> 8)) & 15];
    }
  };
}

/** The least polynomial of the set's lowest output bit. It has degree p if the set is sound. */
export const polynomialOf = remembered((set: Recursion): Polynomial => {
  const words = new Uint32Array(2 * set.mexp);
  const sequence = new Uint32Array(windowSize(set.mexp) + words.length);
  sequence.set(seededState(set, 1));
  extender(set)(sequence, words);
  return minimalPolynomial(words);
});

export const engineOf = remembered((set: Recursion): Engine =>
  twisterEngine({
    kernel: `mtgp32-${set.mexp}`,
    shader: 'mtgp32',
    size: windowSize(set.mexp),
    shortLag: windowSize(set.mexp) - set.pos,
    polynomial: () => polynomialOf(set),
    extend: extender(set),
  }),
);
