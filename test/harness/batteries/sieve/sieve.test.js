// What the sieve finds and does not find, below the harness.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertCalibrated, buildFlawed, sieveFlawed, sievePieces, SOUND, soundRuns } from '../../../support/sieve.js';

const flawed = await buildFlawed();

// Each row: a generator of bench/flawed.c, the length that suffices, the test and statistic that see it, and their words.
for (const [name, power, number, statistic, words] of [
  ['lcg96', 14, 9, 'Congruence', /obey a linear congruence/],
  ['mwc128', 14, 9, 'Congruence', /bits 32 to 63 of the values/],
  ['lcg96_rotated', 24, 9, 'Congruence', /rotated left by/],
  ['lehmer128_swapped', 24, 9, 'Congruence', /bytes reversed/],
  ['borrow43_reversed', 24, 9, 'Lagged sums', /bits reversed/],
  ['borrow43', 14, 9, 'Lagged sums', /x\[n\] = x\[n-22\] - x\[n-43\]/],
  ['fibonacci55_top8', 14, 9, 'Lagged sums', /x\[n-55\] \+ x\[n-24\]|x\[n-24\] \+ x\[n-55\]/],
  ['xoshiro256plus_rotated', 14, 6, 'Linear complexity', /^bit 29 follows a linear recurrence of degree 256/],
  ['mt19937', 19, 6, 'Linear complexity', /degree 19937/],
  ['xorshift128plus', 19, 5, 'Rank of one bit', /^bit 0 fills a 256 by 256 matrix of rank only 128/],
  ['ranrot', 17, 5, 'Rank', /1024 by 1024/],
  ['lcg64_top8', 17, 7, 'Birthday spacings, strided', /bits 0 to 3 of the values form a lattice/],
  ['fibonacci_product', 14, 4, 'Bit pairs', /^bits 0, 16 of a value differ/],
  ['mixer_one_round', 18, 4, 'Lagged weights', /exclusive or of values \d+ apart/],
  ['echo', 17, 4, 'Autocorrelation', /values 1000 apart/],
  ['murmur32', 22, 8, 'Repeats, too few', /a whole value repeats 0 times/],
  ['no_equal_neighbours', 23, 2, 'Gaps', /gap of 1, 0 times/],
]) {
  test(`${statistic} finds ${name}`, async () => {
    const { ending, rows } = await sieveFlawed(flawed, name, 2 ** power, { tests: [number] });
    const row = rows.find((each) => each.name === statistic);
    assert.deepEqual([ending, row.verdict], ['failed', 'fail']);
    assert.match(row.message, words);
  });
}

/** Sound 32-bit words, after `spoil` has changed them. */
function spoilt(count, spoil) {
  const next = SOUND.aes(7);
  const bytes = Buffer.concat(Array.from({ length: Math.ceil(count / 2 ** 16) }, () => next(2 ** 18)));
  const words = new Uint32Array(Uint8Array.from(bytes).buffer, 0, count);
  spoil(words);
  return words;
}

const each = (change) => (words) => words.forEach((word, i) => (words[i] = change(word, i, words)));
const weightOf = (word) => word.toString(2).replaceAll('0', '').length;
const late = (change) => each((word, i, words) => (i < 2 ** 17 ? word : change(word, i, words)));

for (const [statistic, words, spoil] of [
  ['Bits', /^bit 19 is set/, each((word, i) => word | ((i % 7 === 0) << 19))],
  ['Bytes', /unevenly spread/, late((word) => ((word & 0xff00) === 0x5a00 ? word ^ 0x3c00 : word))],
  ['Bytes, too even', /too evenly/, ({ buffer }) => each((_, i) => i * 157 + (i >> 8))(new Uint8Array(buffer))],
  ['Commonest piece', /0xbeef occurs/, late((word, i) => (i % 1000 === 0 ? (word << 16) | 0xbeef : word))],
  ['Parities', /exclusive or of bits 1, 4, 9 of a value/, each((w) => w ^ ((w ^ (w >> 3) ^ (w >> 8)) & 2))],
  ['Weights', /^a value has 32 ones/, late((word, i) => (i % 20000 === 0 ? -1 : word))],
  ['Weight extremes', /has 0 ones in/, (all) => all.fill(0, 200000, 200016)],
  ['Weight spread, too even', /too low/, late((word, i, all) => (i % 2 === 1 ? ~all[i - 1] : word))],
  [
    'Weight dependence',
    /depends on the numbers 2, 5 back/,
    each((word, i, all) =>
      i > 4 && i % 3 === 0 && (weightOf(all[i - 2]) > 16) ^ (weightOf(all[i - 5]) > 16) ^ (weightOf(word) > 16)
        ? ~word
        : word,
    ),
  ],
  [
    'Lagged bits',
    /^bit 6 differs between values 2\^16 apart/,
    late((word, i, all) => (word & ~64) | (all[i - 2 ** 16] & 64)),
  ],
  ['Repeats, too many', /repeats 20 times/, (all) => all.copyWithin(250000, 1000, 1040)],
]) {
  test(`${statistic} says what it saw`, async () => {
    const { rows } = await sievePieces([new Uint8Array(spoilt(2 ** 18, spoil).buffer)], 32, 2 ** 20);
    const row = rows.find(({ name }) => name === statistic);
    assert.equal(row.verdict, 'fail');
    assert.match(row.message, words);
  });
}

test('constant data fails at every width, with a value for every statistic', async () => {
  for (const bits of [1, 2, 7, 8, 16, 31, 32, 33, 64]) {
    for (const [fill, bytes] of [
      [0, 1024],
      [255, 2 ** 14],
    ]) {
      const { ending, rows } = await sievePieces([new Uint8Array(2 ** 17).fill(fill)], bits, bytes);
      assert.equal(ending, 'failed');
      for (const { name, p } of rows) assert.ok(p >= 0 && p <= 1, `${name} at ${bits} bits gave ${p}`);
    }
  }
});

test('the outcome does not depend on the pieces, nor on a limit that is not reached', async () => {
  const bytes = SOUND.aes(3)(100003);
  const cut = Array.from({ length: 101 }, (_, i) => bytes.subarray(999 * i, 999 * (i + 1)));
  for (const bits of [64, 21]) {
    const [whole, parts] = [await sievePieces([bytes], bits, 2 ** 20), await sievePieces(cut, bits, 2 ** 30)];
    assert.deepEqual({ ...parts, cpuSeconds: 0 }, { ...whole, cpuSeconds: 0 });
    assert.equal(whole.testedBytes, bits === 64 ? 100000 : Math.floor((25000 * 21) / 8));
  }
});

test('sound streams raise no alarm', async () => {
  assertCalibrated([...(await soundRuns(66, 2 ** 14, 5001)), ...(await soundRuns(11, 300000, 6001))]);
});
