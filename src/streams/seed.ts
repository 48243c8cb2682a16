import { InputError, quote } from '../base/errors.js';
import type { Generator, Seed } from '../generators/generator.js';
import { type IntegerLike, parseInteger } from '../base/integers.js';

/**
 * One integer, a list of words (an array, or text with commas or spaces), or `'random'` to draw one. A negative word of
 * a list counts from 2^32, as those of R's `.Random.seed` do. For `mt19937` a list is the key of `init_by_array`; a key
 * of one word is text with a comma after it, `'42,'`. `generatorInfo(name).seed` says what a generator takes.
 */
export type SeedLike = IntegerLike | readonly IntegerLike[] | Uint32Array | Int32Array;

export function isRandomSeed(seed: SeedLike | undefined): boolean {
  return typeof seed === 'string' && seed.toLowerCase() === 'random';
}

/** Below the limit and never 0. The bias of the remainder does not matter in a seed. */
function draw(limit: bigint): bigint {
  return 1n + (crypto.getRandomValues(new BigUint64Array(1))[0] % (limit - 1n));
}

/** Text may be as R prints a vector, `[1] 1 -2 3`, or as it writes one, `c(1L, -2L, 3L)`. */
function partsOf(seed: SeedLike): readonly unknown[] {
  if (Array.isArray(seed) || ArrayBuffer.isView(seed)) return Array.from(seed as ArrayLike<unknown>);
  if (typeof seed !== 'string') return [seed];
  const list = seed.replace(/^\s*\[\d+\](?=\s)/gm, '').replace(/^\s*c\((.*)\)\s*$/s, '$1');
  const parts = list.trim().split(/\s*,\s*|\s+/);
  return parts.length === 1 ? [seed] : parts.map((part) => part.replace(/(?<=\d)L$/, ''));
}

/** R holds words as signed integers, and shows −2^31 as NA. */
function parseWord(part: unknown): bigint {
  const text =
    typeof part === 'number' || typeof part === 'bigint' || typeof part === 'string' ? String(part).trim() : '';
  if (/^NA(_integer_)?$/.test(text)) return 2n ** 31n;
  if (!/^-\d+$/.test(text)) return parseInteger(part, 'seed');
  if (BigInt(text) < -(2n ** 31n)) throw new InputError(`a seed word must be -2^31 or more, not ${quote(part)}`);
  return BigInt.asUintN(32, BigInt(text));
}

/** Why a list is no key, if it is not one. R's state of a twister would pass for a key but for its signs. */
function keyProblem(parts: readonly unknown[], longest: number): string | undefined {
  const text = parts.map(String).join(',');
  if (parts.length > longest) return `it has ${parts.length} words`;
  if (/(^|,)\s*(-|NA)/.test(text)) return 'a key has no negative words, and is not a state such as .Random.seed';
  if (/^\d{1,3}(,\d{3})+$/.test(text) && /,0/.test(text)) return 'commas separate words, so write thousands as 1_000';
  return undefined;
}

export function formatSeed(seed: Seed): string {
  return seed.join(',') + (seed.isKey && seed.length === 1 ? ',' : '');
}

export function parseSeed({ name, seeding }: Generator, seed: SeedLike): Seed {
  if (isRandomSeed(seed)) {
    // Where one integer has fewer than 64 bits, draw the whole state.
    const count = seeding.limit < 2n ** 64n ? (seeding.words ?? 1) : 1;
    return Array.from({ length: count }, () => draw(seeding.limit));
  }
  const parts = partsOf(seed);
  const refusal = (hint = ''): InputError =>
    new InputError(`the seed of ${name} must be ${seeding.help}, not ${quote(seed)}${hint}`);
  if (seeding.longestKey !== undefined && parts.length > 1) {
    const words = typeof seed === 'string' && parts.at(-1) === '' ? parts.slice(0, -1) : parts;
    const problem = keyProblem(words, seeding.longestKey);
    if (problem) throw refusal(`: ${problem}`);
    const key = words.map((word) => parseInteger(word, 'a word of the seed'));
    if (key.some((word) => word >= 2n ** 32n)) throw refusal();
    return Object.assign(key, { isKey: true } as const);
  }
  if (parts.length === 7 && seeding.words === 6) {
    throw refusal("; the first number of R's .Random.seed is no seed word, so give .Random.seed[2:7]");
  }
  if (parts.length !== 1 && parts.length !== seeding.words) throw refusal();
  const values = parts.length === 1 ? [parseInteger(parts[0], 'seed')] : parts.map(parseWord);
  const limit = values.length === 1 ? seeding.limit : 2n ** 32n;
  if (values.some((value) => value >= limit)) throw refusal();
  return values;
}
