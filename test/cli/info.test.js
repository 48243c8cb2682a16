// `prand list`, `info` and `doctor`, as a user runs them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { listGenerators } from '../../dist/index.js';
import { prand, scratch } from '../support/common.js';

test('list, info and doctor say what there is', async () => {
  const listed = (await prand('list')).text();
  for (const { name } of listGenerators()) assert.match(listed, new RegExp(`^${name} `, 'm'));
  assert.match((await prand('info gm55')).text(), /5\.07e30[^]*350 dimensions[^]*966367640/);
  assert.match(
    (await prand('info gm29 --streams 1e3 --length 1e10')).text(),
    /streams overlap[^]*gm29 --family long[^]*s\+1 and s\+2/,
  );
  const { findings } = (await prand('doctor --json', { env: { PRAND_TESTU01: scratch() } })).json();
  assert.equal(findings.find(({ name }) => name === 'simd').ok, true);
  assert.match(findings.find(({ name, ok }) => name === 'TestU01' && !ok).detail, /PRAND_TESTU01/);
});

test('info gives the results of batteries, failures first, and claims none for a table of the user', async () => {
  // The failures of MT19937 are those that L'Ecuyer and Simard published with TestU01.
  const [, results] = (await prand('info mt19937')).text().split('Test results');
  assert.match(results, /Fails BigCrush on stream 0: tests 80\.\.81\.[^]*Fails Crush on stream 0: tests 71\.\.72\./);
  assert.match(results, /Passes SmallCrush on stream 0, and on 2, 32 and 1024 interleaved streams\./);
  assert.ok(results.lastIndexOf('Fails') < results.indexOf('Passes'));
  const { batteries } = (await prand('info mt19937 --json')).json();
  assert.deepEqual(batteries[0], { battery: 'bigcrush', streams: 1, failedTests: [80, 81] });
  assert.doesNotMatch((await prand('info dcmt')).text(), /Test results/);
});
