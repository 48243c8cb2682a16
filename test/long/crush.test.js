import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openStream, runBattery } from '../../dist/index.js';
import { essentials, fixture } from '../support/common.js';

test('a whole Crush equals the stock library to the last bit', async () => {
  const { results } = await runBattery(openStream('mt19937', { seed: 5489 }), { battery: 'crush' });
  assert.deepEqual(essentials(results), essentials(fixture('crush').results));
  assert.deepEqual(
    results.filter(({ expected }) => expected).map((row) => row.test),
    [71, 72],
  );
});
