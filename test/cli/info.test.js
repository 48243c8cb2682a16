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
