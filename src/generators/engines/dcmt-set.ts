// The Mersenne Twisters of the Dynamic Creator (Matsumoto and Nishimura, 2000), and the arithmetic of one.
// A state is a window of n words of the sequence, followed by the set's constants for the kernels.
import { fromExponents, type Polynomial } from '../../algebra/gf2.js';
import { concatenate } from '../../base/integers.js';
import { remembered } from '../../base/lazy.js';
import type { Engine } from '../generator.js';
import { maskOf, twisterEngine, windowSize } from './linear.js';
import { seedFromWord } from './twister-seeds.js';

/** The Mersenne exponents p of the authors' library. The period is 2^p − 1. */
export const DCMT_EXPONENTS: readonly number[] = [
  521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941, 11213, 19937, 21701, 23209, 44497,
];

export interface DcmtSet {
  readonly mexp: number;
  /** Only a label. The Creator also makes it the low half of `twist`. */
  readonly id: number;
  /** The paper's a: the last row of the twist matrix. */
  readonly twist: number;
  /** The tempering masks. */
  readonly maskB: number;
  readonly maskC: number;
}

/** The paper's m: the recurrence adds the word that is so far into the window. */
export function middleOf(mexp: number): number {
  return windowSize(mexp) >>> 1;
}

/**
 * The exponents of P(0) … P(32). P(j + 1) is P(j) times t^n + t^m, and over t once the bits of the oldest word that count
 * are used up. The characteristic polynomial is P(32) + Σ a(i)·P(31 − i), where a(i) is bit i of the twist.
 */
export function polynomialParts(mexp: number): number[][] {
  const [n, m] = [windowSize(mexp), middleOf(mexp)];
  return Array.from({ length: 33 }, (_, j) => {
    const lowered = Math.max(0, j - (mexp % 32));
    // By Lucas's theorem, the binomial coefficient of j and i is odd just when the bits of i are among those of j.
    const odd = Array.from({ length: j + 1 }, (_, i) => i).filter((i) => (i & j) === i);
    return odd.map((i) => i * n + (j - i) * m - lowered);
  });
}

export function characteristicPolynomial({ mexp, twist }: Pick<DcmtSet, 'mexp' | 'twist'>): Polynomial {
  return fromExponents(polynomialParts(mexp).flatMap((part, j) => (j === 32 || (twist >>> (31 - j)) & 1 ? part : [])));
}

export function dcmtState({ mexp, twist, maskB, maskC }: DcmtSet, seed: number): Uint32Array {
  return concatenate([seedFromWord(seed, windowSize(mexp)), Uint32Array.of(twist, maskB, maskC, maskOf(mexp))]);
}

export const dcmtEngine = remembered((set: DcmtSet): Engine => {
  const { mexp, twist, maskB, maskC } = set;
  const [n, m, upper] = [windowSize(mexp), middleOf(mexp), maskOf(mexp)];
  return twisterEngine({
    kernel: `dcmt-${mexp}`,
    shader: 'dcmt',
    size: n,
    shortLag: n - m,
    polynomial: () => characteristicPolynomial(set),
    extend(x, out) {
      for (let k = 0; k < out.length; k++) {
        const joined = (x[k] & upper) | (x[k + 1] & ~upper);
        let z = x[k + m] ^ (joined >>> 1) ^ (-(joined & 1) & twist);
        x[k + n] = z;
        z ^= z >>> 12;
        z ^= (z << 7) & maskB;
        z ^= (z << 15) & maskC;
        out[k] = z ^ (z >>> 18);
      }
    },
  });
});
