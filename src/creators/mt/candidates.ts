// The twists that the Mersenne Twister's Creator tries for an id, as the authors' library dcmt 0.6.2 draws them.
import { polynomialParts } from '../../generators/engines/dcmt-set.js';
import { windowSize } from '../../generators/engines/linear.js';
import { seedFromWord } from '../../generators/engines/twister-seeds.js';
import { MT19937_WINDOW, mt19937Engine } from '../../generators/mt19937.js';

export const MOST_CANDIDATES = 10000;
/** It decides which words of the source become candidates, so a deeper or shallower sieve would give other sets. */
const SIEVED_DEGREE = 9;

export interface Candidate {
  readonly twist: number;
  /** Counted from 1, with those that were sieved out. */
  readonly number: number;
}

// A small polynomial is a number, whose bit i is the coefficient of t^i.
function remainder(dividend: number, divisor: number): number {
  let rest = dividend;
  for (let shift; (shift = Math.clz32(divisor) - Math.clz32(rest)) >= 0;) rest ^= divisor << shift;
  return rest;
}

function smallIrreducibles(): number[] {
  const found: number[] = [];
  for (let next = 2; next < 2 << SIEVED_DEGREE; next++) {
    if (found.every((factor) => remainder(next, factor) !== 0)) found.push(next);
  }
  return found;
}

/** Returns a function that tells whether a twist's polynomial has a factor of degree 9 or less. */
export function smallFactorTest(mexp: number): (twist: number) => boolean {
  const parts = polynomialParts(mexp);
  const powers = new Uint16Array(mexp + 1).fill(1);
  const residues = smallIrreducibles().map((factor) => {
    for (let e = 1; e <= mexp; e++) powers[e] = remainder(powers[e - 1] << 1, factor);
    return parts.map((part) => part.reduce((sum, e) => sum ^ powers[e], 0));
  });
  return (twist) =>
    residues.some((ofParts) => {
      let sum = ofParts[32];
      for (let i = 0; i < 32; i++) sum ^= ofParts[31 - i] & -((twist >>> i) & 1);
      return sum === 0;
    });
}

/** The candidates that have no small factor, in order. */
export function* candidatesFor(
  { mexp, id, searchSeed }: { readonly mexp: number; readonly id: number; readonly searchSeed: number },
  hasSmallFactor: (twist: number) => boolean,
): Generator<Candidate, undefined> {
  const source = seedFromWord(searchSeed, MT19937_WINDOW);
  const [word, discarded] = [new Uint32Array(1), new Uint32Array(windowSize(mexp))];
  for (let number = 1; number <= MOST_CANDIDATES; number++) {
    mt19937Engine.fill(source, word);
    const twist = 0x80000000 + (word[0] & 0x7fff0000) + id;
    if (hasSmallFactor(twist)) continue;
    // The library starts its own test of the period from these words.
    mt19937Engine.fill(source, discarded);
    yield { twist, number };
  }
}
