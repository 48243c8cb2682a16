// Seeds as people give them: pasted from R, and a small one for each run.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { generatorInfo, listGenerators, openStream } from '../../dist/index.js';
import { prand, refuses, start, wordsOf } from '../support/common.js';

test("R's signed words are read in the forms in which R shows them", async () => {
  const signed = [1806547166, -983674937, 643431772, 1162448557, -959247024, -133913767];
  const seed = signed.map((word) => word >>> 0).join();
  const forms = [
    signed,
    signed.map(BigInt),
    Int32Array.from(signed),
    signed.join(', '),
    `c(${signed.join('L, ')}L)`,
    `[1] ${signed.slice(0, 4).join('  ')}\n[5] ${signed.slice(4).join(' ')}\n`,
  ];
  for (const form of forms) assert.equal(openStream('mrg32k3a', { seed: form }).address.seed, seed);
  assert.equal(
    openStream('mrg32k3a', { seed: 'NA,1,2,3,4,-2147483648' }).address.seed,
    '2147483648,1,2,3,4,2147483648',
  );
  const { bytes, stderr } = await prand('gen mrg32k3a --count 1 --seed -983674937,1,2,3,4,5');
  assert.deepEqual([bytes.readUInt32LE(), stderr], [wordsOf('mrg32k3a', { seed: '3311292359,1,2,3,4,5' }, 1)[0], '']);

  refuses(() => openStream('mrg32k3a', { seed: [10407, ...signed] }), /\.Random\.seed\[2:7\]/);
  refuses(() => openStream('mrg32k3a', { seed: signed.with(1, -(2 ** 31) - 1) }), /-2\^31 or more/);
  refuses(() => openStream('mrg32k3a', { seed: signed.with(1, -1) }), /below 4294967087/);
  refuses(() => openStream('mrg32k3a', { seed: signed.with(1, -1.5) }), /whole number/);
  refuses(() => openStream('mrg32k3a', { seed: '1,2,,4,5,6' }), /whole number/);
  refuses(() => openStream('mrg32k3a', { seed: -5 }), /from 0 up/);
  refuses(() => openStream('philox', { seed: '1 000' }), /one integer/);
});

test('a seed of mrg32k3a that is a multiple of seed 1 gives its words, and a warning that leads to streams', async () => {
  const [one, seven] = [1, 7].map((seed) => openStream('mrg32k3a', { seed }));
  for (let i = 0; i < 1000; i++) {
    const apart = (7 * one.nextFloat64() - seven.nextFloat64()) % 1;
    assert.ok(Math.abs(apart - Math.round(apart)) < 1e-4);
  }
  for (const seed of [1, 1766000000, '2,2,2,2,2,2']) {
    assert.match(openStream('mrg32k3a', { seed }).sibling(3).warnings.join(), /not independent.*--stream/);
  }
  for (const choice of [{}, { family: 'rngstreams' }, { seed: 12345 }, { seed: 'random' }]) {
    assert.deepEqual(openStream('mrg32k3a', choice).warnings, []);
  }
  const { status, stderr } = await prand('gen mrg32k3a --seed 2 --count 1');
  assert.equal(status, 0);
  assert.match(stderr, /warning.*--stream/);
});

const [GROUPS, WORDS] = [256, 40];
/** Of four consecutive seeds' words. Each result is uniform if the words are independent. */
const RELATIONS = [
  (a) => a,
  (a, b) => a ^ b,
  (a, b) => b - a,
  (a, b, c) => a - 2 * b + c,
  (a, b, c, d) => a ^ b ^ c ^ d,
];

/** The largest bias of any bit of any relation at any of the first positions, in standard deviations. */
function largestBias(name) {
  const rows = Array.from({ length: 4 * GROUPS }, (_, i) => wordsOf(name, { seed: 4 + i }, WORDS));
  const ones = new Int32Array(RELATIONS.length * WORDS * 32);
  for (let first = 0; first < rows.length; first += 4) {
    const [a, b, c, d] = rows.slice(first, first + 4);
    RELATIONS.forEach((relation, r) => {
      for (let n = 0; n < WORDS; n++) {
        const word = relation(a[n], b[n], c[n], d[n]);
        for (let bit = 0; bit < 32; bit++) ones[(r * WORDS + n) * 32 + bit] += (word >>> bit) & 1;
      }
    });
  }
  return ones.reduce((most, count) => Math.max(most, Math.abs(2 * count - GROUPS)), 0) / Math.sqrt(GROUPS);
}

test('info warns of nearby seeds for just those generators whose nearby seeds give related words', () => {
  for (const { name } of listGenerators().filter(({ period }) => period !== '0')) {
    // By chance, one of these 6,400 counts passes 6 deviations once in 80,000 times.
    assert.equal(/Nearby seeds/.test(generatorInfo(name).weaknesses.join()), largestBias(name) > 6, name);
  }
});

test("a list seeds mt19937 as Python's and numpy's init_by_array does", async () => {
  const long = Array.from({ length: 700 }, (_, i) => Math.imul(i + 1, 2654435761) >>> 0);
  const keys = [[42], [0], [2 ** 32 - 1], [7, 0], [1, 2, 3], long.slice(0, 624), long];
  const program = `import json, random, sys, numpy
def of(key):
    if len(key) > 1: return numpy.random.RandomState(key).randint(0, 2**32, 3, dtype="uint32").tolist()
    own = random.Random(key[0])
    return [own.getrandbits(32) for _ in range(3)]
print(json.dumps([of(key) for key in json.load(sys.stdin)]))`;
  const expected = (await start('/usr/bin/python3', ['-c', program], { input: JSON.stringify(keys) })).json();
  keys.forEach((key, i) => {
    const { address } = openStream('mt19937', { seed: key.length > 1 ? key : `${key},` });
    assert.equal(address.seed, key.length > 1 ? key.join() : `${key},`);
    assert.deepEqual([...openStream(address).fill(new Uint32Array(3))], expected[i]);
  });
  assert.equal((await prand('gen mt19937 --seed 42, --count 1')).bytes.readUInt32LE(), expected[0][0]);
  assert.deepEqual([...wordsOf('mt19937', { seed: '1, 2, 0x3,' }, 3)], expected[4]);
});

test('without a comma one word seeds mt19937 as C++ does, and a list that is no key is refused', () => {
  for (const seed of [5489, '5489', [5489], Uint32Array.of(5489)])
    assert.equal(wordsOf('mt19937', { seed, skip: 9999 }, 1)[0], 4123659995);
  for (const seed of ['2^32,', '1,2^32']) refuses(() => openStream('mt19937', { seed }), /words below 2\^32/);
  for (const seed of [',', ',1', '1,,2', '1,,']) refuses(() => openStream('mt19937', { seed }), /whole number/);
  refuses(() => openStream('mt19937', { seed: '-42,' }), /no negative words/);
  refuses(() => openStream('mt19937', { seed: '1,000,000' }), /thousands/);
  refuses(() => openStream('mt19937', { seed: new Uint32Array(10001) }), /10001 words/);
  refuses(() => openStream('philox', { seed: '42,' }), /one integer/);
});
