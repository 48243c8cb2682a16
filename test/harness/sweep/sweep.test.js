import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { binomialTail } from '../../../dist/statistics/tails.js';
import { pack } from '../../../dist/executors/slurm/work.js';
import { dependenceOf, Tallies } from '../../../dist/harness/sweep/analysis.js';
import { judge } from '../../../dist/harness/results/verdict.js';
import { loadSweep, openStream, runBattery, sweep } from '../../../dist/index.js';
import { essentials, parameterLines, prand, scratch, until } from '../../support/common.js';

const QUICK = { battery: 'rabbit', nb: 2 ** 18, tests: '11,20,21' };
const QUICK_FLAGS = '--battery rabbit --nb 2^18 --tests 11,20,21';

test('a sweep survives kill -9, and each run equals crush on its stream', async () => {
  const cwd = scratch();
  const command = `sweep gm55 --streams 7..14 --seeds 1..3 ${QUICK_FLAGS} --out s --json --html s.html`;
  const first = prand(command, { cwd });
  await until(() => fs.existsSync(join(cwd, 's/runs/stream-8-seed-1.json')), 'some runs are saved');
  first.child.kill('SIGKILL');
  await first;
  const { runs } = (await prand(command, { cwd })).json();
  assert.deepEqual(
    runs.slice(0, 4).map(({ stream, seed }) => [stream, seed]),
    [
      ['7', '1'],
      ['7', '2'],
      ['7', '3'],
      ['8', '1'],
    ],
  );
  assert.equal(runs.length, 24);
  for (const { stream, seed, results } of runs.filter((_, i) => i % 5 === 0)) {
    assert.deepEqual(
      essentials(results),
      essentials((await runBattery(openStream('gm55', { stream, seed }), QUICK)).results),
    );
  }
  assert.equal(fs.readFileSync(join(cwd, 's.html'), 'utf8').match(/stream \d+, seed \d+: 0 of 1 failed/g).length, 24);
  assert.match((await prand(command.replace('7..14', '7..15'), { cwd })).stderr, /choice of streams differs/);
});

test('--keep-passing leaves out the streams that fail, and gives MTGP32 its lines', async () => {
  const cwd = scratch();
  const kept = () => fs.readFileSync(join(cwd, 'kept'), 'utf8');
  // Thread 0 of the slides' generator is a bare LCG.
  const slide = await prand(
    `sweep hybridtaus-slide --streams 0..2 --battery rabbit --nb 2^18 --tests 7,13 --out a --keep-passing kept`,
    { cwd },
  );
  assert.deepEqual([slide.status, kept()], [1, '1\n2\n']);
  assert.match(slide.text(), /1 of 3 runs failed[^]*stream 0: test/);
  fs.writeFileSync(join(cwd, 'sets'), parameterLines().join('\n'));
  await prand('sweep mtgp32 --params sets --streams 4..5 --battery fips --out b --keep-passing kept', { cwd });
  assert.equal(kept(), `${parameterLines().slice(4).join('\n')}\n`);
});

test('shards merge, and what is missing is named', async () => {
  const folders = [0, 1, 2].map(() => join(scratch(), 'out'));
  for (const [i, out] of folders.entries())
    await sweep('philox', { streams: '0..6', battery: 'fips', out, shard: `${i}/3` });
  assert.deepEqual(
    [...loadSweep(...folders).runs()].map(({ stream }) => stream),
    [...'0123456'],
  );
  const part = await prand(['report', ...folders.slice(0, 2)]);
  assert.deepEqual([part.status, /2 of 7 runs are missing: stream 2, stream 3/.test(part.stderr)], [3, true]);
});

test('--dry-run estimates, and writes nothing', async () => {
  const cwd = scratch();
  const estimate = (
    await prand('sweep gm55 --streams 0..9999 --battery bigcrush --out s --dry-run --json', { cwd })
  ).json();
  assert.deepEqual(
    [estimate.runs, estimate.testsEach, estimate.megabytesEachJob, fs.readdirSync(cwd)],
    [10000, 106, 1024, []],
  );
  assert.ok(estimate.cpuSeconds > 2e6 && estimate.cpuSeconds < 4e7);
});

test('the binomial tail is exact', () => {
  assert.ok(Math.abs(binomialTail(10, 0.5, 8) - 56 / 1024) < 1e-15);
  assert.ok(Math.abs(binomialTail(1e6, 0.002, 1) - 1) < 1e-9);
  assert.ok(Math.abs(binomialTail(3, 0.002, 3) / 8e-9 - 1) < 1e-12);
});

test('an excess of suspect values is found, but neither chance nor a discrete statistic raises one', () => {
  const random = openStream('philox');
  const tallies = new Tallies();
  for (let run = 0; run < 5000; run++) {
    const even = Array.from({ length: 40 }, (_, i) => ({ test: i + 1, ...judge('Gap', random.nextFloat53()) }));
    const leaning = { test: 41, ...judge('Gap', random.nextFloat53() / 8) };
    tallies.add({ results: [...even, leaning, { test: 42, ...judge('Collision', 0.5) }] });
  }
  const byTest = tallies.byTest('crush');
  assert.deepEqual(
    byTest.filter(({ excess }) => excess).map((tally) => tally.test),
    [41],
  );
  assert.deepEqual([byTest[41].discrete, byTest[41].expectedSuspects], [true, 10]);
});

test('failure is seen to follow the stream, the seed, or neither', () => {
  const follows = (fails) =>
    dependenceOf(
      Array.from({ length: 144 }, (_, i) => ({
        row: i % 12,
        column: Math.floor(i / 12),
        failed: fails(i % 12, Math.floor(i / 12)),
      })),
    )?.follows;
  assert.deepEqual(
    [(row) => row < 3, (_, column) => column === 5, (row, column) => row === column, () => false].map(follows),
    ['stream', 'seed', 'unclear', undefined],
  );
});

test('short work is packed in its order, and long work is left alone', () => {
  const units = [5, 300, 50, 60, 20].map((seconds) => ({ id: String(seconds), seconds }));
  assert.deepEqual(pack(units, 120), [['5'], ['300'], ['50', '60'], ['20']]);
});

test('the chance of an excess is multiplied by the number of statistics', () => {
  const tallies = new Tallies();
  tallies.add({ results: [1e-4, 0.5, 0.5, 0.5, 0.5, 0.5].map((p, i) => ({ test: i + 1, ...judge('x', p) })) });
  const [{ adjustedP, excess }] = tallies.byTest('crush');
  assert.deepEqual([adjustedP.toFixed(9), excess], [(6 * 0.002).toFixed(9), false]);
});

test('a sweep says which failures follow from linearity, and excuses no others', async () => {
  const swept = async (name, flags) => (await prand(`sweep ${name} --streams 0..1 ${flags} --out ${scratch()}`)).text();
  const linear = await swept('mt19937', '--battery crush --tests 71');
  assert.match(linear, /LinearComp.*fails \(expected: linear\)[^]*Failing test 71 follows from/);
  const flawed = await swept('hybridtaus-slide', '--tests 3');
  assert.match(flawed, /Gap.*fails\n/);
  assert.doesNotMatch(flawed, /linear/);
});
