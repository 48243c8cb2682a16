// Kernels for processors other than this one, against the known answers.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { jsBackend } from '../../dist/backends/js.js';
import { jumpTable } from '../../dist/backends/simd.js';
import { openStream } from '../../dist/index.js';
import { concatenate } from '../../dist/base/integers.js';
import { startsAt } from '../../dist/streams/source.js';
import { bytesOf, knownAnswers, optionsOf, root, scratch, sha256, shell } from '../support/common.js';
import { edgeStates } from '../support/edges.js';
import { TWISTER_WORDS, twisters } from '../support/twisters.js';

const COPIES = 17;

async function build(compiler, flags, launcher) {
  const folder = scratch();
  // Optimised as binding.gyp does. Any set that kernel.h declares will do as the name.
  const compile = `${compiler} -std=c++17 -O3 -ffp-contract=fast -Wall -Wextra -Werror -DKERNEL_SET=neonKernels`;
  const built = await shell(
    `${compile} ${flags} -c kernels/generators/kernels.cpp -o ${folder}/kernels.o && ` +
      `${compile} -static ${folder}/kernels.o test/support/kernel-runner.cpp -o ${folder}/runner`,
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
  const ask = await build(compiler, flags, launcher);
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

test('the NEON kernels, under qemu', () => check('aarch64-linux-gnu-g++', '-DVECTOR_BYTES=16', 'qemu-aarch64'));

test('the AVX-512 kernels, with their instructions emulated', () =>
  check('c++', '-mavx2 -mfma -Wno-psabi -DVECTOR_BYTES=64 -include test/support/emulated-avx512.h'));
