// From the counts at each look to the rows of a result.
import type { Statistic } from '../../results/result.js';
import { verdictOf } from '../../results/verdict.js';
import { CORRECTION, SIEVE_STATISTICS } from './catalog.js';
import type { Counts } from './counts.js';
import type { Opening } from './opening.js';
import { type Finding, Search } from './search.js';

/** A statistic at the look where it was most unusual. */
export interface SieveRow extends Statistic {
  readonly test: number;
  /** The p-value before its correction for the number of statistics and of looks. */
  readonly rawP: number;
}

/** The findings at one length, by the statistic's name. One that the data is too short for has none. */
export type Findings = ReadonlyMap<string, Finding>;

export interface Look {
  readonly bytes: number;
  readonly findings: Findings;
}

export function chosenStatistics(tests?: readonly number[]): typeof SIEVE_STATISTICS {
  return SIEVE_STATISTICS.filter(({ test }) => tests?.includes(test) ?? true);
}

export function findingsOf(counts: Counts, opening: Opening, tests?: readonly number[]): Findings {
  const findings = new Map<string, Finding>();
  for (const statistic of chosenStatistics(tests)) {
    const search = new Search();
    statistic.compare(search, counts, opening);
    const finding = search.finding();
    if (finding) findings.set(statistic.name, finding);
  }
  return findings;
}

/** A row for each statistic that any look has tried. Only small p-values count. */
export function rowsOf(looks: readonly Look[]): SieveRow[] {
  return SIEVE_STATISTICS.flatMap(({ test, name }): SieveRow[] => {
    const found = looks.flatMap(({ findings }) => findings.get(name) ?? []);
    if (found.length === 0) return [];
    const { p: rawP, seen } = found.reduce((worst, each) => (each.p <= worst.p ? each : worst));
    const p = Math.min(1, rawP * CORRECTION);
    const verdict = verdictOf('sieve', { p, rawP });
    return [{ test, name, p, rawP, verdict, ...(verdict !== 'pass' && { message: seen }) }];
  });
}

export function isLinearStatistic(name: string): boolean {
  return SIEVE_STATISTICS.some((statistic) => statistic.name === name && statistic.linear);
}
