import { InputError, quote } from '../base/errors.js';
import type { Generator, Seed } from '../generators/generator.js';
import { type IntegerLike, parseInteger } from '../base/integers.js';

/** One integer, a list of words (an array, or text with commas), or `'random'` to draw one. */
export type SeedLike = IntegerLike | readonly IntegerLike[];

export function isRandomSeed(seed: SeedLike | undefined): boolean {
  return typeof seed === 'string' && seed.toLowerCase() === 'random';
}

/** Below the limit and never 0. The bias of the remainder does not matter in a seed. */
function draw(limit: bigint): bigint {
  return 1n + (crypto.getRandomValues(new BigUint64Array(1))[0] % (limit - 1n));
}

export function parseSeed({ name, seeding }: Generator, seed: SeedLike): Seed {
  if (isRandomSeed(seed)) {
    // Where one integer has fewer than 64 bits, draw the whole state.
    const count = seeding.limit < 2n ** 64n ? (seeding.words ?? 1) : 1;
    return Array.from({ length: count }, () => draw(seeding.limit));
  }
  const parts: readonly unknown[] = Array.isArray(seed) ? seed : typeof seed === 'string' ? seed.split(',') : [seed];
  const refusal = (): InputError => new InputError(`the seed of ${name} must be ${seeding.help}, not ${quote(seed)}`);
  if (parts.length !== 1 && parts.length !== seeding.words) throw refusal();
  const values = parts.map((part) => parseInteger(part, 'seed'));
  const limit = values.length === 1 ? seeding.limit : 2n ** 32n;
  if (values.some((value) => value >= limit)) throw refusal();
  return values;
}
