// Floats and distributions on every CPU back end, against what version 0.1.1 made in JavaScript.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { nativeConverter, NativeConverter } from '../../dist/backends/converter.js';
import * as prand from '../../dist/index.js';
import { requireAddon } from '../../dist/installation/addon.js';
import { conversionOf } from '../../dist/montecarlo/sampler.js';
import { conversionTo } from '../../dist/streams/values.js';
import { bytesOf, CPU_BACKENDS, fixture, sha256 } from '../support/common.js';
import { SUBJECTS } from '../support/subjects.js';
import { arrayFor, digestOf, edgeWords, feeding, FLOAT_TYPES, samplersOf } from '../support/values.js';

const { instructionSets, openStream } = prand;
const SAMPLERS = samplersOf(prand);
const ALL = { ...FLOAT_TYPES, ...SAMPLERS };
const { edges, short } = fixture('values');
const converters = instructionSets().map((isa) => [isa, nativeConverter(requireAddon(), isa).convert]);

test('every back end makes the released values', () => {
  for (const backend of CPU_BACKENDS) {
    for (const [name, sampler] of Object.entries(ALL)) {
      const stream = openStream(short.generator, { family: short.family, ...backend });
      assert.equal(digestOf(sampler, stream, short.count), short.digests[name], `${name} on ${backend.isa ?? 'js'}`);
    }
  }
});

test('and does so at the edges of every branch', () => {
  const words = edgeWords();
  for (const [name, sampler] of Object.entries(SAMPLERS)) {
    assert.equal(digestOf(sampler, feeding(words), edges.count), edges.digests[name], name);
    const conversion = conversionOf(sampler);
    const [expected, actual] = [0, 1].map(() => arrayFor(sampler, words.length));
    const made = conversion.convert(words, expected);
    for (const [isa, convert] of converters) {
      assert.equal(convert(conversion, words, actual), made);
      assert.equal(sha256(actual.subarray(0, made)), sha256(expected.subarray(0, made)), `${name} on ${isa}`);
    }
  }
});

test('floats round as Math.fround does, and stay below 1', () => {
  const near = (word) => Array.from({ length: 1024 }, (_, i) => word + i - 512);
  const words = Uint32Array.from([0, 2 ** 24, 2 ** 25, 2 ** 31, 4294967087].flatMap(near));
  for (const unit of [2 ** -32, 1 / 4294967088]) {
    const expected = Float32Array.from(words, (word) => Math.min(Math.fround(word * unit), 1 - 2 ** -24));
    for (const [isa, convert] of converters) {
      const actual = new Float32Array(words.length);
      convert(conversionTo('f32', unit), words, actual);
      assert.deepEqual(actual, expected, isa);
    }
  }
});

test('a conversion writes only its own values, at any length and alignment', () => {
  const words = openStream('philox').fill(new Uint32Array(200));
  for (const [name, sampler] of Object.entries(ALL)) {
    const conversion = name in FLOAT_TYPES ? conversionTo(name, 2 ** -32) : conversionOf(sampler);
    for (const [isa] of converters) {
      const { id } = requireAddon().kernel(isa, 'philox4x32');
      for (let count = 0; count < 70; count++) {
        const [expected, actual] = [0, 1].map(() => arrayFor(sampler, 100).fill(42));
        const [at, some] = [1 + (count % 17), words.subarray(count % 3, (count % 3) + count * conversion.words)];
        const made = conversion.convert(some, expected.subarray(at));
        const { kind, first, second } = conversion;
        assert.equal(requireAddon().convert(id, some, actual.subarray(at, at + count), kind, first, second), made);
        assert.deepEqual(actual.fill(42, at + made, at + count), expected, `${count} of ${name} on ${isa}`);
      }
    }
  }
});

/** What the reference makes of a stream's words, read in the plainest way. */
function plainly(name, stream, count) {
  const { words } = name in FLOAT_TYPES ? conversionTo(name, 1) : SAMPLERS[name];
  const values = arrayFor(ALL[name], count);
  if (name in SAMPLERS) return SAMPLERS[name].fill({ fill: (out) => stream.fill(out) }, values);
  conversionTo(name, 2 ** -32).convert(stream.fill(new Uint32Array(words * count)), values);
  return values;
}

const count = fc.oneof(fc.nat(20), fc.nat(3000), fc.integer({ min: 4096, max: 40000 }));
const steps = fc.array(fc.tuple(fc.nat(3), fc.constantFrom(...Object.keys(ALL)), count), {
  minLength: 6,
  maxLength: 6,
});

function agreesOnAnyMix(open, numRuns) {
  const property = fc.property(steps, (all) => {
    const [fast, plain] = [open(), open()];
    for (const [draws, name, size] of all) {
      for (let i = 0; i < draws; i++) assert.equal(fast.nextUint32(), plain.nextUint32());
      assert.ok(bytesOf(ALL[name].fill(fast, arrayFor(ALL[name], size))).equals(bytesOf(plainly(name, plain, size))));
      assert.equal(fast.position, plain.position);
    }
  });
  fc.assert(property, { seed: 20261221, numRuns });
}

for (const { name, base } of SUBJECTS) {
  test(`${name}: any mix of draws and conversions takes the same words`, () => {
    for (const isa of instructionSets()) agreesOnAnyMix(() => openStream(name, { ...base, stream: 1, isa }), 3);
  });
}

test('leapfrogged and interleaved words are converted too', () => {
  for (const choice of [{ leapfrog: '1/3' }, { leapfrog: '1/1000' }, { interleave: '0..4' }]) {
    agreesOnAnyMix(() => openStream('philox', choice), 3);
  }
});

test('threads change no value and no position, also where words are rejected', () => {
  for (const [generator, size] of Object.entries({ mrg32k3a: 500001, philox: 500001, gm55: 100001, mt19937: 2e6 })) {
    for (const name of ['f32', 'f64', 'normal(10, 0.3)', 'integers(5, 3e9)', 'integers(-5, 3e15)']) {
      const [one, three] = [1, 3].map((threads) => {
        const stream = openStream(generator, { threads });
        stream.nextUint32();
        return [sha256(ALL[name].fill(stream, arrayFor(ALL[name], size))), stream.position, stream.nextUint32()];
      });
      assert.deepEqual(three, one, `${name} of ${generator}`);
    }
  }
});

test('a conversion that disagrees with the reference is never used', () => {
  const other = { ...conversionOf(prand.normal()), first: 2 ** -50 };
  const { convert } = new NativeConverter(requireAddon(), instructionSets()[0]);
  assert.throws(() => convert(other, new Uint32Array(64), new Float64Array(32)), /miscompiled/);
});

test('the addon answers wrong arguments for values with an error', () => {
  const addon = requireAddon();
  const { id, sections, lengthUnit } = addon.kernel(instructionSets()[0], 'mrg32k3a');
  const [block, table] = [sections * lengthUnit, new Uint32Array(6 * (sections + 1))];
  const fill = [id, new Uint32Array(6), lengthUnit, new Uint32Array(block), 8, 3, new Uint32Array(6), table];
  const calls = {
    convert: [id, new Uint32Array(12), new Uint32Array(6), 8, 3, new Uint32Array(6)],
    fillValues: fill,
    fillValueShares: [...fill, new Uint32Array(6), block],
  };
  for (const [name, good] of Object.entries(calls)) {
    addon[name](...good);
    for (const bad of [undefined, -1, 255, 0.5, NaN, 'x', new Uint32Array(5), new Float64Array(block)]) {
      good.forEach((_, i) => assert.throws(() => addon[name](...good.with(i, bad)), TypeError, `${name} ${i}`));
    }
  }
  const integers = (low, high) => addon.convert(id, new Uint32Array(2), new Float64Array(2), 7, low, high);
  for (const high of [-1, 0.5, 2 ** 53, Infinity]) assert.throws(() => integers(0, high), /out of range/);
  const long = fill.with(2, 2 ** 15 / sections).with(3, new Uint32Array(2 ** 14));
  assert.throws(() => addon.fillValues(...long), /too long/);
});
