// From p-values to verdicts.
import { type BatteryName, type Row, type Statistic, type Summary, type Verdict, VERDICTS } from './result.js';

/** Whether a p-value lies outside [tail, 1 − tail]. */
export function beyond(p: number | null, tail: number): boolean {
  return p !== null && (p < tail || p > 1 - tail);
}

/** Whether a statistic lies that far out, by its real chance where the p-value misleads. */
export function isBeyond({ p, chance, rawP }: Pick<Statistic, 'p' | 'chance' | 'rawP'>, tail: number): boolean {
  // The sieve's p-values count only when they are small.
  if (rawP !== undefined) return p !== null && p < tail;
  return chance === undefined ? beyond(p, tail) : chance < tail;
}

/** How near to 0 or 1 a battery's p-value must be to count as suspect, and as a failure. */
export function tailsOf(battery: BatteryName): { suspect: number; fail: number } {
  return battery === 'dieharder' ? { suspect: 0.005, fail: 1e-6 } : { suspect: 0.001, fail: 1e-10 };
}

export function verdictOf(battery: BatteryName, statistic: Pick<Statistic, 'p' | 'chance' | 'rawP'>): Verdict {
  const { suspect, fail } = tailsOf(battery);
  return isBeyond(statistic, fail) ? 'fail' : isBeyond(statistic, suspect) ? 'suspect' : 'pass';
}

/** How often one of a battery's `statistics` is suspect by chance. The sieve's share one correction. */
export function suspectChance(battery: BatteryName, statistics: number): number {
  return (battery === 'sieve' ? 1 / Math.max(1, statistics) : 2) * tailsOf(battery).suspect;
}

/** Judges a TestU01 p-value. The library's −1 for no result, like NaN, is never a pass. */
export function judge(name: string, p: number): Statistic {
  if (!(p >= 0 && p <= 1)) return noValue(name, 'TestU01 gave no p-value, which happens on degenerate input');
  return { name, p, verdict: verdictOf('crush', { p }) };
}

export function noValue(name: string, message: string): Statistic {
  return { name, p: null, verdict: 'error', message };
}

/** The worst of the rows that count. No row at all is no evidence, and so an error. */
export function worst(rows: readonly Pick<Row, 'verdict' | 'unreliable'>[]): Verdict {
  return VERDICTS.find((verdict) => rows.some((row) => row.verdict === verdict && !row.unreliable)) ?? 'error';
}

/** A retest can confirm a doubt by failing outright. Otherwise the verdict is that of the battery alone. */
export function verdictWithRetests(rows: readonly Row[], retests: readonly Row[] = []): Verdict {
  return worst([...rows, ...retests.filter((row) => row.verdict === 'fail')]);
}

export function summarise(battery: BatteryName, rows: readonly Row[]): Summary {
  const counted = rows.filter((row) => !row.unreliable);
  const count = (test: (row: Row) => boolean): number => counted.reduce((sum, row) => sum + Number(test(row)), 0);
  const having = (verdict: Verdict): number => count((row) => row.verdict === verdict);
  const outside = (tail: number): number => count((row) => isBeyond(row, tail));
  return {
    statistics: counted.length,
    counts: { pass: having('pass'), suspect: having('suspect'), fail: having('fail'), error: having('error') },
    expectedSuspects: Number((suspectChance(battery, counted.length) * count((row) => row.p !== null)).toFixed(6)),
    beyond: { '1e-3': outside(1e-3), '1e-5': outside(1e-5), '1e-10': outside(1e-10) },
  };
}
