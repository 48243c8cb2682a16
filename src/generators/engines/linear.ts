// Jump-ahead for generators that are linear over GF(2). With f the characteristic polynomial of a step and
// t^n ≡ Σ c(l)·t^l modulo f, the state n steps on is the exclusive or of the states l steps on, over all c(l) = 1.
import { coefficient, exponents, minimalPolynomial, type Polynomial, powersOfT } from '../../algebra/gf2.js';
import { affinePower } from '../../algebra/modular.js';
import { lazy } from '../../base/lazy.js';
import type { Engine } from '../generator.js';

/** A generator with a state of a few words, all of which change at each step. */
export interface RegisterRule {
  readonly kernel: string;
  /** The bits of the linear words that count. */
  readonly degree: number;
  /** Any state in which no component is zero. */
  readonly sample: readonly number[];
  /** If the state's last word is not linear but z ↦ multiplier·z + increment mod 2^32. A jump then ends with its own two. */
  readonly congruential?: { readonly multiplier: bigint; readonly increment: bigint };
  readonly fill: Engine['fill'];
}

export function registerEngine({ kernel, degree, sample, congruential, fill }: RegisterRule): Engine {
  const linear = sample.length - (congruential ? 1 : 0);
  const discarded = new Uint32Array(1);
  const stepped = new Uint32Array(sample.length);
  const powers = lazy(() => {
    const state = Uint32Array.from(sample);
    const sums = new Uint32Array(2 * degree).map(() => {
      fill(state, discarded);
      return state.subarray(0, linear).reduce((sum, word) => sum ^ word);
    });
    return powersOfT(minimalPolynomial(sums));
  });
  return {
    kernel,
    shader: { files: ['register', kernel] },
    jumpCost: 6 * degree,
    fill,
    jump(distance) {
      if (!congruential) return powers()(distance);
      const affine = affinePower(congruential.multiplier, congruential.increment, 2n ** 32n, distance);
      return Uint32Array.of(...powers()(distance), ...affine.map(Number));
    },
    advance(state, jump) {
      stepped.set(state);
      state.fill(0, 0, linear);
      for (let l = 0; l < degree; l++) {
        const chosen = -coefficient(jump, l);
        for (let i = 0; i < linear; i++) state[i] ^= stepped[i] & chosen;
        fill(stepped, discarded);
      }
      if (congruential) state[linear] = Math.imul(jump[jump.length - 2], state[linear]) + jump[jump.length - 1];
    },
  };
}

/** A generator whose state is a window of `size` consecutive words of one sequence, oldest first. Any further words
 * of the state are constants for the kernel. */
export interface TwisterRule {
  readonly kernel: string;
  /** Its file in kernels/wgsl. */
  readonly shader: string;
  readonly size: number;
  /** How many words after the window can be made without one of them. */
  readonly shortLag: number;
  polynomial(): Polynomial;
  /** Given the first `size` words of the sequence, adds one more for each word of `out`, and tempers it into `out`. */
  extend(sequence: Uint32Array, out: Uint32Array): void;
}

/** The words of the window of a twister whose period is 2^mexp − 1. */
export function windowSize(mexp: number): number {
  return Math.floor(mexp / 32) + 1;
}

/** The bits of its oldest word that are part of the state. */
export function maskOf(mexp: number): number {
  return (0xffffffff << (32 * windowSize(mexp) - mexp)) >>> 0;
}

const TWISTER_PIECE = 4096;

export function twisterEngine(rule: TwisterRule): Engine {
  const { kernel, size } = rule;
  const powers = lazy(() => powersOfT(rule.polynomial()));
  const scratch = lazy(() => new Uint32Array(size + TWISTER_PIECE));
  return {
    kernel,
    shader: { files: [rule.shader], window: { size, shortLag: rule.shortLag } },
    jumpCost: 3 * size ** 2,
    trialJump: () => new Uint32Array(size).fill(0x9e3779b9, 0, 2),
    // The polynomial can take a second to find, and staying put does not need it.
    jump: (distance) => (distance === 0n ? new Uint32Array(size).fill(1, 0, 1) : powers()(distance)),
    doubled: (jump) => powers().squared(jump),
    advance(state, jump) {
      const terms = exponents(jump);
      const steps = terms[terms.length - 1];
      const sequence = new Uint32Array(size + steps);
      sequence.set(state.subarray(0, size));
      rule.extend(sequence, new Uint32Array(steps));
      for (let i = 0; i < size; i++) {
        let sum = 0;
        for (let j = 0; j < terms.length; j++) sum ^= sequence[i + terms[j]];
        state[i] = sum;
      }
    },
    fill(state, out) {
      const sequence = scratch();
      for (let at = 0; at < out.length; at += TWISTER_PIECE) {
        const piece = out.subarray(at, at + TWISTER_PIECE);
        sequence.set(state.subarray(0, size));
        rule.extend(sequence, piece);
        state.set(sequence.subarray(piece.length, piece.length + size));
      }
    },
  };
}
