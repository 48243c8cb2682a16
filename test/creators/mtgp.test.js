// MTGP32's Dynamic Creator.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BUILT_IN } from '../../dist/generators/engines/mtgp32-3217.js';
import { createMtgpSets } from '../../dist/index.js';
import { duplicateFinder } from '../../dist/creators/mtgp/creator.js';
import { fixture, prand } from '../support/common.js';

const { cases } = fixture('mtgp-dc');
const sets = [0, 1, 2].map((row) => BUILT_IN.set(row));

test("the Creator gives the authors' sets", async () => {
  for (const { mexp, id, text, line, candidates } of cases.slice(0, 5)) {
    const [made] = await createMtgpSets({ mexp, id, text });
    assert.deepEqual([made.line, made.candidates], [line, candidates]);
  }
});

test('ids come out in order whatever the jobs, and equal polynomials are reported', async () => {
  const [one, many] = await Promise.all([1, 4].map((jobs) => prand(`mtgp-create --mexp 521 --id 0..3 --jobs ${jobs}`)));
  assert.equal(many.text(), one.text());
  assert.equal(many.text().split('\n')[0], cases[0].line);
  assert.match(many.stderr, /made 4 sets.*0 duplicate SHA-1s/);
  const mark = duplicateFinder();
  assert.deepEqual(
    [sets[1], sets[2], { ...sets[1], id: 9 }].map((set) => mark({ set }).duplicateOf),
    [undefined, undefined, 1],
  );
  assert.equal((await prand('mtgp-create --mexp 3000 --id 0')).status, 2);
});
