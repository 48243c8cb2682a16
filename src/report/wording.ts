// What a result means, in sentences that every kind of report shares.
import { describeFormat } from '../harness/results/format.js';
import { formatTests } from '../base/test-numbers.js';
import {
  BATTERY_TITLES,
  type BatteryResult,
  type Retest,
  type Row,
  type SourceInfo,
} from '../harness/results/result.js';
import { whatDieharderChecks } from '../harness/batteries/dieharder-tests.js';
import { whatItChecks } from '../harness/batteries/testu01/kinds.js';
import { tailsOf } from '../harness/results/verdict.js';
import { describeAddress } from '../streams/address.js';
import { sieveChecks, sieveGuidance, sieveHeadline } from './sieve.js';
import { BEING_LINEAR, formatDuration, plural } from './text.js';

/** Near 1 the distance from 1 is what matters. */
export function formatP(p: number | null): string {
  if (p === null) return '-';
  if (p === 0 || p === 1) return String(p);
  if (p < 1e-3) return p.toExponential(1);
  return p > 1 - 1e-3 ? `1 - ${(1 - p).toExponential(1)}` : p.toFixed(4);
}

function describeOutside(source: Partial<SourceInfo>): string {
  const { file, exec, code, module, stdin, function: name, seed, interleave } = source;
  const own = typeof name === 'string' ? `${name}() of ${code ?? ''}` : (file ?? code ?? module);
  const origin = own ?? (exec === undefined ? (stdin ? 'standard input' : 'a function') : `the output of: ${exec}`);
  return origin + (seed ? `, seed ${seed}` : interleave ? `, seeds ${interleave} interleaved` : '');
}

export function describeSource(source: SourceInfo): string {
  const { address, skip } = source;
  return [
    address ? describeAddress(address) : describeOutside(source),
    ...describeFormat(source),
    ...(skip === '0' ? [] : [`from word ${skip}`]),
  ].join(', ');
}

export function describeBattery({
  battery,
  tests,
  nb,
  shard,
}: Pick<BatteryResult, 'battery' | 'tests' | 'nb' | 'shard'>): string {
  const chosen = tests ? ` (${tests.length === 1 ? 'test' : 'tests'} ${formatTests(tests)})` : '';
  const share = shard === undefined ? '' : `Shard ${shard} of `;
  return share + BATTERY_TITLES[battery] + chosen + (nb ? ` at ${nb} bits` : '');
}

export function describeRun(run: BatteryResult): string {
  return `${describeBattery(run)} on ${describeSource(run.source)}`;
}

export function describeTime({ timings: { wallSeconds, cpuSeconds, jobs, resumedTests } }: BatteryResult): string {
  const cpu = cpuSeconds > 0 ? ` The tests took ${formatDuration(cpuSeconds)} of CPU time.` : '';
  const resumed = resumedTests > 0 ? `, after ${plural(resumedTests, 'test')} saved earlier` : '';
  return (jobs === 0 ? cpu : `Took ${formatDuration(wallSeconds)} with ${plural(jobs, 'job')}${resumed}.${cpu}`).trim();
}

export { describeVersions } from '../harness/results/versions.js';

/** What a row is about: why it has no value, or else what its test looks for. */
export function describeRow(row: Row): string {
  return sieveChecks(row) ?? row.message ?? whatDieharderChecks(row.name) ?? whatItChecks(row.name);
}

export function describeVerdict(row: Row): string {
  if (row.unreliable) return `${row.verdict} (unreliable test, not counted)`;
  return row.expected ? 'fail (expected: linear)' : row.verdict;
}

export function headline(result: BatteryResult): string {
  return sieveHeadline(result) ?? countingHeadline(result);
}

function countingHeadline({ verdict, summary, results, retests, incomplete }: BatteryResult): string {
  const { statistics, counts } = summary;
  const of = (count: number): string => `${count} of ${plural(statistics, 'statistic')}`;
  if (verdict === 'pass') return `no test found a flaw (${plural(statistics, 'statistic')}).`;
  if (verdict === 'error') {
    return `${incomplete ? 'the run is not complete' : `${of(counts.error)} gave no value`}, so this is not a pass.`;
  }
  if (verdict === 'fail') {
    if (counts.fail === 0) return 'a suspect statistic failed outright on fresh words.';
    const expected = results.filter((row) => row.expected).length;
    const which = expected === counts.fail ? 'All' : String(expected);
    const linear = ` ${which} of them follow from its ${BEING_LINEAR}.`;
    return `${of(counts.fail)} failed, far beyond what chance explains.${expected > 0 ? linear : ''}`;
  }
  if (statistics === 0) return 'none of these tests counts.';
  const start = `nothing failed, but ${of(counts.suspect)} ${counts.suspect === 1 ? 'is' : 'are'} unusual.`;
  if (!retests) return `${start} That is often chance; --retest tries again on fresh words.`;
  return retests.some((row) => row.held)
    ? `${start} The suspicion held on fresh words, which points to a real flaw.`
    : `${start} It did not happen again on fresh words, so it was most likely chance.`;
}

/** How to read the numbers. */
export function guidance(result: BatteryResult): string[] {
  const { battery, summary } = result;
  if (battery === 'sieve') return sieveGuidance(result);
  if (battery === 'fips')
    return ["Each count must lie within the standard's bounds. This battery finds only gross flaws."];
  if (summary.expectedSuspects === 0) return [];
  const { suspect, fail } = tailsOf(battery);
  const chance = 1 - Math.exp(-summary.expectedSuspects);
  const beyond = Object.entries(summary.beyond).map(([tail, count]) => `${count} beyond ${tail}`);
  return [
    `A perfect generator gives p-values spread evenly from 0 to 1. One within ${suspect} of either end is suspect, and ` +
      `within ${fail.toExponential()} a failure.`,
    `Chance alone predicts ${summary.expectedSuspects.toPrecision(2)} suspect values here (at least one in ` +
      `${Number((100 * chance).toPrecision(2))}% of runs). This run has ${beyond.join(', ')}.`,
  ];
}

export function describeRetest(retest: Retest, { results }: BatteryResult): string {
  const outcome = retest.verdict === 'error' ? 'no result' : retest.held ? 'the suspicion held' : 'it did not hold';
  const values = `p was ${formatP(results.at(retest.row)?.p ?? null)}, then ${formatP(retest.p)}`;
  return `test ${retest.test} ${retest.name}: ${values} from word ${retest.startWord}; ${outcome}`;
}

/** The rows for which a report gives the command, one a test. */
export function rowsToReproduce({ results, retests = [] }: BatteryResult): Row[] {
  const rows = [...results, ...retests].filter((row) => row.verdict !== 'pass' && row.words !== '0' && !row.unreliable);
  return [...new Map(rows.map((row) => [[row.test, row.ntuple, row.startWord].join(), row])).values()];
}
