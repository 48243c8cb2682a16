// Words to floats and 64-bit integers.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { openStream } from '../../dist/index.js';
import { toFloat32 } from '../../dist/streams/values.js';
import { wordsOf, refuses } from '../support/common.js';

test('values follow their definitions, drawn singly or in bulk', () => {
  const words = [...wordsOf('gm55', {}, 200)];
  const pairs = (combine) => Array.from({ length: 100 }, (_, i) => combine(words[2 * i], words[2 * i + 1]));
  const kinds = [
    ['nextUint64', BigUint64Array, 'u64', pairs((a, b) => BigInt(a) + (BigInt(b) << 32n))],
    ['nextFloat32', Float32Array, 'f32', words.map((word) => Math.fround(word) / 2 ** 32)],
    ['nextFloat64', Float64Array, 'f64', words.map((word) => word / 2 ** 32)],
    ['nextFloat53', Float64Array, 'f53', pairs((a, b) => ((a >>> 5) * 2 ** 26 + (b >>> 6)) / 2 ** 53)],
  ];
  for (const [next, Kind, type, expected] of kinds) {
    const stream = openStream('gm55');
    assert.deepEqual([stream[next](), ...stream.fill(new Kind(expected.length - 1), type)], expected);
  }
  assert.equal(toFloat32(2 ** 32 - 128, 2 ** -32), 1 - 2 ** -24);
  assert.equal(openStream('gm55').fill(runInNewContext('new Uint32Array(1)'))[0], words[0]);
  refuses(() => openStream('gm55').fill([0]), /Uint32Array/);
  refuses(() => openStream('gm55').fill(new Float32Array(2), 'f53'), /cannot hold/);
});

test("rngstreams gives L'Ecuyer's doubles", () => {
  // R: RNGkind("L'Ecuyer-CMRG") with all six seeds 12345; the words are in fixtures/rngstreams.json.
  const expected = [545508589, 1368065410, 1327943761].map((word) => word * Number('2.328306549295727688e-10'));
  assert.deepEqual([...openStream('mrg32k3a', { seed: 12345 }).fill(new Float64Array(3))], expected);
});
