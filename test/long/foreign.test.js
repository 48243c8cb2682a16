// Kernels for processors other than this one, against the known answers.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { jsBackend } from '../../dist/backends/js.js';
import { jumpTable } from '../../dist/backends/simd.js';
import * as prand from '../../dist/index.js';
import { conversionOf } from '../../dist/montecarlo/sampler.js';
import { conversionTo } from '../../dist/streams/values.js';
import { concatenate } from '../../dist/base/integers.js';
import { startsAt } from '../../dist/streams/source.js';
import { bytesOf, knownAnswers, optionsOf, root, scratch, sha256, shell } from '../support/common.js';
import { edgeStates } from '../support/edges.js';
import { TWISTER_WORDS, twisters } from '../support/twisters.js';
import { arrayFor, edgeWords, samplersOf } from '../support/values.js';

const { openStream } = prand;
const COPIES = 17;

async function build(compiler, flags, launcher, [kernels, runner]) {
  const folder = scratch();
  // Optimised as binding.gyp does. Any names that the headers declare will do.
  const compile =
    `${compiler} -std=c++17 -O3 -ffp-contract=fast -Wall -Wextra -Werror ` +
    '-DKERNEL_SET=neonKernels -DCONVERTER=neonConvert';
  const built = await shell(
    `${compile} ${flags} -c kernels/${kernels} -o ${folder}/kernels.o && ` +
      `${compile} -static ${folder}/kernels.o test/support/${runner} -o ${folder}/runner`,
    { cwd: root },
  );
  assert.equal(built.status, 0, built.stderr);
  return async (parts) => {
    const { bytes } = await shell(`${launcher} ${join(folder, 'runner')}`, { input: Buffer.concat(parts) });
    return new Uint32Array(Uint8Array.from(bytes).buffer);
  };
}

/** Gives each case's `words`, at least `count` of them, and then `interleaved`: a `block` from `copies` of the state. */
async function runKernels(ask, cases, { units, copies = 0 }) {
  const shapes = await ask(cases.map(({ engine }) => Buffer.from(`${engine.kernel} 0 0 0 0\n`)));
  const tables = new Map();
  const plans = cases.map(({ engine, state, count, jumps = [] }, i) => {
    const [sections, lengthUnit] = shapes.subarray(2 * i);
    const length = lengthUnit * units;
    const blocks = Math.ceil(count / (sections * length));
    if (!tables.has(engine)) tables.set(engine, sections === 1 ? [] : [jumpTable(engine, 0, length, sections + 1)]);
    const request = [
      Buffer.from(`${engine.kernel} ${length} ${blocks} ${copies} ${jumps.length}\n`),
      bytesOf(concatenate([state, ...tables.get(engine), ...jumps])),
    ];
    return { block: sections * length, blocks, request };
  });
  const all = await ask(plans.flatMap(({ request }) => request));
  let at = 0;
  const take = (count) => all.subarray(at, (at += count));
  const results = plans.map(({ block, blocks }) => ({
    block,
    words: take(blocks * block),
    interleaved: take(copies * block),
  }));
  assert.equal(all.length, at);
  return results;
}

async function check(compiler, flags, launcher = '') {
  const ask = await build(compiler, flags, launcher, ['generators/kernels.cpp', 'kernel-runner.cpp']);
  const cases = knownAnswers().map((each) => {
    const stream = openStream(each.generator, optionsOf(each));
    return { ...each, stream, ...startsAt(stream.selection, stream.position, jsBackend)[0] };
  });
  (await runKernels(ask, cases, { units: 2, copies: COPIES })).forEach(({ block, words, interleaved }, i) => {
    const { generator, stream, count, sha256: expected } = cases[i];
    assert.equal(sha256(words.subarray(0, count)), expected, generator);
    const next = stream.skip(words.length).fill(new Uint32Array(block));
    assert.ok(
      interleaved.every((word, j) => word === next[Math.floor(j / COPIES)]),
      `${generator}, interleaved`,
    );
  });

  // Sections of several rounds and a part of one, in more than one block; and twisters of every size, after jumps.
  const long = [
    ...new Map(cases.map((each) => [each.engine, { ...each, name: each.generator, jumps: [] }])).values(),
    ...twisters(),
  ].map((each) => ({ ...each, count: TWISTER_WORDS }));
  (await runKernels(ask, long, { units: 13 })).forEach(({ words }, i) => {
    const { name, engine, state, jumps } = long[i];
    const [plain, expected] = [state.slice(), new Uint32Array(words.length)];
    for (const jump of jumps) engine.advance(plain, jump);
    engine.fill(plain, expected);
    assert.equal(sha256(words), sha256(expected), `${name}, long sections`);
  });

  for (const { name, engine, states } of edgeStates()) {
    const results = await runKernels(
      ask,
      states.map((state) => ({ engine, state, count: 8 })),
      { units: 1 },
    );
    states.forEach((state, i) => {
      const expected = new Uint32Array(8);
      engine.fill(state.slice(), expected);
      assert.deepEqual(results[i].words.subarray(0, 8), expected, `${name} from the state ${state.join()}`);
    });
  }
}

async function checkValues(compiler, flags, launcher = '') {
  const ask = await build(compiler, flags, launcher, ['values/convert.cpp', 'converter-runner.cpp']);
  const words = concatenate([edgeWords(), openStream('philox').fill(new Uint32Array(20006))]);
  const floats = ['f32', 'f64', 'f53'].flatMap((type) =>
    [2 ** -32, 1 / 4294967088].map((unit) => [`${type} of ${unit}`, { type }, conversionTo(type, unit)]),
  );
  const samplers = Object.entries(samplersOf(prand)).map(([name, sampler]) => [name, sampler, conversionOf(sampler)]);
  for (const [name, shape, conversion] of [...floats, ...samplers]) {
    const { kind, first, second } = conversion;
    const entries = typeof second === 'number' ? new Uint32Array(0) : second;
    const head = Float64Array.of(kind, first, entries.length > 0 ? 0 : second, entries.length, words.length);
    const expected = arrayFor(shape, words.length);
    const made = conversion.convert(words, expected);
    assert.equal(sha256(await ask([head, entries, words].map(bytesOf))), sha256(expected.subarray(0, made)), name);
  }
}

const NEON = ['aarch64-linux-gnu-g++', '-DVECTOR_BYTES=16', 'qemu-aarch64'];
test('the NEON kernels, under qemu', () => check(...NEON));
test('the NEON conversions, under qemu', () => checkValues(...NEON));
test('the conversions for processors with neither SSE2 nor NEON, under qemu', () =>
  checkValues(NEON[0], `${NEON[1]} -U__aarch64__`, NEON[2]));

const EMULATED = '-mavx2 -mfma -Wno-psabi -DVECTOR_BYTES=64 -include test/support/emulated-avx512.h';
test('the AVX-512 kernels, with their instructions emulated', () => check('c++', EMULATED));
// The emulation drops the barriers that keep products from being fused, so a flag must do that.
test('the AVX-512 conversions, with their instructions emulated', () =>
  checkValues('c++', `${EMULATED} -ffp-contract=off`));
