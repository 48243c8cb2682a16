// The simd back end and the addon.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { requireAddon } from '../../dist/installation/addon.js';
import { simdBackend } from '../../dist/backends/simd.js';
import { instructionSets, openStream, RunError } from '../../dist/index.js';
import { sha256, wordsOf } from '../support/common.js';

test('a back end asked for by name is refused, not swapped', () => {
  assert.throws(() => openStream('gm55', { isa: instructionSets().includes('neon') ? 'sse2' : 'neon' }), RunError);
});

test('a kernel that disagrees with the plain step is never used', () => {
  const [{ engine, state }] = openStream('lfsr113').selection.origins;
  const other = { ...engine, fill: (_, out) => out.fill(1) };
  assert.throws(
    () => simdBackend(requireAddon(), instructionSets()[0], 1).open({ engine: other, state }),
    /miscompiled/,
  );
});

test('the addon answers wrong arguments with an error', () => {
  const addon = requireAddon();
  const { id, sections, lengthUnit } = addon.kernel(instructionSets()[0], 'mrg32k3a');
  const words = (count) => new Uint32Array(count);
  const calls = {
    fill: [id, words(6), lengthUnit, words(sections * lengthUnit), words(6 * (sections + 1))],
    fillShares: [
      id,
      words(6),
      lengthUnit,
      words(2 * sections * lengthUnit),
      words(6 * (sections + 1)),
      words(6),
      sections * lengthUnit,
    ],
    interleave: [id, words(12), lengthUnit, words(2 * sections * lengthUnit), words(6 * (sections + 1))],
    advance: [id, words(6), words(6)],
    kernel: [instructionSets()[0], 'gm55'],
  };
  for (const [name, good] of Object.entries(calls)) {
    addon[name](...good);
    for (const bad of [
      undefined,
      null,
      -1,
      2 ** 40,
      255,
      0.5,
      'x',
      {},
      words(5),
      new Float32Array(6),
      new Uint8Array(24),
    ]) {
      good.forEach((_, i) =>
        assert.throws(() => addon[name](...good.with(i, bad)), TypeError, `${name} argument ${i}`),
      );
    }
  }
  assert.throws(() => addon.fillShares(...calls.fillShares.with(5, words(18))), /bad share/);
  for (const write of [addon.writePipe, addon.writeNow]) {
    assert.throws(() => write(1, words(1)), TypeError);
    assert.throws(() => write(-1, new Uint8Array(1)), TypeError);
  }
  assert.throws(() => addon.leap(id, words(5), words(6), words(1)), TypeError);
  assert.throws(() => addon.mtgpDefect(words(37), 0), TypeError);
  assert.throws(() => addon.mtgpFullPeriod(words(3)), TypeError);
  for (const length of [0, 3, 40]) assert.throws(() => addon.irreducible(new Uint32Array(length)), TypeError);
  assert.throws(() => addon.twisterEquidistribution(607, 1, 0, 0, 33), TypeError);
  assert.throws(() => addon.twisterEquidistribution(2 ** 31, 1, 0, 0, 1), TypeError);
});

test('thousands of interleaved streams are transposed in whole and partial tiles', () => {
  const choice = { interleave: '0..4110' };
  const count = 4111 * 300;
  const expected = sha256(wordsOf('philox', { ...choice, backend: 'js' }, count));
  assert.ok(instructionSets().length > 0);
  for (const isa of instructionSets())
    assert.equal(sha256(wordsOf('philox', { ...choice, isa }, count)), expected, isa);
});
