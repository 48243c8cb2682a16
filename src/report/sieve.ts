// What a run of the sieve means, in sentences that every kind of report shares.
import { CORRECTION, SIEVE_STATISTICS } from '../harness/batteries/sieve/catalog.js';
import { crushCommand } from '../harness/results/reproduce.js';
import type { BatteryResult, Row } from '../harness/results/result.js';
import { tailsOf } from '../harness/results/verdict.js';
import { BEING_LINEAR, formatBytes, plural } from './text.js';

/** Such as `2^27 bytes (128 MiB)`. */
export function describeLength(decimal = '0'): string {
  const bytes = Number(decimal);
  const power = Math.round(Math.log2(bytes));
  if (bytes < 1024) return plural(bytes, 'byte');
  return `${2 ** power === bytes ? `2^${power}` : decimal} bytes (${formatBytes(bytes).replace('.0', '')})`;
}

/** The rows that did not pass, the least likely first. */
function unusualRows({ results }: BatteryResult): Row[] {
  return results.filter((row) => row.p !== null && row.verdict !== 'pass').sort((a, b) => (a.p ?? 1) - (b.p ?? 1));
}

/** The line for one doubling. */
export function describeLook(result: BatteryResult): string {
  const { testedBytes, verdict, summary } = result;
  const names = unusualRows(result).flatMap((row) => (row.verdict === verdict ? row.name : []));
  const others = names.length > 2 ? ` and ${names.length - 2} more` : '';
  const detail = names.length > 0 ? names.slice(0, 2).join('; ') + others : plural(summary.statistics, 'statistic');
  return `${describeLength(testedBytes)}: ${verdict} (${detail})`;
}

/** Undefined where the words that all batteries share say it as well. */
export function sieveHeadline(result: BatteryResult): string | undefined {
  const { battery, verdict, testedBytes, failedAt, incomplete, summary } = result;
  if (battery !== 'sieve' || testedBytes === undefined) return undefined;
  const length = describeLength(testedBytes);
  if (verdict === 'pass') {
    const soFar = incomplete === undefined ? '' : 'so far, ';
    return `${soFar}no test found a flaw in ${length}, by ${plural(summary.statistics, 'statistic')}.`;
  }
  if (verdict === 'error') return `nothing failed in ${length}, but the run is not complete, so this is not a pass.`;
  if (failedAt === undefined) return undefined;
  const failures = result.results.filter((row) => row.verdict === 'fail');
  const linear = failures.every((row) => row.expected) ? ` That follows from its ${BEING_LINEAR}.` : '';
  return `fails at ${length}, far beyond what chance explains.${linear}`;
}

/** What each statistic that did not pass saw, the least likely first. */
export function sieveFindings(result: BatteryResult): string[] {
  return result.battery === 'sieve' ? unusualRows(result).map(({ name, message }) => `${name}: ${message ?? ''}.`) : [];
}

export function sieveChecks({ name, rawP }: Row): string | undefined {
  return rawP === undefined ? undefined : SIEVE_STATISTICS.find((statistic) => statistic.name === name)?.checks;
}

/** How to read the numbers, and what was not tried. */
export function sieveGuidance({ untried = [] }: BatteryResult): string[] {
  const { suspect, fail } = tailsOf('sieve');
  return [
    ...(untried.length > 0 ? [`The data was too short, or its values too narrow, to try: ${untried.join('; ')}.`] : []),
    `Each p-value is the least over all lengths, times ${CORRECTION} for the number of statistics and lengths, so most ` +
      `are 1. Only small ones count: below ${suspect} is suspect, and below ${fail.toExponential()} a failure. ` +
      `A perfect generator is suspect in at most one run of ${1 / suspect}.`,
  ];
}

/** After SmallCrush has found nothing in a user's own data. */
export function sieveSuggestion({ battery, verdict, source, tests }: BatteryResult): string[] {
  if (battery !== 'smallcrush' || source.address || tests || verdict === 'fail' || verdict === 'error') return [];
  const advice = 'The sieve finds many flaws that SmallCrush misses, in a few seconds';
  if (source.function === true) return [`${advice}: choose the battery "sieve".`];
  return [
    `${advice}:\n  ${crushCommand(source, { battery: 'sieve', skip: source.skip === '0' ? undefined : source.skip })}`,
  ];
}
