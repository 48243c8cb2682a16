// Seeds, addresses and safe lengths.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openStream } from '../../dist/index.js';
import { wordsOf, refuses } from '../support/common.js';

test('seeds expand by SplitMix64, and degenerate states are refused', () => {
  // The first outputs of SplitMix64 for seed 0 are 0xe220a8397b1dcdaf and 0x6e789e6aa1b965f4.
  assert.deepEqual(
    wordsOf('lfsr113', { seed: 0 }, 9),
    wordsOf('lfsr113', { seed: '0x7b1dcdaf,0xe220a839,0xa1b965f4,0x6e789e6a' }, 9),
  );
  assert.deepEqual(wordsOf('lfsr113', { seed: [12345, 12345, 12345, 12345] }, 9), wordsOf('lfsr113', {}, 9));
  const p = 2n ** 19n - 1n;
  const times = (a, b) => a.map((row) => [0, 1].map((j) => (((row[0] * b[0][j] + row[1] * b[1][j]) % p) + p) % p));
  const power = (n) =>
    n === 1n
      ? [
          [0n, 1n],
          [-28n, 15n],
        ]
      : n % 2n
        ? times(power(n - 1n), power(1n))
        : ((half) => times(half, half))(power(n / 2n));
  const digits = Array.from({ length: 32 }, (_, i) => {
    const [a, b] = power(BigInt(i + 1) * 8382841959n + 2n)[0];
    return ((a * 0xe220a8397b1dcdafn + b * 0x6e789e6aa1b965f4n) % p) >> 18n;
  });
  assert.equal(wordsOf('gm19', { seed: 0 }, 1)[0], parseInt(digits.reverse().join(''), 2));

  refuses(() => openStream('lfsr113', { seed: '2,8,16,127' }), /at least 2, 8, 16, 128/);
  refuses(() => openStream('mrg32k3a', { seed: '1,2,3,0,0,0' }), /not all 0/);
  refuses(() => openStream('mrg32k3a', { seed: '4294967087,1,1,1,1,1' }), /below 4294967087/);
  refuses(() => openStream('mrg32k3a', { seed: 1, family: 'standard' }), /takes no seed/);
  refuses(() => openStream('philox', { seed: '2^64' }), /below 2\^64/);
  refuses(() => openStream('gm55', { seed: '1,2' }), /one integer/);
});

test('a drawn seed is kept in the address', () => {
  for (const name of ['mrg32k3a', 'gm55', 'mtgp32-3217']) {
    const [one, other] = [0, 1].map(() => openStream(name, { seed: 'random' }));
    assert.notEqual(one.address.seed, other.address.seed);
    assert.equal(openStream(one.address).nextUint32(), one.nextUint32());
  }
});

test('the safe length is never passed silently, and a refusal uses up nothing', () => {
  const stream = openStream('gm19', { skip: 6e6 - 3 });
  refuses(() => stream.fill(new Uint32Array(4)), /safe for 6e6 words; use gm29 in its family medium/);
  refuses(() => stream.skip(4), /allow-overlap/);
  stream.nextUint64();
  refuses(() => stream.nextFloat53(), /safe for/);
  assert.equal(stream.nextUint32(), wordsOf('gm19', { skip: 6e6 - 1 }, 1)[0]);
  refuses(() => stream.nextUint32(), /safe for/);
  refuses(() => openStream('gm29').skip(9e9), /the family long/);
  refuses(() => openStream('gm29', { stream: 1e6 }), /0\.\.999999; the family short/);
  assert.equal(openStream('mrg32k3a').safeLength, 48n * 10n ** 36n);
  assert.equal(openStream('mrg32k3a', { seed: 1, substream: 0 }).safeLength, 2n ** 76n);
  assert.equal(openStream('gm19', { leapfrog: '5/7' }).safeLength, 857143n);
  assert.equal(openStream('gm19', { leapfrog: '6/7' }).safeLength, 857142n);
  assert.equal(openStream('gm19', { interleave: '0..2' }).safeLength, 18000000n);
});

test('known flaws of single streams warn from their exact index', () => {
  const warns = (name, options) => openStream(name, options).warnings.length;
  assert.deepEqual(
    [966367639, 966367640].map((stream) => warns('gm55', { stream })),
    [0, 1],
  );
  assert.deepEqual(
    [3925358994684282302n, 3925358994684282303n].map((stream) => warns('gm61', { family: 'standard', stream })),
    [0, 1],
  );
  assert.deepEqual(
    [0, 1, 1881311869, 284281195].map((stream) => warns('hybridtaus-slide', { stream })),
    [1, 0, 1, 1],
  );
});

test('a damaged address is refused, and one in the released form opens', () => {
  const address = { schema: 1, generator: 'gm55', family: 'long', stream: '0', position: '1' };
  assert.equal(openStream(address).nextUint32(), 502966821);
  refuses(() => openStream({ ...address, schema: 2 }), /schema/);
  refuses(() => openStream({ ...address, position: undefined }), /"position"/);
  refuses(() => openStream({ ...address, postion: '1' }), /did you mean position/);
  refuses(() => openStream(null), /must be an object/);
});
