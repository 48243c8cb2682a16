// The sieve on thousands of sound streams. It prints the figures of docs/sieve.md.
import { test } from 'node:test';
import { SIEVE_STATISTICS } from '../../dist/harness/batteries/sieve/catalog.js';
import { table } from '../../dist/report/text.js';
import { assertCalibrated, LEVELS, soundRuns } from '../support/sieve.js';

/** How many streams run to each length. A run is also judged at every doubling on its way. */
const PLAN = [
  [1500, 2 ** 14],
  [300, 3000],
  [300, 100000],
  [300, 2 ** 20],
  [110, 2 ** 24],
  [22, 2 ** 28],
  [6, 2 ** 31],
  [3, 2 ** 36],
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

const runs = [];
PLAN.forEach(([count, bytes], stage) => {
  test(`${count} streams of ${bytes} bytes, with those before them`, async () => {
    runs.push(...(await soundRuns(count, bytes, 10000 * stage + 1)));
    report(runs, assertCalibrated(runs));
  });
});
