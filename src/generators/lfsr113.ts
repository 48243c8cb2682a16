// LFSR113 (L'Ecuyer, Mathematics of Computation 68 (1999) 261): four Tausworthe generators combined. It is linear over
// GF(2), so it is not for work that depends on the linear structure of bits, nor for cryptography.
import { InputError } from '../base/errors.js';
import { type Generator, type Seed, spaced } from './generator.js';
import { registerEngine } from './engines/linear.js';
import { expandToWords } from './engines/splitmix.js';

/** Only the top 31, 29, 28 and 25 bits of the words count, so a word below these values is a zero state. */
const LEAST = [2, 8, 16, 128];
const PUBLISHED = [12345, 12345, 12345, 12345];

const engine = registerEngine({
  kernel: 'lfsr113',
  degree: 113,
  sample: PUBLISHED,
  fill(state, out) {
    let z1 = state[0] | 0;
    let z2 = state[1] | 0;
    let z3 = state[2] | 0;
    let z4 = state[3] | 0;
    for (let n = 0; n < out.length; n++) {
      z1 = ((z1 & -2) << 18) ^ (((z1 << 6) ^ z1) >>> 13);
      z2 = ((z2 & -8) << 2) ^ (((z2 << 2) ^ z2) >>> 27);
      z3 = ((z3 & -16) << 7) ^ (((z3 << 13) ^ z3) >>> 21);
      z4 = ((z4 & -128) << 13) ^ (((z4 << 3) ^ z4) >>> 12);
      out[n] = z1 ^ z2 ^ z3 ^ z4;
    }
    state[0] = z1;
    state[1] = z2;
    state[2] = z3;
    state[3] = z4;
  },
});

function seedWords(seed: Seed): number[] {
  if (seed.length === 1) return expandToWords(seed[0], LEAST);
  if (seed.some((word, i) => word < LEAST[i])) {
    throw new InputError(`the seed words of lfsr113 must be at least ${LEAST.join(', ')}, or a component stays zero`);
  }
  return seed.map(Number);
}

export const lfsr113: Generator = {
  name: 'lfsr113',
  aliases: ['taus113'],
  summary: 'four combined Tausworthe generators',
  reference: "L'Ecuyer, Mathematics of Computation 68 (1999) 261",
  period: [31n, 29n, 28n, 25n].reduce((product, k) => product * (2n ** k - 1n), 1n),
  equidistribution: 30,
  linearDegree: 113,
  weaknesses: ['Linear over GF(2): it fails six matrix-rank and linear-complexity tests in both Crush and BigCrush.'],
  families: [
    spaced('standard', 20669825409n, 38n * 10n ** 17n, 10n ** 10n),
    spaced('long', 1844674407370957860804111n, 4n * 10n ** 9n, 10n ** 24n),
  ],
  defaultFamily: 'long',
  seeding: {
    help: `one integer below 2^64, or four words of at least ${LEAST.join(', ')}`,
    limit: 2n ** 64n,
    words: 4,
  },
  origin: (seed) => ({ engine, state: Uint32Array.from(seed ? seedWords(seed) : PUBLISHED) }),
};
