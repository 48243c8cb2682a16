// The seeds of the user's own generator.
import { InputError, quote } from '../../base/errors.js';
import { type IntegerLike, parseInteger, parseRange } from '../../base/integers.js';

/** Stands for the seed in a command. */
export const SEED_MARK = '{seed}';
export const MOST_COPIES = 256;

/** The seed of `{ code }`, `{ module }` or an `{ exec }` that has `{seed}` in it. */
export interface SeedOptions {
  /** From 0 to 2^64 − 1; 1 if not given, except for a command. */
  readonly seed?: IntegerLike;
  /** `'A..B'`: one value from each of these seeds in turn, for at most 256 seeds. It takes the place of `seed`. */
  readonly interleave?: string;
}

export interface Seeds {
  readonly list: readonly bigint[];
  /** As a result states them. */
  readonly info: { readonly seed: string } | { readonly interleave: string };
}

export const DEFAULT_SEEDS: Seeds = { list: [1n], info: { seed: '1' } };

export function checkSeed(seed: bigint): bigint {
  if (seed >= 2n ** 64n) throw new InputError(`a seed must be below 2^64, not ${quote(seed)}`);
  return seed;
}

/** Undefined if the caller gave none. */
export function parseSeeds({ seed, interleave }: SeedOptions): Seeds | undefined {
  if (interleave === undefined) {
    const one = seed === undefined ? undefined : checkSeed(parseInteger(seed, 'seed'));
    return one === undefined ? undefined : { list: [one], info: { seed: String(one) } };
  }
  if (seed !== undefined) throw new InputError('--interleave names the seeds of your own generator: drop --seed');
  const { first, last } = parseRange(interleave, 'interleave');
  if (checkSeed(last) - first >= MOST_COPIES) {
    throw new InputError(`at most ${MOST_COPIES} seeds can be interleaved, not ${last - first + 1n}`);
  }
  const list = Array.from({ length: Number(last - first) + 1 }, (_, i) => first + BigInt(i));
  return { list, info: { interleave: `${first}..${last}` } };
}
