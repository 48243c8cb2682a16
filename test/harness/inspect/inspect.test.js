// Correlations that `inspect` must show.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { inspect, openStream } from '../../../dist/index.js';
import { bytesOf, prand, scratch, wordsOf } from '../../support/common.js';

test('inspect shows a planted correlation, and none in a good stream', async () => {
  const outside = (inspection) =>
    ['autocorrelation', 'crossCorrelation', 'histogram', 'pairs'].map((key) =>
      inspection[key].outside.map((i) => inspection[key].labels[i]),
    );
  assert.deepEqual(outside(await inspect(openStream('gm55'), { count: 2e5 })), [[], [], [], []]);
  const words = wordsOf('gm55', {}, 2e5);
  const echo = words.map((word, i) => (i % 25 === 7 ? words[i - 7] : word));
  assert.deepEqual(outside(await inspect([echo], { count: 2e5 }))[0], ['lag 7']);
  const twins = words.map((word, i) => (i % 30 === 2 ? words[i - 2] : word));
  assert.deepEqual(outside(await inspect([twins], { count: 2e5, columns: 3 }))[1], ['column 1 with column 3']);

  const cwd = scratch();
  const shown = await prand('inspect --stdin --count 2e5 --html page.html', { cwd, input: bytesOf(echo) });
  assert.match(shown.text(), /X[^]*1 of 32 lie OUTSIDE[^]*lag 7/);
  assert.match(readFileSync(join(cwd, 'page.html'), 'utf8'), /class="mark fail"[^>]*><title>lag 7/);
  assert.equal((await prand('inspect --stdin', { input: bytesOf(echo) })).status, 3);
});

test('inspect sees narrow values before packing, with bands that fit their size', async () => {
  const words = wordsOf('gm55', {}, 1e5);
  for (const bits of [1, 3, 8, 12, 31]) {
    const values = words.map((word) => word >>> (32 - bits));
    const seen = await inspect(values, { bits, count: 1e5 });
    assert.deepEqual(
      [seen.valueBits, seen.bitShares.values.length, seen.points[0][1]],
      [bits, bits, (values[1] + 0.5) / 2 ** bits],
    );
    for (const key of ['autocorrelation', 'histogram', 'pairs', 'bitShares'])
      assert.deepEqual(seen[key].outside, [], `${key} ${bits}`);
  }
  const echo = words.map((word, i) => (i % 10 === 7 ? words[i - 7] : word) >>> 20);
  assert.deepEqual((await inspect(echo, { bits: 12, count: 1e5 })).autocorrelation.outside, [6]);
  const long = new BigUint64Array(words.buffer).map((value) => value >> 16n);
  assert.equal((await inspect(long, { bits: 48, count: 3000 })).points[0][0], (words[1] + 0.5) / 2 ** 32);
});

test("inspect shows each bit's share of ones, and what the data looks like", async () => {
  const words = wordsOf('gm55', {}, 2e4);
  const { bitShares } = await inspect(
    words.map((word, i) => (i % 2 ? word | 32 : word)),
    { width: 64, count: 1e4, skip: 1 },
  );
  assert.deepEqual([bitShares.outside, bitShares.values[37]], [[37], 1]);
  const [cwd, input] = [scratch(), bytesOf(words.map((word) => word >>> 1))];
  const shown = await prand('inspect --stdin --count 2e4 --html page.html', { cwd, input });
  assert.match(shown.text(), /bits 24-31( +\d\d\.\d%){7} +0\.0%[^]*Note: [^]*--bits\s+31/);
  assert.match(readFileSync(join(cwd, 'page.html'), 'utf8'), /--bits 31[^]*class="mark fail"[^>]*><title>bit 31: 0</);
  assert.match((await prand('inspect --stdin', { input })).stderr, /--count 20000/);
});
