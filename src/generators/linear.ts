// Jump-ahead for generators that are linear over GF(2). With f the characteristic polynomial of a step and
// t^n ≡ Σ c(l)·t^l modulo f, the state n steps on is the exclusive or of the states l steps on, over all c(l) = 1.
import { coefficient, exponents, minimalPolynomial, type Polynomial, powersOfT } from '../algebra/gf2.js';
import { type Engine, lazy } from './generator.js';

/** A generator with a state of a few words, all of which change at each step. */
export interface RegisterRule {
  readonly kernel: string;
  /** The bits of the state that count. */
  readonly degree: number;
  /** Any state in which no component is zero. */
  readonly sample: readonly number[];
  readonly fill: Engine['fill'];
}

export function registerEngine({ kernel, degree, sample, fill }: RegisterRule): Engine {
  const powers = lazy(() => {
    const words = new Uint32Array(2 * degree);
    fill(Uint32Array.from(sample), words);
    return powersOfT(minimalPolynomial(words));
  });
  const discarded = new Uint32Array(1);
  return {
    kernel,
    fill,
    jump: (distance) => powers()(distance),
    advance(state, jump) {
      const stepped = state.slice();
      state.fill(0);
      for (let l = 0; l < degree; l++) {
        if (coefficient(jump, l)) for (let i = 0; i < state.length; i++) state[i] ^= stepped[i];
        fill(stepped, discarded);
      }
    },
  };
}

/** A generator whose state is a window of `size` consecutive words of one sequence, oldest first. */
export interface TwisterRule {
  readonly kernel: string;
  readonly size: number;
  polynomial(): Polynomial;
  /** Given the first `size` words of the sequence, adds one more for each word of `out`, and tempers it into `out`. */
  extend(sequence: Uint32Array, out: Uint32Array): void;
}

const TWISTER_PIECE = 4096;

export function twisterEngine(rule: TwisterRule): Engine {
  const { kernel, size } = rule;
  const powers = lazy(() => powersOfT(rule.polynomial()));
  const scratch = lazy(() => new Uint32Array(size + TWISTER_PIECE));
  return {
    kernel,
    jump: (distance) => powers()(distance),
    advance(state, jump) {
      const terms = exponents(jump);
      const steps = terms[terms.length - 1];
      const sequence = new Uint32Array(size + steps);
      sequence.set(state);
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
        sequence.set(state);
        rule.extend(sequence, piece);
        state.set(sequence.subarray(piece.length, piece.length + size));
      }
    },
  };
}
