// The alias method, and `prand sample`.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { aliasTable, gridDensity, InputError, openStream } from '../../dist/index.js';
import { prand, refuses } from '../support/common.js';
import { feeding } from '../support/values.js';

test("an alias table gives each cell its weight's share, and a zero none", () => {
  const weight = fc.oneof(fc.constant(0), fc.double({ min: 0, max: 1e308, noNaN: true }), fc.nat(9));
  const property = fc.property(
    fc.array(weight, { minLength: 1, maxLength: 60 }).filter((all) => all.some(Boolean)),
    (weights) => {
      const { entries } = aliasTable(weights);
      const shares = weights.map(() => 0);
      weights.forEach((_, column) => {
        shares[column] += entries[2 * column];
        shares[entries[2 * column + 1]] += 2 ** 32 - entries[2 * column];
      });
      const scaled = weights.map((each) => each / Math.max(...weights));
      const total = scaled.reduce((sum, each) => sum + each);
      return shares.every((share, i) =>
        weights[i] === 0 ? share === 0 : Math.abs(share / weights.length / 2 ** 32 - scaled[i] / total) < 2 ** -32,
      );
    },
  );
  fc.assert(property, { seed: 7, numRuns: 500 });
  const drawn = aliasTable([1, 0, 3]).fill(openStream('philox'), new Uint32Array(1e6));
  assert.deepEqual(
    [drawn.includes(1), Math.abs(drawn.filter((cell) => cell === 2).length - 75e4) < 5 * 433],
    [false, true],
  );
  assert.deepEqual(
    [...aliasTable([1, 1, 1]).fill(feeding([0, 0, 2 ** 32 - 1, 2 ** 32 - 1]), new Uint32Array(2))],
    [0, 2],
  );
  for (const bad of [[1, -1], [NaN], [Infinity], [0, 0], []]) assert.throws(() => aliasTable(bad), InputError);
});

test('prand sample writes the centres of a density, two to a line or row', async () => {
  const flags = ['sample', '--density', 'x * (y > 1)', '--grid', '2x4', '--upper', '1,2', '--count', '500'];
  const points = gridDensity(([x, y]) => x * (y > 1), { grid: [2, 4], upper: [1, 2] }).fill(
    openStream('philox'),
    new Float64Array(1000),
  );
  const lines = (await prand([...flags, '--format', 'text'])).text().trimEnd().split('\n');
  assert.deepEqual(
    lines.flatMap((line) => line.split(' ').map(Number)),
    [...points],
  );
  assert.deepEqual([...new Set(lines)].sort(), ['0.25 1.25', '0.25 1.75', '0.75 1.25', '0.75 1.75']);
  assert.match((await prand([...flags, '--format', 'npy'])).bytes.toString('latin1'), /'shape': \(500, 2\)/);
  refuses(() => gridDensity('x - 0.5', { grid: 2 }), /is -0.25 at x1 = 0.25/);
});
