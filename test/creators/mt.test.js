// The Mersenne Twister's Dynamic Creator. The known answers are those of the authors' library.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exponents, minimalPolynomial } from '../../dist/algebra/gf2.js';
import { candidatesFor, smallFactorTest } from '../../dist/creators/mt/candidates.js';
import { hasFullPeriod } from '../../dist/creators/parameters/dcmt.js';
import { characteristicPolynomial, dcmtEngine, dcmtState } from '../../dist/generators/engines/dcmt-set.js';
import { createMtSets } from '../../dist/index.js';
import { requireAddon } from '../../dist/installation/addon.js';
import { dcmtLines, fixture, prand } from '../support/common.js';

const { cases } = fixture('mt-dc');

test("the Creator gives the authors' sets, on one thread or several", async () => {
  for (const [i, { mexp, id, searchSeed }] of cases.entries()) {
    const [{ line }] = await createMtSets({ mexp, id, searchSeed, jobs: 1 + (i % 3) });
    assert.equal(line, dcmtLines()[i]);
  }
});

test('ids come out in order whatever the jobs, each as it would alone', async () => {
  const [one, many] = await Promise.all([1, 4].map((jobs) => prand(`mt-create --mexp 607 --id 0..5 --jobs ${jobs}`)));
  const lines = many.text().trim().split('\n');
  assert.deepEqual([many.status, many.text(), lines[0]], [0, one.text(), dcmtLines()[3]]);
  assert.deepEqual(
    lines.map((line) => line.split(',')[1]),
    ['0', '1', '2', '3', '4', '5'],
  );
  assert.equal(lines[4], (await createMtSets({ mexp: 607, id: 4 }))[0].line);
  assert.match(many.stderr, /made 6 sets/);
});

test('a bad exponent, id or search seed is refused before any search', async () => {
  const refused = {
    '--mexp 110503 --id 0': /one of 521, 607/,
    '--mexp 607 --id 65535..65536': /below 2\^16/,
    '--mexp 607 --id 0 --search-seed 2^32': /search-seed/,
    '--mexp 607': /--id/,
  };
  for (const [flags, message] of Object.entries(refused)) {
    const { status, stderr, text } = await prand(`mt-create ${flags}`);
    assert.deepEqual([status, text()], [2, ''], flags);
    assert.match(stderr, message);
  }
});

test('a search reports its stages, and stops when asked', async () => {
  const controller = new AbortController();
  const onProgress = (made, total, stages) => controller.abort(new Error(`${made}/${total} ${stages.get(7)}`));
  await assert.rejects(
    createMtSets({ mexp: 44497, id: 7, signal: controller.signal, onProgress }),
    /0\/1 candidate \d/,
  );
});

/** Sets of full period whose polynomials the addon reduces term by term. The tests below prove the period anew. */
const LARGE = [
  { mexp: 4253, twist: 0xd3a40000 },
  { mexp: 9689, twist: 0x93370000 },
];

test("the polynomial's formula gives what Berlekamp and Massey find in the words", () => {
  for (const { mexp, twist } of [...cases.map(({ mexp, a }) => ({ mexp, twist: Number(a) })), ...LARGE]) {
    const [set, words] = [{ mexp, twist, maskB: 0, maskC: 0 }, new Uint32Array(2 * mexp)];
    dcmtEngine(set).fill(dcmtState(set, 1), words);
    assert.deepEqual(exponents(characteristicPolynomial(set)), exponents(minimalPolynomial(words)));
  }
});

test('the addon and plain JavaScript agree on which twists have the full period', () => {
  for (const { mexp, twist: sound } of [{ mexp: 521, twist: 0xe84e0000 }, ...LARGE]) {
    const [...others] = candidatesFor({ mexp, id: 1, searchSeed: 1 }, smallFactorTest(mexp));
    const twists = [sound, ...others.slice(0, mexp === 521 ? 200 : 2).map(({ twist }) => twist)];
    const [native, plain] = [requireAddon(), 'no addon'].map((addon) =>
      twists.map((twist) => hasFullPeriod({ mexp, twist }, addon)),
    );
    assert.deepEqual(native, plain);
    assert.deepEqual([native[0], native.includes(false)], [true, true]);
  }
});
