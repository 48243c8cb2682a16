// The dieharder battery against the program itself.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openStream, runBattery } from '../../../dist/index.js';
import { PRAND, prand, shell } from '../../support/common.js';

test('dieharder runs on disjoint sections, equals the program itself, and its doubtful tests do not count', async () => {
  const { results, summary } = await runBattery(openStream('gm55'), {
    battery: 'dieharder',
    tests: '8,14,15',
    jobs: 2,
  });
  assert.deepEqual(
    results.map((row) => [row.test, row.unreliable]),
    [
      [8, undefined],
      [14, true],
      [15, undefined],
      [15, undefined],
    ],
  );
  assert.equal(summary.statistics, 3);
  assert.equal(BigInt(results[2].startWord), BigInt(results[1].startWord) + BigInt(results[1].words));
  const direct = await shell(`${PRAND} gen gm55 --skip ${results[2].startWord} | dieharder -g 200 -d 15 -D pvalues`);
  assert.deepEqual(
    results.slice(2).map(({ p }) => p),
    direct
      .text()
      .match(/0\.\d{8}/g)
      .map(Number),
  );

  const one = await runBattery(openStream('gm55'), { battery: 'dieharder', tests: '202', ntuple: 2 });
  assert.deepEqual(
    one.results.map(({ name, ntuple }) => [name, ntuple]),
    [['rgb_permutations, n = 2', 2]],
  );
  assert.equal((await prand('crush gm55 --battery dieharder --tests 50')).status, 2);
});
