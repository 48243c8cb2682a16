// Floats and ranges give the bits that they really carry, without bias.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runBattery } from '../../../../dist/index.js';
import { bytesOf, wordsOf } from '../../../support/common.js';
import { lines, list, packed, read, refused, wordsIn } from '../../../support/forms.js';

const uniform = Array.from(wordsOf('philox', {}, 60000), (word) => (word + 0.37) / 2 ** 32);
const top = (bits) => list.map((word) => word >>> (32 - bits));

test("a narrow generator's integers are recovered from its floats", async () => {
  const cases = [
    [15, (k) => k / 32767, 6],
    [16, (k) => (k + 0.5) / 2 ** 16, 6],
    [24, (k) => k / 2 ** 24, 8],
    [28, (k) => (k + 0.37) / 2 ** 28, 17],
    [31, (k) => k / (2 ** 31 - 1), 12],
  ];
  for (const [bits, toFloat, decimals] of cases) {
    const floats = top(bits).with(1000, 2 ** bits - 1);
    const forms = [
      [lines(floats.map((k) => toFloat(k).toFixed(decimals)))],
      [lines(floats.map(toFloat))],
      [bytesOf(Float64Array.from(floats, toFloat)), { inputFormat: 'f64' }],
      ...(bits <= 24 ? [[bytesOf(Float32Array.from(floats, toFloat)), { inputFormat: 'f32' }]] : []),
    ];
    for (const [content, options] of forms) {
      const found = await read(content, options);
      assert.deepEqual([found.format.bits, found.words], [bits, packed(floats, bits)]);
      assert.deepEqual(await wordsIn(content, found.format), found.words);
    }
  }
});

test('single precision gives 24 bits however it is written, and --bits takes that many', async () => {
  const singles = Float32Array.from(list, (word) => word / 2 ** 32);
  const expected = packed(
    [...singles].map((value) => Math.floor(value * 2 ** 24)),
    24,
  );
  for (const source of [
    singles,
    Float64Array.from(singles),
    lines(singles),
    lines([...singles].map((value) => value.toPrecision(9))),
  ]) {
    assert.deepEqual(await wordsIn(source), expected);
  }
  const long = list.map((word, i) => word * 2 ** 21 + (list.at(i - 1) >>> 11));
  assert.deepEqual(await wordsIn(lines(long.map((k) => k / 2 ** 53)), { bits: 53 }), packed(long, 53));
  assert.deepEqual(
    await wordsIn(
      long.map((k) => k / 2 ** 53),
      { bits: 12 },
    ),
    packed(top(12), 12),
  );
  await refused(singles, { bits: 25 }, /at most 24 bits/);
});

test('every short decimal once gives every value equally often', async () => {
  // 7919 is prime to 10^4, and 1.0000 stands for 0.
  const all = Array.from({ length: 10000 }, (_, i) => (((i * 7919) % 10000) + 1) / 10000);
  const { words, format, notes } = await read(lines(all.map((value) => value.toFixed(4))), { align: 'top' });
  const tallies = Array(2 ** format.bits).fill(0);
  for (const word of words) tallies[word >>> (32 - format.bits)]++;
  assert.deepEqual(tallies, Array(1024).fill(9));
  assert.match(notes[0], /4 decimals .*10 unbiased bits/);
  await refused(lines(uniform.slice(0, 999).map((value) => value.toFixed(1))), {}, /too few bits/);
  await refused(lines(uniform.slice(0, 999).map((value) => value.toFixed(6))), { bits: 32 }, /only 16 unbiased bits/);
});

test('sound floats of six decimals pass, and biased ones do not', async () => {
  const verdict = async (values, print = (value) => value.toFixed(6)) =>
    (await runBattery([Buffer.from(lines(values.map(print)))], { battery: 'alphabit', nb: 2 ** 18, tests: '2,5' }))
      .verdict;
  assert.equal(await verdict(uniform), 'pass');
  assert.equal(await verdict(uniform, (value) => value.toPrecision(6)), 'pass');
  assert.equal(await verdict(uniform.map((value) => value ** 1.5)), 'fail');
  // These differ from uniform values only in the part that is rejected.
  await assert.rejects(verdict(uniform.map((value, i) => (i % 20 ? value : 0.999))), /not uniform on their range/);
  await assert.rejects(verdict(uniform.map((value) => value * 0.98304)), /not uniform on their range/);
});

test('--range reads values as digits, and keeps their order', async () => {
  const dice = uniform.map((value) => 1 + Math.floor(6 * value));
  const cell = 6n ** 15n / 2n ** 32n;
  const groups = Array.from({ length: 4000 }, (_, i) =>
    dice.slice(15 * i, 15 * i + 15).reduce((sum, die) => 6n * sum + BigInt(die - 1), 0n),
  );
  const expected = groups.map((group) => Number(group / cell)).filter((word) => word < 2 ** 32);
  assert.deepEqual(await wordsIn(lines(dice), { range: '1..6' }), expected);
  assert.deepEqual(await wordsIn(Buffer.from(dice), { range: '1..6', width: 8 }), expected);
  assert.deepEqual(await wordsIn(BigInt64Array.from(dice, BigInt), { range: '1..6' }), expected);
  const shifted = await read(lines(top(8).map((value) => value + 1)), { range: '1..256' });
  assert.deepEqual([shifted.words, shifted.notes], [packed(top(8), 8), []]);
  await refused(lines(dice), { range: '1..5' }, /outside --range 1\.\.5/);
  await refused(lines(dice), { range: '3..3' }, /A < B/);
});
