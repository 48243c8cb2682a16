// Kernels for processors other than this one, against the known answers.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { jsBackend } from '../../dist/backends/js.js';
import { instructionSets, openStream } from '../../dist/index.js';
import { concatenate } from '../../dist/integers.js';
import { startsAt } from '../../dist/streams/source.js';
import { bytesOf, knownAnswers, optionsOf, root, scratch, sha256, shell } from '../support/common.js';

const COPIES = 17;

async function check(compiler, flags, launcher = '') {
  const program = join(scratch(), 'runner');
  const built = await shell(
    `${compiler} -std=c++17 -O2 -ffp-contract=fast -Wall -Wextra -Werror ${flags} kernels/simd/kernels.cpp test/support/kernel-runner.cpp -o ${program}`,
    { cwd: root },
  );
  assert.equal(built.status, 0, built.stderr);
  const ask = async (parts) =>
    new Uint32Array(
      Uint8Array.from((await shell(`${launcher} ${program}`, { input: Buffer.concat(parts) })).bytes).buffer,
    );

  const cases = knownAnswers().map((each) => {
    const stream = openStream(each.generator, optionsOf(each));
    return { ...each, stream, ...startsAt(stream.selection, stream.position, jsBackend)[0] };
  });
  const shapes = await ask(cases.map(({ engine }) => Buffer.from(`${engine.kernel} 0 0\n`)));
  const requests = cases.flatMap((each, i) => {
    const [sections, granule] = shapes.subarray(2 * i);
    const length = 2 * granule;
    Object.assign(each, { block: sections * length, blocks: Math.ceil(each.count / (sections * length)) });
    const table =
      sections === 1 ? [] : Array.from({ length: sections + 1 }, (_, j) => each.engine.jump(BigInt(j * length)));
    return [
      Buffer.from(`${each.engine.kernel} ${length} ${each.blocks}\n`),
      bytesOf(concatenate([each.state, ...table])),
    ];
  });
  let words = await ask(requests);
  for (const { generator, stream, count, block, blocks, sha256: expected } of cases) {
    assert.equal(sha256(words.subarray(0, count)), expected, generator);
    const next = stream.skip(blocks * block).fill(new Uint32Array(block));
    const interleaved = words.subarray(blocks * block, (blocks + COPIES) * block);
    assert.ok(
      interleaved.length > 0 && interleaved.every((word, i) => word === next[Math.floor(i / COPIES)]),
      `${generator}, interleaved`,
    );
    words = words.subarray((blocks + COPIES) * block);
  }
}

test('the NEON kernels, under qemu', () =>
  check('aarch64-linux-gnu-g++', '-static -DKERNEL_SET=neonKernels -DVECTOR_BYTES=16', 'qemu-aarch64'));

// The same source at AVX-512's width, split by the compiler into whatever this machine has. It leaves out only the
// three helpers of vector.h that use AVX-512's own instructions.
test('the kernels at a width of 512 bits', () =>
  check(
    'c++',
    `${instructionSets().includes('avx2') ? '-mavx2 -mfma' : ''} -Wno-psabi -DKERNEL_SET=avx512Kernels -DVECTOR_BYTES=64`,
  ));
