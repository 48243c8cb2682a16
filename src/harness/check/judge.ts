// Which statistics of a case count as a regression.
import type { BatteryResult, Row } from '../results/result.js';
import type { RetestPlan } from '../run/retest.js';
import { isBeyond } from '../results/verdict.js';
import { type Expected, isExpected } from './expected.js';

const RETESTS = 3;
const DOUBTFUL = 1e-3;
/** So far out that even a rough approximation of the tail leaves chance no room. */
const CERTAIN = 1e-15;

/** dieharder prints eight decimals, so its 0 is not certain. */
function isCertain({ battery }: Pick<BatteryResult, 'battery'>, row: Row): boolean {
  return battery !== 'dieharder' && isBeyond(row, CERTAIN);
}

/**
 * For words that differ from run to run. A statistic raises the alarm if it is certain, or doubtful four times in a
 * row. By chance that is 2e-15 + 0.002^4 < 2e-11 for each statistic.
 */
export function retestPlanFor(run: Pick<BatteryResult, 'battery'>, expectedFailures: readonly Expected[]): RetestPlan {
  const doubtful = (row: Row): boolean => isBeyond(row, DOUBTFUL) || row.verdict === 'fail';
  return {
    rounds: RETESTS,
    doubts: (row) => !isExpected(expectedFailures, row) && doubtful(row) && !isCertain(run, row),
  };
}

export function newFailures(
  result: BatteryResult,
  expectedFailures: readonly Expected[],
  reproducible: boolean,
): string[] {
  return result.results.flatMap((row, index) => {
    if (row.unreliable || isExpected(expectedFailures, row)) return [];
    const tries = [row, ...(result.retests ?? []).filter((retest) => retest.row === index)];
    const last = tries[tries.length - 1];
    const alarm = reproducible
      ? row.verdict === 'fail'
      : isCertain(result, last) || (tries.length > RETESTS && 'held' in last && last.held);
    const values = tries.map(({ p, message }) => (p === null ? message : `p = ${p}`)).join(', then ');
    const seen = row.rawP === undefined ? '' : `; ${row.message ?? ''}`;
    return alarm ? `new failure in test ${row.test} ${row.name}: ${values}${seen}` : [];
  });
}

/** Statistics without a value, which say nothing either way. */
export function blanks({ results, retests = [] }: BatteryResult, expectedFailures: readonly Expected[]): string[] {
  return [...results, ...retests]
    .filter((row) => row.verdict === 'error' && !row.unreliable && !isExpected(expectedFailures, row))
    .map(({ test, name, message }) => `test ${test} ${name} has no value: ${message ?? ''}`);
}
