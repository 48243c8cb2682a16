// What the sieve finds in the generators of bench/flawed.c, and in prand's own. It prints the tables of docs/sieve.md.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { generatorInfo, listGenerators, openStream, runBattery } from '../../dist/index.js';
import { table } from '../../dist/report/text.js';
import { buildFlawed, sieveFlawed } from '../support/sieve.js';

const BYTES = 2 ** 31;
/** The flaws that the sieve is known not to find in that length. */
const MISSED = ['lcg128_top16', 'mwc64_folded', 'splitmix_step1_top32', 'philox_four_rounds', 'add_rotate'];

const failures = (rows) => rows.filter(({ verdict }) => verdict === 'fail').map(({ name }) => name);

test('flawed generators fail within 2 GiB, and sound ones do not', async () => {
  const flawed = await buildFlawed();
  const [rows, passed] = [[['generator', 'kind', 'fails at', 'by']], []];
  for (const { name, kind } of flawed.generators) {
    const outcome = await sieveFlawed(flawed, name, BYTES);
    const at = outcome.ending === 'failed' ? `2^${Math.log2(outcome.testedBytes)}` : '-';
    if (outcome.ending === 'complete') passed.push(name);
    rows.push([name, kind, at, failures(outcome.rows).slice(0, 3).join('; ')]);
  }
  console.log(table(rows));
  const sound = flawed.generators.filter(({ kind }) => kind === 'sound').map(({ name }) => name);
  assert.deepEqual(passed, [...sound, ...MISSED]);
});

test('prand info says what the sieve finds in each built-in generator', async () => {
  for (const { name } of listGenerators().filter(({ period }) => period !== '0')) {
    const stream = openStream(name);
    const bytes = Math.min(BYTES, 4 * Number(stream.safeLength));
    const { testedBytes, results } = await runBattery(stream, { battery: 'sieve', bytes });
    const { sieve } = generatorInfo(name);
    assert.deepEqual([sieve.testedBytes, sieve.failures], [testedBytes, failures(results)], name);
  }
});
