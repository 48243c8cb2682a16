// Verdicts for Rabbit and the Alphabits, where some of TestU01's p-values mislead. docs/small-samples.md has the
// measurements, and bench/small-samples.ts repeats them.
import { chiSquareTails } from '../../../statistics/chi-square.js';
import type { Statistic } from '../../results/result.js';
import { judge, verdictOf } from '../../results/verdict.js';
import type { BridgeStatistic } from './events.js';
import type { Call } from './kinds.js';

interface Correction {
  /** The real probability of a value at least this far out, on its side. */
  readonly chance: number;
  readonly reason: string;
}

/**
 * The smaller tail of a count that comes in clumps: a Poisson number of them, each of a geometric size with mean 2.
 * That is the Pólya–Aeppli distribution, whose terms follow from a recurrence.
 */
export function clumpedTail(mean: number, count: number): number {
  // Beyond this the upper tail is below the least double.
  const end = 4 * mean + 3000;
  let [before, term, atMost, atLeast, total] = [0, 1, 0, 0, 0];
  for (let k = 0; k <= end; k++) {
    if (k <= count) atMost += term;
    if (k >= count) atLeast += term;
    total += term;
    [before, term] = [term, ((k + mean / 4) * term - (Math.max(k - 1, 0) / 4) * before) / (k + 1)];
    // The terms are not normalised, and would overflow.
    if (total > 1e100)
      [before, term, atMost, atLeast, total] = [before, term, atMost, atLeast, total].map((x) => x / 1e100);
  }
  return Math.min(atMost / total, atLeast / total, 0.5);
}

/** The probability of the closest fit, for the chi-squares that have few classes and whose counts are not reported. */
function closestFitChance({ kind, N = 1, n = 0, L = 0 }: Call): number {
  if (N > 1) return 0;
  // By the BEST theorem, about this share of circular strings holds all strings of L bits equally often.
  if (kind === 'MultinomialBitsOver') return ((Math.PI * n) / 2 ** L) ** -(2 ** (L - 2));
  // So few pairs make two classes, and the middle term of a binomial distribution is at least about this.
  return kind === 'HammingIndep' && n <= 16 * L ? Math.sqrt(2 / (Math.PI * n)) : 0;
}

function correctionOf(call: Call, found: BridgeStatistic): Correction | undefined {
  const { kind, N = 1, n = 0, t = 0, L = 0, sparse } = call;
  const { p, collisions, countsChance, sumOfSquares } = found;
  if (kind === 'MultinomialBitsOver' && sparse && collisions !== undefined) {
    // Two equal strings are followed by two more half of the time.
    const density = n / 2 ** L;
    const chance = clumpedTail(N * 2 ** L * (density + Math.expm1(-density)), collisions);
    return { chance, reason: 'collisions of overlapping strings come in clumps, which TestU01 ignores' };
  }
  if (kind === 'ClosePairsBitMatch' && p < 0.5) {
    // A match of one bit less is 2^t times as likely for each pair.
    const chance = Math.min(-Math.expm1(2 ** t * Math.log1p(-p)), 0.5);
    return { chance, reason: "TestU01's p-value is that of a match one bit longer" };
  }
  if (sumOfSquares !== undefined) {
    // Each class is divided by its own variance. For k classes of zeros and k of ones, the sum then has the mean 2k and
    // the variance 4(k + 1.445), and Satterthwaite's scaled chi-square has both.
    const classes = 1 + Math.floor(Math.log2(n / 10));
    const scale = 1 + 1.445 / classes;
    const { above, below } = chiSquareTails((2 * N * classes) / scale, sumOfSquares / scale);
    return {
      chance: Math.min(above, below),
      reason: 'this sum is larger than the chi-square that TestU01 takes it for',
    };
  }
  const atom = countsChance ?? closestFitChance(call);
  if (p > 0.99 && atom > 1 - p)
    return { chance: Math.min(atom, 0.5), reason: 'so few counts can fit this closely by chance' };
  return undefined;
}

/** Whether TestU01's approximation is too rough for a verdict on this call's statistics. */
function isTooSmall({ kind, n = 0, k = 0 }: Call): boolean {
  if (kind === 'HammingCorr') return n < 256;
  if (kind === 'RunOfBits') return n < 400;
  return kind === 'LempelZiv' && k < 10;
}

/** Judges a statistic of Rabbit or an Alphabit. It keeps TestU01's p-value. */
export function judgeSample(call: Call, found: BridgeStatistic): Statistic {
  const plain = judge(found.name, found.p);
  if (plain.p === null) return plain;
  if (isTooSmall(call)) {
    return {
      ...plain,
      unreliable: true,
      message: 'the sample is too small for this statistic; a larger --nb mends it',
    };
  }
  const correction = correctionOf(call, found);
  if (!correction) return plain;
  const { chance, reason } = correction;
  const verdict = verdictOf('rabbit', { p: plain.p, chance });
  const message = `its real chance is ${Number(chance.toPrecision(2))}: ${reason}`;
  return { ...plain, verdict, chance, ...(verdict !== plain.verdict && { message }) };
}
