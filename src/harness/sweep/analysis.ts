// What many runs say together. It keeps counts only, so its memory does not grow with the runs' statistics.
import { binomialTail } from '../../statistics/tails.js';
import { openStream } from '../../library/open.js';
import type { BatteryName, BatteryResult } from '../results/result.js';
import { suspectChance } from '../results/verdict.js';

/** The counts of one statistic, or of all those of a test. */
export interface Tally {
  /** The test's number in its battery. */
  readonly test: number;
  /** The name of its first statistic. */
  readonly name: string;
  /** The p-values seen. */
  values: number;
  /** How many of them failed. */
  fail: number;
  /** How many were suspect. */
  suspect: number;
  /** How many statistics had no value. */
  error: number;
}

/** What all the runs of a sweep say of one test. */
export interface TestTally extends Readonly<Tally> {
  /** The runs in which the test failed. */
  readonly failedRuns: number;
  /** The suspect values that chance alone predicts. */
  readonly expectedSuspects: number;
  /** The chance of so many values outside the passing range in the test's worst statistic, times the number of statistics. */
  readonly adjustedP: number;
  /** Whether that is below 0.01. */
  readonly excess: boolean;
  /** Its p-values come from a count and take few values, so it is suspect less often than predicted. */
  readonly discrete: boolean;
  /** Present if it failed, and every failure follows from the generator's being linear over GF(2). */
  readonly expected?: true;
}

/** Whether the failures of a sweep follow the stream or the seed. */
export interface Dependence {
  /** By which they bunch, at the 1% level. */
  readonly follows: 'stream' | 'seed' | 'both' | 'unclear';
  /** How often failures placed at random bunch as much by stream. */
  readonly streamP: number;
  /** The same by seed. */
  readonly seedP: number;
  /** How many streams failed with every seed. */
  readonly streamsFailingEverySeed: number;
  /** How many failed with some seeds, and not with all. */
  readonly streamsFailingSomeSeeds: number;
}

const SIGNIFICANT = 0.01;
const DISCRETE =
  /^(BirthdaySpacings|Collision|OPSO|ClosePairsBitMatch|ClosePairs NJumps|LongestHeadRun|LinearComp|MultinomialBitsOver$)/;

export class Tallies {
  readonly #statistics = new Map<string, Tally>();
  readonly #failedRuns = new Map<number, number>();
  /** The tests with a failure that linearity does not explain. */
  readonly #unexplained = new Set<number>();

  add({ battery, results }: BatteryResult): void {
    const failed = new Set<number>();
    let place = 0;
    results.forEach(({ test, name, p, verdict, unreliable, expected }, i) => {
      place = i > 0 && results[i - 1].test === test ? place + 1 : 0;
      if (unreliable) return;
      // A run of the sieve that fails early has fewer rows.
      const key = `${test} ${battery === 'sieve' ? name : place}`;
      let tally = this.#statistics.get(key);
      if (!tally) this.#statistics.set(key, (tally = { test, name, values: 0, fail: 0, suspect: 0, error: 0 }));
      if (p !== null) tally.values++;
      if (verdict !== 'pass') tally[verdict]++;
      if (verdict === 'fail') failed.add(test);
      if (verdict === 'fail' && !expected) this.#unexplained.add(test);
    });
    for (const test of failed) this.#failedRuns.set(test, (this.#failedRuns.get(test) ?? 0) + 1);
  }

  /**
   * Runs are independent but the statistics of a run are not, so each statistic is judged by itself, with Bonferroni's
   * correction. Only an excess counts: TestU01's p-values of counts err towards passing, and too few suspect values
   * are normal for them.
   */
  byTest(battery: BatteryName): TestTally[] {
    const all = [...this.#statistics.values()];
    const chance = suspectChance(battery, all.length);
    return [...new Set(all.map(({ test }) => test))].map((test) => {
      const own = all.filter((tally) => tally.test === test);
      const sum = (key: 'values' | 'fail' | 'suspect' | 'error'): number =>
        own.reduce((total, each) => total + each[key], 0);
      const tails = own.map(({ values, fail, suspect }) =>
        values === 0 ? 1 : binomialTail(values, chance, fail + suspect),
      );
      const adjustedP = Math.min(1, all.length * Math.min(...tails));
      return {
        ...{
          test,
          name: own[0].name,
          values: sum('values'),
          fail: sum('fail'),
          suspect: sum('suspect'),
          error: sum('error'),
        },
        failedRuns: this.#failedRuns.get(test) ?? 0,
        expectedSuspects: Number((chance * sum('values')).toFixed(6)),
        adjustedP,
        excess: adjustedP < SIGNIFICANT,
        discrete: battery === 'sieve' || own.some(({ name }) => DISCRETE.test(name)),
        ...(this.#failedRuns.has(test) && !this.#unexplained.has(test) && { expected: true }),
      };
    });
  }
}

export interface Placed {
  readonly row: number;
  readonly column: number;
  readonly failed: boolean;
}

function countBy(key: 'row' | 'column', cells: readonly Placed[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const cell of cells) counts.set(cell[key], (counts.get(cell[key]) ?? 0) + 1);
  return counts;
}

/** A permutation test on a fixed stream, so that a report never changes. Its statistic is the sum of squared totals. */
function bunching(cells: readonly Placed[]): { row: number; column: number } {
  // Bunched passes say the same as bunched failures, and the rarer are quicker to place.
  const failing = cells.filter(({ failed }) => failed);
  const rare = 2 * failing.length <= cells.length ? failing : cells.filter(({ failed }) => !failed);
  const score = (key: 'row' | 'column', chosen: readonly Placed[]): number =>
    [...countBy(key, chosen).values()].reduce((sum, count) => sum + count ** 2, 0);
  const observed = { row: score('row', rare), column: score('column', rare) };
  const shuffles = Math.max(199, Math.min(1999, Math.floor(4e6 / rare.length)));
  const [random, pool, asBunched] = [openStream('philox4x32'), [...cells], { row: 1, column: 1 }];
  for (let shuffle = 0; shuffle < shuffles; shuffle++) {
    for (let i = 0; i < rare.length; i++) {
      const j = i + Math.floor(random.nextFloat64() * (pool.length - i));
      [pool[i], pool[j]] = [pool[j], pool[i]];
    }
    const chosen = pool.slice(0, rare.length);
    for (const key of ['row', 'column'] as const) asBunched[key] += Number(score(key, chosen) >= observed[key]);
  }
  return { row: asBunched.row / (shuffles + 1), column: asBunched.column / (shuffles + 1) };
}

/** Undefined unless there are several streams and several seeds, and both failures and passes. */
export function dependenceOf(cells: readonly Placed[]): Dependence | undefined {
  const failing = cells.filter(({ failed }) => failed);
  const runsOfStream = countBy('row', cells);
  if (runsOfStream.size < 2 || countBy('column', cells).size < 2 || failing.length % cells.length === 0)
    return undefined;
  const { row: streamP, column: seedP } = bunching(cells);
  const failuresOfStream = [...countBy('row', failing)];
  const every = failuresOfStream.filter(([row, count]) => count === runsOfStream.get(row)).length;
  const [stream, seed] = [streamP < SIGNIFICANT, seedP < SIGNIFICANT];
  return {
    follows: stream ? (seed ? 'both' : 'stream') : seed ? 'seed' : 'unclear',
    ...{ streamP, seedP, streamsFailingEverySeed: every, streamsFailingSomeSeeds: failuresOfStream.length - every },
  };
}
