// Every kind of kernel for every generator, and fills that are large enough to meet each limit on a dispatch.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bufferOf } from '../../dist/backends/gpu/device.js';
import { fillerOfTypes } from '../../dist/backends/gpu/filler.js';
import { openStream } from '../../dist/index.js';
import { bufferFiller } from '../../dist/webgpu.js';
import { sha256, wordsOf } from '../support/common.js';
import { contentOf, device } from '../support/gpu.js';
import { SUBJECTS } from '../support/subjects.js';

async function agree(name, options, count) {
  const [filler, buffer] = [fillerOfTypes(device, openStream(name, options), ['u32']), bufferOf(device, count + 1)];
  await filler.fill(buffer, { offset: 4 });
  const actual = (await contentOf(buffer)).subarray(1);
  for (const each of [filler, buffer]) each.destroy();
  assert.equal(sha256(actual), sha256(wordsOf(name, options, count)), JSON.stringify(options));
}

for (const { name, base } of SUBJECTS) {
  test(`${name} gives the CPU's values of each type, with leapfrog, and interleaved`, async () => {
    // The self-check compares each type with the CPU.
    await bufferFiller(device, openStream(name, base)).ready;
    await agree(name, { ...base, skip: 1 }, 2 ** 20 + 2 ** 19);
    await agree(name, { ...base, leapfrog: '2/7', skip: 5 }, 50001);
    await agree(name, { ...base, leapfrog: '3/2^40', skip: 1 }, 11);
    await agree(name, { ...base, interleave: base.params ? '0..1' : '2..4', skip: 4 }, 500001);
    if (!base.params) await agree(name, { ...base, interleave: '0..31', skip: 33 }, 300001);
  });
}

for (const [limit, name, options, count] of [
  ['its output', 'philox', { skip: 1 }, 2 ** 26 + 1000],
  ['its output, with three rounds of jumps', 'xorwow', { interleave: '0..2', skip: 1 }, 2 ** 26 + 1000],
  ['its states', 'lfsr113', { leapfrog: '0/129' }, 2 ** 20 + 1000],
  ["its states' memory", 'gm19', { interleave: '0..999', allowOverlap: true }, 2 ** 25],
  ['the memory for interleaving twisters', 'mtgp32-3217', { interleave: '0..30', skip: 1 }, 2 ** 24 + 1000],
]) {
  test(`a fill of ${name} goes on past the limit on ${limit}`, () => agree(name, options, count));
}

test('a fill of integers goes on past the limit on their words', async () => {
  const count = 2 ** 23 + 1000;
  const buffer = bufferOf(device, count);
  await bufferFiller(device, openStream('philox')).fill(buffer, { type: 'integers', high: 255 });
  const words = wordsOf('philox', {}, 2 * count);
  assert.equal(sha256(await contentOf(buffer)), sha256(new Uint32Array(count).map((_, i) => words[2 * i] >>> 24)));
});
