// Counts pass 2^32 only at BigCrush's full size. `make record-bigcrush-kinds` makes the fixture, with --stock.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { openStream, runBattery } from '../../dist/index.js';
import { essentials, fixture } from '../support/common.js';

const { results: stock } = fixture('bigcrush-kinds');

describe('one full-size BigCrush test of each kind equals the stock library', { concurrency: 2 }, () => {
  for (const number of new Set(stock.map((row) => row.test))) {
    const rows = stock.filter((row) => row.test === number);
    test(`${number}, ${rows[0].name}`, async () => {
      const { results } = await runBattery(openStream('mt19937', { seed: 5489 }), {
        battery: 'bigcrush',
        tests: [number],
      });
      assert.deepEqual(essentials(results), essentials(rows));
    });
  }
});
