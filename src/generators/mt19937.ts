// The Mersenne Twister (Matsumoto and Nishimura, ACM TOMACS 8 (1998) 3) with its seeding of 2002. It is linear over
// GF(2), so it is not for work that depends on the linear structure of bits, nor for cryptography.
import { exponents, fromExponents, type Polynomial } from '../algebra/gf2.js';
import { toWords } from '../base/integers.js';
import { type Generator, type Seed, spaced } from './generator.js';
import { twisterEngine } from './engines/linear.js';
import { seedFromKey, seedFromWord } from './engines/twister-seeds.js';

const N = 624;
const M = 397;
const TWIST = 0x9908b0df;

/** With V = t^623 + t^396 and γ the twist: t·V·(V^31 + Σ γ(l)·V^(30−l)) + γ(31), by Horner's rule. */
function polynomial(): Polynomial {
  const timesV = (terms: number[]): number[] => exponents(fromExponents(terms.flatMap((e) => [e + N - 1, e + M - 1])));
  let terms = [0];
  for (let l = 0; l < 31; l++) terms = [...timesV(terms), ...((TWIST >>> l) & 1 ? [0] : [])];
  return fromExponents([...timesV(terms).map((e) => e + 1), 0]);
}

function step(x: Uint32Array, out: Uint32Array, j: number): void {
  const joined = (x[j] & 0x80000000) | (x[j + 1] & 0x7fffffff);
  let z = x[j + M] ^ (joined >>> 1) ^ (-(joined & 1) & TWIST);
  x[j + N] = z;
  z ^= z >>> 11;
  z ^= (z << 7) & 0x9d2c5680;
  z ^= (z << 15) & 0xefc60000;
  out[j] = z ^ (z >>> 18);
}

export const mt19937Engine = twisterEngine({
  kernel: 'mt19937',
  shader: 'mt19937',
  size: N,
  shortLag: N - M,
  polynomial,
  extend(x, out) {
    let j = 0;
    // V8 looks the arrays up again at each turn of a loop, which costs a quarter of a step.
    for (; j + 4 <= out.length; j += 4) {
      step(x, out, j);
      step(x, out, j + 1);
      step(x, out, j + 2);
      step(x, out, j + 3);
    }
    for (; j < out.length; j++) step(x, out, j);
  },
});

export const MT19937_WINDOW = N;

function seeded(seed: Seed | undefined): Uint32Array {
  if (!seed) return seedFromKey([0x123, 0x234, 0x345, 0x456], N);
  if (seed.isKey) return seedFromKey(seed.map(Number), N);
  return seed[0] < 2n ** 32n ? seedFromWord(Number(seed[0]), N) : seedFromKey(toWords(seed[0], 2), N);
}

/** Sixteen times the state, and short enough for a command line. */
const LONGEST_KEY = 10000;

export const mt19937: Generator = {
  name: 'mt19937',
  aliases: ['mt', 'mersenne-twister'],
  summary: 'the Mersenne Twister',
  reference: 'Matsumoto and Nishimura, ACM TOMACS 8 (1998) 3',
  period: 2n ** 19937n - 1n,
  equidistribution: 623,
  linearDegree: 19937,
  weaknesses: [
    'Linear over GF(2): it fails two linear-complexity tests in both Crush and BigCrush.',
    "The stride 2^440 of the family standard is that of RNGSSELIB 2.0, by PRAND's authors. That PRAND uses the same " +
      'is inferred; only its stream 0 is confirmed.',
  ],
  families: [
    spaced('standard', 2n ** 440n, 10n ** 19n, 10n ** 130n),
    spaced('seeded', 2n ** 128n, 2n ** 64n, 2n ** 128n),
  ],
  defaultFamily: 'standard',
  seeding: {
    help: `one integer below 2^64, or a key for init_by_array: up to ${LONGEST_KEY} words below 2^32, as in "1,2,3" or "42,"`,
    limit: 2n ** 64n,
    longestKey: LONGEST_KEY,
    family: 'seeded',
    fallback: [5489n],
  },
  origin: (seed) => ({ engine: mt19937Engine, state: seeded(seed) }),
};
