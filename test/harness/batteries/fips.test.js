// FIPS-140-2 against stock TestU01.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fipsBattery } from '../../../dist/harness/batteries/fips.js';
import { openStream, runBattery } from '../../../dist/index.js';
import { PRAND, wordsOf } from '../../support/common.js';
import { stock } from '../../support/stock.js';

test("FIPS-140-2 has the stock library's counts, and fails outside the standard's bounds", async () => {
  const { results, verdict } = await runBattery(openStream('gm55'), { battery: 'fips' });
  const { text } = await stock(`${PRAND} gen gm55`, 'FIPS_140_2');
  const counts = [...text.matchAll(/^ (?:Monobit|Poker|.*:) +([\d.]+) .*Pass$/gm)].map((match) => Number(match[1]));
  const ours = results.map(({ message }) => Number(parseFloat(message).toFixed(2)));
  // TestU01 leaves out the last run of the 20,000 bits, which the standard counts.
  assert.deepEqual(ours.map((count, i) => count - counts[i]).filter(Boolean), [1]);
  assert.deepEqual([verdict, results.length, results.every(({ p }) => p === null)], ['pass', 16, true]);

  for (const [ones, expected] of [
    [25, 'pass'],
    [26, 'fail'],
  ]) {
    const words = wordsOf('gm55', {}, fipsBattery.tests[0].words);
    words[300] = (2 ** ones - 1) * 2;
    assert.equal((await runBattery([words], { battery: 'fips' })).results[15].verdict, expected);
  }
});
