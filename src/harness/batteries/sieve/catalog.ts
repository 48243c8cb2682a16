// The sieve's tests. docs/sieve.md defines each.
import type { SieveStatistic } from './statistic.js';
import { BIRTHDAYS, REPEATS } from './tests/collisions.js';
import { CONGRUENCE } from './tests/congruence.js';
import { FREQUENCIES } from './tests/frequencies.js';
import { GAPS } from './tests/gaps.js';
import { LAGS } from './tests/lags.js';
import { COMPLEXITY, RANKS } from './tests/linearity.js';
import { THREE_TERMS } from './tests/three-terms.js';
import { WEIGHTS } from './tests/weights.js';

/** A test's number is its place here, from 1. */
export const SIEVE_TESTS: readonly { readonly name: string; readonly statistics: readonly SieveStatistic[] }[] = [
  { name: 'Frequencies', statistics: FREQUENCIES },
  { name: 'Gaps', statistics: GAPS },
  { name: 'Hamming weights', statistics: WEIGHTS },
  { name: 'Lags', statistics: LAGS },
  { name: 'Binary rank', statistics: RANKS },
  { name: 'Linear complexity', statistics: COMPLEXITY },
  { name: 'Birthday spacings', statistics: BIRTHDAYS },
  { name: 'Repeats', statistics: REPEATS },
  { name: 'Arithmetic relations', statistics: [THREE_TERMS, CONGRUENCE] },
];

export const SIEVE_STATISTICS = SIEVE_TESTS.flatMap(({ statistics }, i) =>
  statistics.map((statistic) => ({ ...statistic, test: i + 1 })),
);

/** The shortest input that gets a verdict. */
export const LEAST_BYTES = 2 ** 10;
/** The length of the first look, which is one block of the native part. */
export const FIRST_LOOK = 2 ** 14;
export const DEFAULT_BYTES = 2 ** 30;
export const MOST_BYTES = 2 ** 44;

/**
 * Every p-value is multiplied by the statistics, and by the looks of the longest run with one more for its end. Being
 * the same for every run, it gives the same data the same p-values whatever length was asked for.
 */
export const CORRECTION = SIEVE_STATISTICS.length * (Math.log2(MOST_BYTES / FIRST_LOOK) + 2);
