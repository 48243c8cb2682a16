// The sieve on thousands of sound streams. It prints the figures of docs/sieve.md.
import { test } from 'node:test';
import { SIEVE_STATISTICS } from '../../dist/harness/batteries/sieve/catalog.js';
import { table } from '../../dist/report/text.js';
import { assertCalibrated, LEVELS, soundRuns } from '../support/sieve.js';

/** How many streams run to each length. A run is also judged at every doubling on its way. */
const PLAN = [
  [300, 3000],
  [1500, 2 ** 14],
  [600, 100000],
  [600, 2 ** 20],
  [220, 2 ** 24],
  [44, 2 ** 28],
  [22, 2 ** 31],
];

function report(runs, suspect) {
  const values = runs.flatMap((run) => run.values);
  const rows = SIEVE_STATISTICS.map(({ name }) => {
    const own = values.filter((value) => value.name === name);
    const shares = LEVELS.map((level) => (own.filter(({ p }) => p <= level).length / own.length).toFixed(4));
    return [name, String(own.length), ...shares, own.reduce((least, { p }) => Math.min(least, p), 1).toExponential(1)];
  });
  console.log(table([['statistic', 'looks', ...LEVELS.map((level) => `p <= ${level}`), 'least'], ...rows]));
  console.log(`${runs.length} runs: none failed, and ${suspect} were suspect`);
}

test('sound streams of up to 2 GiB', async () => {
  const runs = [];
  for (const [count, bytes] of PLAN) runs.push(...(await soundRuns(count, bytes, 1 + runs.length)));
  report(runs, assertCalibrated(runs));
});

test('a stream of each kind to 64 GiB', async () => {
  const runs = await soundRuns(3, 2 ** 36, 10 ** 6);
  report(runs, assertCalibrated(runs));
});
