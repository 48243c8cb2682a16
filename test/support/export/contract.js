// What every build of the C library must do. `drive` comes from build.js.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseInteger } from '../../../dist/base/integers.js';
import { generators } from '../../../dist/generators/registry.js';
import { exponential, integers, normal, openStream, uniform } from '../../../dist/index.js';
import { bytesOf, knownAnswers, prand, sha256 } from '../common.js';
import { addressText, STATUS } from './build.js';

const BUILT_IN = generators.filter(({ withTable }) => !withTable);
const ARRAYS = { u32: Uint32Array, u64: BigUint64Array, f32: Float32Array, f64: Float64Array, f53: Float64Array };
const SAMPLERS = { uniform, normal, exponential, integers, integers_u32: integers };

/** The bytes that a command of the driver should give, from a stream of the TypeScript library. */
export function expectedOf(stream, command) {
  const [name, count, ...parameters] = command.replace(/^next_/, '').split(' ');
  if (name.startsWith('skip')) stream.skip(count);
  if (ARRAYS[name]) return bytesOf(stream.fill(new ARRAYS[name](Number(count)), name));
  if (!SAMPLERS[name]) return undefined;
  const sampler = SAMPLERS[name](...parameters.map(Number));
  const values = sampler.fill(stream, new ARRAYS[sampler.type](Number(count)));
  return bytesOf(name === 'integers' ? BigInt64Array.from(values, BigInt) : values);
}

/** Asserts that the commands, from the choice of stream, give what the TypeScript library does. */
export async function agrees(drive, sessions) {
  const records = await drive(
    sessions.map(([choice, commands]) => [`open ${addressText(choice)}`, commands, 'address']),
  );
  for (const [{ generator, ...choice }, commands] of sessions) {
    const stream = openStream(generator, { allowOverlap: true, ...choice });
    const [opened, ...steps] = records.splice(0, commands.length + 2);
    assert.deepEqual([opened.status, opened.text !== ''], [0, stream.warnings.length > 0], opened.command);
    for (const { command, status, data } of steps) {
      const expected = expectedOf(stream, command);
      assert.ok(status === 0 && (!expected || expected.equals(data)), `${opened.command}: ${command} in ${commands}`);
    }
    assert.match(steps.at(-1).text, new RegExp(` --skip ${stream.position}\\b`), opened.command);
  }
}

const counts = fc.oneof(fc.nat(40), fc.nat(5000), fc.constantFrom(1023, 1024, 2047, 2048, 2049, 16384, 70001));
const VALUE_COMMANDS = [
  ...Object.keys(ARRAYS).flatMap((type) => [`${type} N`, `next_${type} N`]),
  ...['uniform N -3 7.5', 'normal N 10 0.3', 'exponential N 2.5', 'integers_u32 N 1 6', 'integers_u32 N 0 4294967295'],
  ...['integers_u32 N 5 2200000000', 'integers N -7 3000000000', 'integers N -1 4600000000000000', 'skip N'],
];

function sessionsOf({ name, families, seeding }, sets, runs) {
  const command = fc.oneof(
    {
      weight: 8,
      arbitrary: fc.tuple(fc.constantFrom(...VALUE_COMMANDS), counts).map(([text, n]) => text.replace('N', n)),
    },
    fc.bigInt(0n, 2n ** 64n - 1n).map((words) => `skip ${words}`),
    fc.bigInt(0n, 2n ** 200n).map((words) => `skip_text ${words}`),
    fc.constantFrom('clone', 'restore', ...sets.map((set) => `use ${set}`)),
  );
  return families.flatMap((family, i) => {
    const seeds = [fc.constant(undefined)];
    if ((seeding.family ?? family.name) === family.name) {
      seeds.push(fc.bigInt(1n, seeding.limit - 1n), fc.bigInt(1n, 1000n));
      const words = { minLength: seeding.words, maxLength: seeding.words };
      if (seeding.words) seeds.push(fc.array(fc.bigInt(128n, 4294944442n), words).map(String));
      const key = fc.array(fc.bigInt(0n, 2n ** 32n - 1n), { minLength: 2, maxLength: 8 });
      if (seeding.longestKey)
        seeds.push(
          key.map(String),
          key.map(([word]) => `${word},`),
        );
    }
    const choice = fc.record({
      generator: fc.constant(name),
      family: fc.constant(family.name),
      seed: fc.oneof(...seeds),
      stream: fc.oneof(fc.bigInt(0n, family.streams - 1n), fc.constant(family.streams - 1n)),
      substream: family.substreams
        ? fc.option(fc.bigInt(0n, family.substreams.count - 1n), { nil: undefined })
        : seeds[0],
    });
    const seed = parseInt(sha256(name + i).slice(0, 7), 16);
    return fc.sample(fc.tuple(choice, fc.array(command, { minLength: 6, maxLength: 12 })), { seed, numRuns: runs });
  });
}

/** The names that a command of the driver lists. */
export async function listed(drive, command) {
  const records = await drive(Array.from({ length: 64 }, (_, i) => `${command} ${i}`));
  return records.map(({ text }) => text).filter(Boolean);
}

async function statuses(drive, expected) {
  const records = await drive(expected.map(([command]) => command));
  const names = Object.keys(STATUS);
  assert.deepEqual(
    records.map(({ command, status }) => [command, names[status]]),
    expected.map(([command, status = 'OK']) => [command, status]),
  );
  return records;
}

/** `runs` is the number of random sessions for each family. */
export function testContract(drive, runs) {
  test('every instruction set gives the known answers', async () => {
    const cases = knownAnswers();
    for (const set of await listed(drive, 'set')) {
      const records = await drive(
        cases.map((each) => [`open ${addressText(each)}`, `use ${set}`, `u32 ${each.count}`]),
      );
      assert.deepEqual(
        records.filter(({ status }) => status !== 0),
        [],
      );
      cases.forEach((each, i) =>
        assert.equal(sha256(records[3 * i + 2].data), each.sha256, `${addressText(each)}, ${set}`),
      );
    }
  });

  test('any mix of reads, skips, copies and checkpoints gives the bits of the TypeScript library', async () => {
    assert.deepEqual(
      await listed(drive, 'generator'),
      BUILT_IN.map(({ name }) => name),
    );
    const sets = await listed(drive, 'set');
    for (const generator of BUILT_IN) await agrees(drive, sessionsOf(generator, sets, runs));
  });

  test('prand_open has the defaults of openStream', async () => {
    const choices = BUILT_IN.flatMap(({ name, aliases }) => [
      [name, undefined],
      [aliases[0] ?? name.toUpperCase(), 77],
    ]);
    const records = await drive(choices.map(([name, seed]) => [`plain ${name} - ${seed ?? '-'} 3`, 'u32 9']));
    choices.forEach(([name, seed], i) => {
      assert.deepEqual(records[2 * i + 1].data, expectedOf(openStream(name, { seed, stream: 3 }), 'u32 9'), name);
    });
  });

  test('prand gen goes on from an address', async () => {
    for (const choice of [
      'mrg32k3a --seed 1,2,3,4,5,6 --substream=9 --skip 2^70',
      'prand gen "gm19" --allow-overlap --skip 1e7',
    ]) {
      const [, , address, words] = await drive(`open ${choice}`, 'next_u32 3', 'address', 'u32 50');
      assert.deepEqual((await prand(`gen ${address.text} --count 50`)).bytes, words.data, address.text);
    }
  });

  test('numbers are read as prand gen reads them', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'00112359_.eE^+-xXfA '), maxLength: 7 });
    const usual = [
      '2^64-1',
      '1_000',
      '4.8e37',
      '0xFF_ff',
      '10^40+7',
      '99999999999^3',
      '1^99999',
      '0^0',
      '2^3-9',
      '1.50e1',
    ];
    // Only the TypeScript parser takes an underscore beside the e of an exponent.
    const texts = [...usual, ...fc.sample(text, { seed: 1, numRuns: 3000 }).filter((each) => !/e_|_e/i.test(each))];
    const records = await drive(texts.map((each) => ['open philox --allow-overlap', `skip_text ${each}`, 'address']));
    texts.forEach((each, i) => {
      let expected;
      try {
        expected = parseInteger(each, 'skip');
      } catch (error) {
        // Only the TypeScript parser limits the exponent of 0e99999.
        if (/too large/.test(error.message)) return;
      }
      const read =
        records[3 * i + 1].status === 0 ? BigInt(/--skip (\d+)/.exec(records[3 * i + 2].text)[1]) : undefined;
      assert.equal(read, expected < 2n ** 256n ? expected : undefined, JSON.stringify(each));
    });
  });

  test('the safe length can be reached, and passed only if that is allowed', async () => {
    const records = await statuses(drive, [
      ['open gm19 --skip 6e6'],
      ['open gm19 --skip 6000001', 'LENGTH'],
      ['open gm19 --skip 5999990'],
      ['next_u32 3'],
      ['u32 8', 'LENGTH'],
      ['normal 4 0 1', 'LENGTH'],
      ['skip 8', 'LENGTH'],
      ['f53 3'],
      ['next_f53 1', 'LENGTH'],
      ['next_u32 2', 'LENGTH'],
      ['restore'],
      ['allow 1'],
      ['next_u32 5'],
      ['allow 0', 'LENGTH'],
      ['f32 1', 'LENGTH'],
      ['open gm19 --skip 5990000'],
      ['integers_u32 9000 0 2200000000', 'LENGTH'],
      ['open mrg32k3a --family rngstreams --substream 0 --skip 2^76-1'],
      ['u64 1', 'LENGTH'],
      ['open philox --skip 2^66'],
      ['open philox --allow-overlap --skip 2^256', 'LAST_POSITION'],
      ['open mtgp32-3217 --skip 2^256-1'],
      ['u32 1', 'LAST_POSITION'],
      ['skip_text 2^9999', 'LAST_POSITION'],
    ]);
    const words = bytesOf(openStream('gm19', { skip: 5999999, allowOverlap: true }).fill(new Uint32Array(6)));
    assert.deepEqual(records[4].data, Buffer.alloc(32));
    assert.ok(Number.isNaN(records[8].data.readDoubleLE()));
    assert.deepEqual(records[9].data, Buffer.concat([words.subarray(0, 4), Buffer.alloc(4)]));
    assert.deepEqual(records[12].data, words.subarray(4));
  });

  test('bad input gets its status and a message', async () => {
    const refused = {
      GENERATOR: ['gm5', 'mtgp32'],
      FAMILY: ['gm55 --family medium'],
      SEED: [
        'gm55 --seed 2^64',
        'gm55 --seed 1,2',
        'gm19 --seed 1,',
        'mt19937 --seed 2^32,',
        'mt19937 --seed 1,2^32',
        'lfsr113 --seed 1,8,16,128',
        'mrg32k3a --seed 0',
        'mrg32k3a --seed 4294944443',
        'mrg32k3a --seed 1,1,1,0,0,0',
        'lfsr113 --seed 2^32,8,16,128',
        'mtgp32-3217 --seed 2^32',
        `xorwow --seed ${'1,'.repeat(20)}1`,
      ],
      SEEDLESS: ['mt19937 --family standard --seed 1'],
      STREAM: ['gm19 --stream 1000', 'philox --stream 2^64', 'mtgp32-3217 --stream 32', 'gm19 --stream 1e999'],
      SUBSTREAM: ['gm19 --substream 0', 'mrg32k3a --seed 1 --substream 2^51'],
      NUMBER: ['gm19 --stream -1', 'gm19 --seed random', "gm19 --skip ''", 'mt --seed 1,,'],
      ADDRESS: [
        '',
        'gm19 --stream',
        'gm19 --stream 1 --stream 2',
        'gm19 --leapfrog 1/2',
        'gm19 7',
        "gm19 --skip '1",
        '"',
      ],
      PARAMS: ['gm19 --params sets.csv'],
    };
    const opens = Object.entries(refused).flatMap(([status, texts]) => texts.map((text) => [`open ${text}`, status]));
    for (const { text } of await statuses(drive, opens)) assert.match(text, /^(?!unknown status).{30,}$/);
    const parameters = [
      'normal 1 0 0',
      'normal 0 nan 1',
      'uniform 1 2 2',
      'exponential 1 -1',
      'integers 1 5 4',
      'integers 1 0 9007199254740992',
    ];
    await statuses(drive, [
      ['open gm19'],
      ['misuse'],
      ['use mmx', 'INSTRUCTION_SET'],
      ...parameters.map((each) => [each, 'DISTRIBUTION']),
    ]);
  });

  test('a checkpoint keeps opening, and a damaged one is refused', async () => {
    const [, { text }] = await drive('open gm55 --stream 42 --skip 1234', 'save');
    assert.equal(text, 'prand-stream-1 3d3bc79759b8c7ba gm55 --family long --stream 42 --skip 1234');
    const cut = Array.from({ length: text.length - 1 }, (_, i) => text.slice(0, i + 1));
    const records = await drive(
      [`${text} \r`, `\ufeff ${text}`, text.replace('42', '43'), ...cut].map((each) => `restore ${each}`),
    );
    assert.deepEqual(
      records.map(({ status }) => status === 0),
      records.map((_, i) => i < 2),
    );
  });
}
