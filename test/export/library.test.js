// The exported C library on its portable kernels. test/long/export*.test.js build the rest.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build, driver, exported } from '../support/export/build.js';
import { listed, testContract } from '../support/export/contract.js';

const folder = await exported();
await build(folder, '-DPRAND_PORTABLE=ON -DPRAND_FORTRAN=OFF -DPRAND_OPTIMIZATION=-O1', 'prand');
const drive = await driver(folder);

test('the portable build has no other instruction set', async () => {
  assert.deepEqual(await listed(drive, 'set'), ['portable']);
});

testContract(drive, 2);
