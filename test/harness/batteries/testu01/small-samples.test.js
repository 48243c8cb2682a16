// Verdicts where TestU01's p-values mislead.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { named } from '../../../../dist/harness/batteries/testu01/listings/listing.js';
import { clumpedTail, judgeSample } from '../../../../dist/harness/batteries/testu01/small-samples.js';
import { openStream, runBattery } from '../../../../dist/index.js';
import { runCalls } from '../../../support/fast-tests.js';
import { withTestable } from '../../../support/sources.js';

const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual / expected - 1) < tolerance, `${actual} is not ${expected}`);
const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

for (const stock of [false, true]) {
  test(`a perfect fit is judged by its real chance${stock ? ', with --stock' : ''}`, async () => {
    const result = await runBattery(openStream('philox', { stream: 280 }), {
      battery: 'alphabit',
      nb: 512,
      tests: [1],
      stock,
    });
    const [{ p, verdict, chance }] = result.results;
    assert.deepEqual([p, verdict, result.verdict], [1, 'pass', 'pass']);
    // The circular strings of 512 bits with 128 runs of each value, which take 256 bits each.
    near(chance, (4 * choose(255, 127) ** 2) / 2 ** 512, 0.01);
  });

  test(`a clump of collisions is no failure${stock ? ', with --stock' : ''}`, async () => {
    const { results } = await runBattery(openStream('philox', { skip: 50048 }), {
      battery: 'rabbit',
      nb: 1024,
      tests: [1],
      stock,
    });
    assert.ok(results[0].p < 1e-12 && results[0].chance > 1e-6 && results[0].verdict !== 'fail');
    assert.match(results[0].message, /clumps/);
  });
}

test('the tail of a clumped count is the Pólya–Aeppli sum', () => {
  const mass = (mean, count) => {
    let sum = 0;
    for (let clumps = 1, poisson = Math.exp(-mean / 2); clumps <= count; clumps++) {
      poisson *= mean / 2 / clumps;
      sum += (poisson * choose(count - 1, clumps - 1)) / 2 ** count;
    }
    return sum;
  };
  const sum = (mean, first, last) => (first > last ? 0 : mass(mean, first) + sum(mean, first + 1, last));
  near(clumpedTail(3, 20), sum(3, 20, 150), 1e-9);
  near(clumpedTail(40, 10), Math.exp(-20) + sum(40, 1, 10), 1e-9);
  // Far from 0 it is nearly normal, with three times the variance of a Poisson count.
  near(clumpedTail(30000, 30600), 0.02275, 0.03);
  assert.equal(clumpedTail(3, 1e9), 0);
});

test('the corrected statistics are suspect about as rarely as they should be', () =>
  withTestable(openStream('philox'), {}, async (source) => {
    const RUNS = 1500;
    for (const call of [
      { kind: 'MultinomialBitsOver', n: 1024, s: 32, L: 12, sparse: 1 },
      { kind: 'ClosePairsBitMatch', n: 8, t: 4 },
      { kind: 'RunOfBits', n: 409, s: 32 },
    ]) {
      const { statistics } = await runCalls(source, Array(RUNS).fill(call), {});
      const judged = named([call], statistics)
        .filter((_, i) => call.kind !== 'RunOfBits' || i % 2 === 0)
        .map((each) => judgeSample(call, each));
      assert.ok(judged.filter(({ p }) => p < 0.01).length > 0.035 * RUNS, call.kind);
      assert.ok(judged.filter(({ p, chance }) => p < 0.5 && chance < 0.01).length < 0.02 * RUNS, call.kind);
    }
  }));

test('statistics of too small a sample are not counted, and bad bits still fail', async () => {
  const stuck = Uint32Array.from({ length: 1e4 }, (_, i) => (i % 2 ? 0x01010101 : 0x00010000));
  const { results, verdict } = await runBattery(stuck, { battery: 'rabbit', nb: 512 });
  const names = (rows) => rows.map(({ name }) => name);
  assert.ok(names(results.filter((row) => row.unreliable)).includes('HammingCorr, L = 128'));
  assert.deepEqual([verdict, results[0].verdict], ['fail', 'fail']);
  assert.deepEqual(names(results.filter((row) => row.test === 5)), [
    'LinearComp, jump sizes',
    'LinearComp, number of jumps',
  ]);
});
