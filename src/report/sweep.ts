// A sweep as text, JSON and JUnit.
import { formatTests } from '../base/test-numbers.js';
import type { Dependence, TestTally } from '../harness/sweep/analysis.js';
import { type CellResult, type SweepResult } from '../harness/sweep/gather.js';
import type { SweepEstimate } from '../harness/sweep/plan.js';
import { describeAddress } from '../streams/address.js';
import { checkRendered } from './arguments.js';
import { renderSuites, outcomeOf } from './junit.js';
import { verdictLine } from './terminal.js';
import {
  BEING_LINEAR,
  formatBytes,
  formatDuration,
  type Palette,
  PLAIN,
  plural,
  printable,
  table,
  wrap,
  firstFew,
} from './text.js';
import { describeBattery, describeSource } from './wording.js';

export function describeSweep(result: SweepResult): string {
  const { address, source, streams, seeds, reverseBits } = result;
  if (!address) return `${describeBattery(result)} on ${describeSource({ skip: '0', ...source, seed: seeds })}`;
  const swept = describeAddress({ ...address, stream: streams, seed: seeds ?? address.seed });
  return `${describeBattery(result)} on ${swept}${reverseBits ? ', bits reversed' : ''}`;
}

export function sweepHeadline({ counts, cells, byTest }: SweepResult): string {
  const excess = byTest.filter((tally) => tally.excess && tally.fail === 0).map(({ test }) => test);
  const linear = byTest.filter(({ expected }) => expected).map(({ test }) => test);
  return [
    `${counts.fail} of ${plural(cells.length, 'run')} failed.`,
    ...(linear.length > 0 ? [`Failing test ${formatTests(linear)} follows from the generator's ${BEING_LINEAR}.`] : []),
    ...(counts.error + counts.missing > 0 ? [`${counts.error + counts.missing} have no result.`] : []),
    excess.length > 0
      ? `Test ${formatTests(excess)} never failed but was suspect more often than chance explains, which points to a flaw.`
      : `${counts.suspect}${counts.fail > 0 ? ' of the others' : ''} had a suspect value, and ${counts.fail > 0 ? 'otherwise ' : ''}no test had more of those than chance explains.`,
  ].join(' ');
}

export function describeDependence({
  follows,
  streamP,
  seedP,
  streamsFailingEverySeed,
  streamsFailingSomeSeeds,
}: Dependence): string {
  const answer = {
    stream: 'Failure follows the stream, not the seed',
    seed: 'Failure follows the seed, not the stream',
    both: 'Failure follows both the stream and the seed',
    unclear: 'These runs do not settle whether failure follows the stream or the seed',
  }[follows];
  return (
    `${answer} (permutation test: p = ${streamP.toPrecision(2)} by stream, ${seedP.toPrecision(2)} by seed). ` +
    `${plural(streamsFailingEverySeed, 'stream')} failed with every seed, and ${streamsFailingSomeSeeds} with only some.`
  );
}

export const TALLY_HEAD = ['test', 'statistic', 'failed runs', 'suspect', 'by chance', 'adjusted p', ''];

export function tallyCells({
  test,
  name,
  failedRuns,
  suspect,
  expectedSuspects,
  adjustedP,
  excess,
  discrete,
  error,
  expected,
}: TestTally): string[] {
  const fails = expected ? 'fails (expected: linear)' : 'fails';
  const byChance = `${discrete ? 'up to ' : ''}${Number(expectedSuspects.toPrecision(2))}`;
  const remark = failedRuns > 0 ? fails : excess ? 'too many suspect' : error > 0 ? `${error} without a value` : '';
  return [
    String(test),
    name,
    String(failedRuns),
    String(suspect),
    byChance,
    String(Number(adjustedP.toPrecision(2))),
    remark,
  ];
}

export const TALLY_GUIDE =
  'Adjusted p is the chance of so many values outside the passing range, corrected for the number of statistics. ' +
  'A test of counts ("up to") is suspect less often than a continuous one.';

function describeFailure(cell: CellResult): string {
  return `${cell.label}: test ${formatTests(cell.failedTests)}`;
}

export function describeFailures({ cells }: SweepResult): string[] {
  return cells.filter((cell) => cell.verdict === 'fail').map(describeFailure);
}

const MOST_FAILURES_SHOWN = 20;

/** A sweep's result as the command line prints it. */
export function renderSweepText(result: SweepResult, palette: Palette = PLAIN): string {
  checkRendered('sweep', result, palette);
  const { verdict, byTest, dependence, incomplete, notes, cpuSeconds } = result;
  const failures = firstFew(describeFailures(result), MOST_FAILURES_SHOWN);
  return [
    palette.bold(printable(describeSweep(result))),
    table(
      [TALLY_HEAD, ...byTest.map((tally) => tallyCells(tally).map(printable))],
      [0, 2, 3, 4, 5],
      (cell, row, column) => (row === 0 ? palette.dim(cell) : column === 6 ? palette.red(cell) : cell),
    ),
    verdictLine(palette, verdict, sweepHeadline(result)),
    ...(failures.length > 0 ? [['Failed:', ...failures].join('\n  ')] : []),
    ...(dependence ? [wrap(describeDependence(dependence))] : []),
    ...(incomplete === undefined ? [] : [wrap(incomplete, 'Incomplete: ')]),
    ...notes.map((note) => wrap(printable(note), 'Note: ')),
    palette.dim(wrap(`${TALLY_GUIDE} The tests took ${formatDuration(cpuSeconds)} of CPU time.`)),
  ].join('\n\n');
}

/** The JSON of a sweep in pieces, a run at a time, since all of it can be larger than a string may be. */
export function* sweepJson(result: SweepResult): Generator<string> {
  yield `${JSON.stringify({ ...result, cells: undefined, passing: undefined }, null, 2).slice(0, -2)},\n  "runs": [`;
  let separator = '';
  for (const run of result.runs()) {
    yield `${separator}\n    ${JSON.stringify(run)}`;
    separator = ',';
  }
  yield '\n  ]\n}\n';
}

/** A sweep's result as JUnit XML, with a case for each run. */
export function renderSweepJUnit(result: SweepResult): string {
  checkRendered('sweep', result);
  const cases = result.cells.map((cell) => ({
    name: cell.label,
    outcome: outcomeOf(cell.verdict ?? 'error'),
    message: cell.verdict === 'fail' ? describeFailure(cell) : (cell.verdict ?? 'missing'),
  }));
  return renderSuites([{ name: describeSweep(result), seconds: result.cpuSeconds, cases }]);
}

export function renderEstimate({
  runs,
  testsEach,
  cpuSeconds,
  jobs,
  wallSeconds,
  megabytesEachJob,
  diskBytes,
}: SweepEstimate): string {
  return table([
    ['runs', `${runs}, of ${plural(testsEach, 'test')} each`],
    ['CPU time', `about ${formatDuration(cpuSeconds)} (${formatDuration(cpuSeconds / runs)} a run)`],
    ['here', `about ${formatDuration(wallSeconds)} with ${plural(jobs, 'job')}`],
    [
      'memory',
      `up to ${formatBytes(megabytesEachJob * 2 ** 20)} a job, ${formatBytes(jobs * megabytesEachJob * 2 ** 20)} in all`,
    ],
    ['disk', `about ${formatBytes(diskBytes)}`],
  ]);
}
