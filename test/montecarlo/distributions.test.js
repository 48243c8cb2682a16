// The distributions against their exact quantiles.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exponential, integers, normal, openStream, uniform } from '../../dist/index.js';
import { bytesOf, fixture, prand, refuses } from '../support/common.js';
import { feeding } from '../support/values.js';

const wordsOfCell = (k) => [Number(k >> 26n) * 32, Number(k % 2n ** 26n) * 64];

test('normal and exponential values are the exact quantiles, out to the last cell', () => {
  for (const { k, ...exact } of fixture('quantiles').cases) {
    for (const [name, sampler] of Object.entries({ normal: normal(), exponential: exponential() })) {
      const [value] = sampler.fill(feeding(wordsOfCell(BigInt(k))), new Float64Array(1));
      assert.ok(Math.abs(value / exact[name] - 1) < 1e-15, `${name} at ${k}: ${value}, not ${exact[name]}`);
    }
  }
  assert.ok(uniform(1, 2).fill(feeding(wordsOfCell(2n ** 53n - 1n)), new Float64Array(1))[0] < 2);
  for (const bad of [
    () => normal(0, 0),
    () => normal(0, 1e308),
    () => exponential(1e-320),
    () => uniform(-1e308, 1e308),
    () => uniform(1, NaN),
    () => integers(2, 1),
  ])
    refuses(bad, /needs/);
});

test('a continuous value takes two words, so skipping works, in the library and in gen', async () => {
  const values = normal(10, 2).fill(openStream('gm55'), new Float64Array(20000));
  assert.deepEqual(
    (await prand('gen gm55 --dist normal:10,2 --skip 2000 --count 19000')).bytes,
    bytesOf(values.subarray(1000)),
  );
  assert.equal((await prand('gen gm19 --dist exponential --count 3000001')).status, 2);
  assert.match((await prand('gen gm55 --dist nromal')).stderr, /did you mean normal/);
});

test('integers reject exactly the words that would bias them', () => {
  // Of each four consecutive words, three give the three values of a size of 3·2^30 once each.
  const size = 3 * 2 ** 30;
  assert.deepEqual(
    [...integers(0, size - 1).fill(feeding([0, 1, 2, 3, 4, 5, 6, 7]), new Uint32Array(6))],
    [0, 1, 2, 3, 4, 5],
  );
  assert.deepEqual([...integers(0, 2 ** 32 - 1).fill(feeding([0, 2 ** 32 - 1]), new Uint32Array(2))], [0, 2 ** 32 - 1]);
  assert.deepEqual([...integers(-3, 2).fill(feeding([0, 1, 2 ** 32 - 1]), new Float64Array(2))], [-3, 2]);
  const wide = integers(0, 3 * 2 ** 50 - 1);
  assert.deepEqual(
    [...wide.fill(feeding([3n * 2n ** 51n, 3n * 2n ** 51n - 1n].flatMap(wordsOfCell)), new Float64Array(1))],
    [3 * 2 ** 50 - 1],
  );
  const [whole, pieces] = [openStream('gm55'), openStream('gm55')];
  const sampler = integers(0, size - 1);
  assert.deepEqual(
    [...sampler.fill(whole, new Uint32Array(900))],
    [1, 99, 800].flatMap((count) => [...sampler.fill(pieces, new Uint32Array(count))]),
  );
  assert.equal(whole.position, pieces.position);
});
