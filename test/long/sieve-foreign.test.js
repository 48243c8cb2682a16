// The sieve gives the same counts from another compiler, on another processor, and under the sanitizers.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { Counter } from '../../dist/harness/batteries/sieve/counter.js';
import { bytesOf, root, scratch, shell, wordsOf } from '../support/common.js';
import { widthFor } from '../support/sieve.js';

async function check(compiler, launcher = '') {
  const runner = join(scratch(), 'runner');
  const sources = 'kernels/sieve/sieve.cpp kernels/sieve/loops.cpp test/support/sieve-runner.cpp';
  const flags = '-std=c++17 -ffp-contract=off -Wall -Wextra -Werror -DLOOP_SET=baselineLoops';
  const built = await shell(`${compiler} ${flags} ${sources} -o ${runner}`, { cwd: root });
  assert.equal(built.status, 0, built.stderr);
  for (const [bits, words, mask] of [
    [32, 5e6, -1],
    [64, 300002, -1],
    [53, 70000, -1],
    [13, 70001, -1],
    [1, 3e5, -1],
    [8, 11, -1],
    [32, 3e5, 0],
    [64, 3e5, 1],
  ]) {
    const input = bytesOf(wordsOf('philox4x32', { seed: bits }, words).map((word) => word & mask));
    const counter = new Counter(bits, widthFor(bits) / 8);
    await counter.add(input);
    const foreign = await shell(`${launcher} ${runner} ${bits} ${widthFor(bits) / 8}`, { input });
    assert.equal(foreign.status, 0, foreign.stderr);
    assert.deepEqual(foreign.json(), await counter.counts(true), `${words} words of ${bits}-bit values`);
    await counter.close();
  }
}

test('on arm64, under qemu', () => check('aarch64-linux-gnu-g++ -O2 -static -DVECTOR_BYTES=16', 'qemu-aarch64'));

test('built by Clang', () => check('clang++ -O2 -march=native -Wno-psabi -DVECTOR_BYTES=64'));

test('under the sanitizers', () =>
  check('c++ -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -Wno-psabi -DVECTOR_BYTES=64'));
