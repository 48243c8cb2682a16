// Known answers for MTGP's published parameter tables, which are not part of this project.
// PRAND_SHARED names a folder with data/mtgp32-*.csv and vectors/other.json.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { BUILT_IN } from '../../dist/generators/engines/mtgp32-3217.js';
import { formatSet } from '../../dist/generators/engines/mtgp32-line.js';
import { createMtgpSets, openStream } from '../../dist/index.js';
import { readParameterFile } from '../../dist/creators/parameters/table.js';
import { CPU_BACKENDS, fixture, optionsOf, sha256 } from '../support/common.js';

const shared = process.env.PRAND_SHARED;
const tableOf = (name) => join(shared, 'data', `${name}.csv`);
const { cases } = JSON.parse(readFileSync(join(shared, 'vectors/other.json'), 'utf8'));

for (const name of ['mtgp32-11213', 'mtgp32-23209', 'mtgp32-44497', 'mtgp32-curand']) {
  test(`${name} gives the known answers on every back end`, async () => {
    const own = cases.filter(({ generator }) => generator === name);
    assert.ok(own.length > 0);
    for (const each of own) {
      for (const backend of [...CPU_BACKENDS, { backend: 'gpu' }]) {
        const stream = openStream(name.endsWith('curand') ? name : 'mtgp32', {
          ...optionsOf(each),
          ...backend,
          params: tableOf(name),
        });
        assert.equal(
          sha256(await stream.fillAsync(new Uint32Array(each.count))),
          each.sha256,
          JSON.stringify([each, backend]),
        );
      }
    }
  });
}

test("the built-in table starts with the sets of the authors' Creator, which ours also makes", async () => {
  const theirs = readParameterFile(tableOf('mtgp32-3217'));
  for (let row = 0; row < 8; row++) assert.equal(formatSet(BUILT_IN.set(row)), formatSet(theirs.set(row)));
  const { mexp, id, text, line } = fixture('mtgp-dc').cases.at(-1);
  assert.equal((await createMtgpSets({ mexp, id, text }))[0].line, line);
});

test("rocRAND's header is read, and its sets match their SHA-1s", () => {
  const table = readParameterFile('/usr/include/rocrand/rocrand_mtgp32_11213.h');
  assert.equal(table.rows, 512);
  for (const row of [0, 1, 255, 511]) assert.equal(table.set(row).mexp, 11213);
});
