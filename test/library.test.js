import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { requireAddon } from '../dist/addon.js';
import { simdBackend } from '../dist/backends/simd.js';
import { generatorInfo, InputError, instructionSets, openStream, planStreams, RunError } from '../dist/index.js';
import { formatInteger, parseInteger, parseSize } from '../dist/integers.js';
import { toFloat32 } from '../dist/streams/values.js';
import { sha256, wordsOf } from './support/common.js';

const refuses = (action, message) =>
  assert.throws(action, (error) => error instanceof InputError && message.test(error.message));

test('integers are exact in every spelling', () => {
  const spellings = {
    42: 42n,
    '1e9': 10n ** 9n,
    '2^64': 2n ** 64n,
    '2^64-1': 2n ** 64n - 1n,
    '0xff': 255n,
    '1_000': 1000n,
    '4.8e37': 48n * 10n ** 36n,
    '9007199254740993': 2n ** 53n + 1n,
  };
  for (const [text, value] of Object.entries(spellings)) assert.equal(parseInteger(text, 'n'), value);
  for (const bad of ['', '-1', '1.5', '1e-3', '12abc', '_1', '0x', '2^2-9', '1,000', 1.5, -1, NaN, null])
    refuses(() => parseInteger(bad, 'n'), /^n must be/);
  for (const huge of ['2^99999999999', '1e999999999', '9'.repeat(1e6)])
    refuses(() => parseInteger(huge, 'n'), /too large/);
  refuses(() => parseInteger(2 ** 53, 'n'), /bigint/);
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 200n), (n) => parseInteger(formatInteger(n), 'n') === n),
    { seed: 1 },
  );
});

test('sizes follow coreutils', () => {
  const sizes = {
    '64KiB': 65536n,
    '10MB': 10n ** 7n,
    '1G': 2n ** 30n,
    '1.5k': 1536n,
    '7B': 7n,
    '1e3': 1000n,
    '0x1b': 27n,
  };
  for (const [text, value] of Object.entries(sizes)) assert.equal(parseSize(text, 'size'), value);
  for (const bad of ['0.1K', 'MB', '1X']) refuses(() => parseSize(bad, 'size'), /whole number of bytes/);
});

test('names ignore case, and a misspelling gets a suggestion', () => {
  const names = { 'GM55.4': 'gm55', 'GQ58.1': 'gq58x1', 'GM29.1': 'gm29', MRG32K3A: 'mrg32k3a', philox: 'philox4x32' };
  for (const [spelt, name] of Object.entries(names)) assert.equal(openStream(spelt).address.generator, name);
  refuses(() => openStream('mrg32ka'), /did you mean mrg32k3a/);
  refuses(() => openStream('gm55', { steam: 1 }), /"steam".*did you mean stream/);
});

test('values follow their definitions, drawn singly or in bulk', () => {
  const words = [...wordsOf('gm55', {}, 200)];
  const pairs = (combine) => Array.from({ length: 100 }, (_, i) => combine(words[2 * i], words[2 * i + 1]));
  const kinds = [
    ['nextUint64', BigUint64Array, 'u64', pairs((a, b) => BigInt(a) + (BigInt(b) << 32n))],
    ['nextFloat32', Float32Array, 'f32', words.map((word) => Math.fround(word) / 2 ** 32)],
    ['nextFloat64', Float64Array, 'f64', words.map((word) => word / 2 ** 32)],
    ['nextFloat53', Float64Array, 'f53', pairs((a, b) => ((a >>> 5) * 2 ** 26 + (b >>> 6)) / 2 ** 53)],
  ];
  for (const [next, Kind, type, expected] of kinds) {
    const stream = openStream('gm55');
    assert.deepEqual([stream[next](), ...stream.fill(new Kind(expected.length - 1), type)], expected);
  }
  assert.equal(toFloat32(2 ** 32 - 128, 2 ** -32), 1 - 2 ** -24);
  assert.equal(openStream('gm55').fill(runInNewContext('new Uint32Array(1)'))[0], words[0]);
  refuses(() => openStream('gm55').fill([0]), /Uint32Array/);
  refuses(() => openStream('gm55').fill(new Float32Array(2), 'f53'), /cannot hold/);
});

test("rngstreams gives L'Ecuyer's doubles", () => {
  // R: RNGkind("L'Ecuyer-CMRG") with all six seeds 12345; the words are in fixtures/rngstreams.json.
  const expected = [545508589, 1368065410, 1327943761].map((word) => word * Number('2.328306549295727688e-10'));
  assert.deepEqual([...openStream('mrg32k3a', { seed: 12345 }).fill(new Float64Array(3))], expected);
});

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

test("gm29's orbits mirror each other on real output, across the streams that the plan names", () => {
  const lag = 13896094052n;
  const early = wordsOf('gm29', { stream: 5 }, 1000);
  const late = wordsOf('gm29', { stream: 6, skip: lag - 8799201913n }, 1000);
  assert.deepEqual(
    late.map((word) => word >>> 16),
    early.map((word) => ~word & 0xffff),
  );
  assert.deepEqual(planStreams('gm29', { streams: 100, length: 8e9 }).mirror, {
    lag: String(lag),
    nearest: '1',
    farthest: '2',
  });
  assert.deepEqual(planStreams('gm31', { streams: 100, length: 8e9 }).mirror, {
    lag: '66569698176',
    nearest: '7',
    farthest: '8',
  });
  assert.equal(planStreams('gm29', { streams: 100, length: 1e9 }).mirror, undefined);
  assert.equal(planStreams('gm29', { streams: 1, length: 1e11, family: 'long' }).mirror.farthest, '0');
  assert.doesNotMatch(generatorInfo('gm55').weaknesses.join(), /Mirrored/);
});

test('plans find the exact length at which streams meet', () => {
  const longest = (name, streams, family) => BigInt(planStreams(name, { streams, length: 1, family }).longest);
  assert.equal(longest('gm29', 2), 8799201913n);
  assert.equal(longest('gm29', 1), 9007198285571818n);
  assert.equal(longest('gm55', 966367640), 147573952592375617039n);
  assert.equal(longest('gm55', 966367641), 132622129944220140n);
  assert.equal(longest('gm61', 3925358994684282303n, 'standard'), 20669825409n);
  assert.equal(longest('gm61', 3925358994684282304n, 'standard'), 4193950067n);
  assert.deepEqual(
    [5, 2 ** 32, 2 ** 32 + 1, '1e19'].map((streams) => Number(longest('mrg32k3a', streams)).toPrecision(3)),
    ['7.37e+37', '7.37e+37', '4.84e+37', '4.84e+37'],
  );
  // One word past the longest length, a stream gives the first word of the next.
  assert.equal(wordsOf('gm29', { skip: 8799201913n, allowOverlap: true }, 1)[0], wordsOf('gm29', { stream: 1 }, 1)[0]);

  const plan = planStreams('gm29', { streams: 1000, length: 1e10 });
  assert.deepEqual([plan.canOverlap, plan.alternative], [true, { generator: 'gm29', family: 'long' }]);
  assert.equal(planStreams('gm19', { streams: 1001, length: 1 }).enoughStreams, false);
  assert.equal(planStreams('hybridtaus-slide', { streams: 2, length: 1 }).canOverlap, true);
});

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
  const { id, sections, granule } = addon.kernel(instructionSets()[0], 'mrg32k3a');
  const words = (count) => new Uint32Array(count);
  const calls = {
    fill: [id, words(6), granule, words(sections * granule), words(6 * (sections + 1))],
    fillShares: [
      id,
      words(6),
      granule,
      words(2 * sections * granule),
      words(6 * (sections + 1)),
      words(6),
      sections * granule,
    ],
    interleave: [id, words(12), granule, words(2 * sections * granule), words(6 * (sections + 1))],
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
});

test('thousands of interleaved streams are transposed in whole and partial tiles', () => {
  const choice = { interleave: '0..4110' };
  const count = 4111 * 300;
  const expected = sha256(wordsOf('philox', { ...choice, backend: 'js' }, count));
  assert.ok(instructionSets().length > 0);
  for (const isa of instructionSets())
    assert.equal(sha256(wordsOf('philox', { ...choice, isa }, count)), expected, isa);
});
