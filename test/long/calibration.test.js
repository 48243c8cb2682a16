// VEGAS's stated errors against known integrals. It prints the tables of docs/montecarlo.md.
import { test } from 'node:test';
import { table } from '../../dist/report/text.js';
import { assertCalibrated, assertSeldomWarned, calibrate, together } from '../support/calibration.js';
import { KINDS } from '../support/integrands.js';

const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;

async function check(settings) {
  const tallies = [];
  for (const { problems } of KINDS) tallies.push(await calibrate(problems, settings));
  const rows = [...tallies, together(tallies)].map(({ runs, warned, withinTwo, withinFive }, i) => [
    ...[KINDS[i]?.kind ?? 'all', String(runs), percent(warned, runs)],
    ...[withinTwo, withinFive].map((count) => percent(count, runs - warned)),
  ]);
  console.log(`${table([['integrands', 'runs', 'warned', 'within 2 errors', 'within 5'], ...rows])}\n`);
  console.log(together(tallies).beyondFive.join('\n'));
  assertCalibrated(together(tallies));
  assertSeldomWarned(together(tallies.filter((_, i) => KINDS[i].smooth)));
}

test('on the CPU, over 100 streams', () => check({ streams: 100, evals: 5e4 }));

test('on the GPU, over 3 streams', async () => {
  await check({ streams: 3, evals: 5e4, backend: 'gpu' });
});
