// Every generator gives the CPU's words on the GPU, in bulk and inside a shader.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as tools from '../../../dist/backends/gpu/device.js';
import { fillKernel, jumpKernel } from '../../../dist/backends/gpu/kernels.js';
import { layoutOf } from '../../../dist/backends/gpu/layout.js';
import { openStream } from '../../../dist/index.js';
import { inShader } from '../../../dist/webgpu.js';
import { knownAnswers, optionsOf, sha256, wordsOf } from '../../support/common.js';
import { assertSame, assertSilent, device } from '../../support/gpu.js';
import { drawInShader } from '../../support/in-shader.js';
import { SUBJECTS } from '../../support/subjects.js';

/** Each case compiles a kernel, so one generator stands for each engine. test/long/gpu-cases.test.js takes them all. */
const TYPICAL = ['gm55', 'lfsr113', 'mrg32k3a', 'mt19937', 'philox4x32', 'mtgp32', 'dcmt'];

for (const { name, base } of SUBJECTS) {
  const onGpu = (options, count) =>
    openStream(name, { ...base, ...options, backend: 'gpu' }).fillAsync(new Uint32Array(count));
  const agree = async (options, count) =>
    assertSame(await onGpu(options, count), wordsOf(name, { ...base, ...options }, count), JSON.stringify(options));
  const cases = knownAnswers().filter((each) => each.generator === name);

  describe(name, () => {
    if (cases.length > 0) {
      test('gives the known answers', async () => {
        for (const each of cases)
          assert.equal(sha256(await onGpu(optionsOf(each), each.count)), each.sha256, JSON.stringify(each));
      });
    }

    test("gives the CPU's words over many sections", () =>
      agree({ stream: 1, skip: 3 }, name === 'mt19937' ? 600001 : 70001));

    if (TYPICAL.includes(name)) {
      test("gives the CPU's words with leapfrog, and interleaved", async () => {
        await agree({ leapfrog: '2/7', skip: 5 }, 3001);
        await agree({ leapfrog: '3/2^40', skip: 1 }, 11);
        await agree({ interleave: base.params ? '0..1' : '2..4', skip: 4 }, 5000);
      });
    }

    test('inside a shader, invocation or workgroup i draws stream i', async () => {
      const stream = openStream(name, { ...base, stream: base.params ? 4 : 1, skip: 5 });
      const drawn = await drawInShader({ inShader, ...tools }, device, stream, base.params ? 2 : 9);
      assertSame(drawn.actual, drawn.expected);
      const layout = layoutOf(stream.selection, device.limits);
      const kernels = TYPICAL.includes(name) ? [fillKernel(layout, 'normal'), jumpKernel(layout)] : [];
      for (const code of [drawn.source, ...kernels.map((kernel) => kernel.code)]) await assertSilent(code);
    });
  });
}
