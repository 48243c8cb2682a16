// Alias sampling and VEGAS on the GPU.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sharedDevice } from '../../dist/backends/gpu/dawn.js';
import { aliasTable, integrate, openStream } from '../../dist/index.js';
import { vegasSource } from '../../dist/montecarlo/vegas/gpu.js';
import { aliasOnGpu } from '../../dist/webgpu.js';
import { sha256, wordsOf } from '../support/common.js';
import { genzProblems } from '../support/genz.js';

const { device } = await sharedDevice();

/** Dawn prints a shader's warnings on stdout. */
async function assertSilent(code) {
  assert.deepEqual(
    (await device.createShaderModule({ code }).getCompilationInfo()).messages.map(({ message }) => message),
    [],
  );
}

test("the alias method draws the CPU's cells", async () => {
  const table = aliasTable(wordsOf('gm55', {}, 10007).map((word, i) => (i % 7 ? word : 0)));
  const onGpu = await (await aliasOnGpu(device, table)).fillAsync(openStream('philox'), new Uint32Array(200001));
  assert.equal(sha256(onGpu), sha256(table.fill(openStream('philox'), new Uint32Array(200001))));
});

test('VEGAS finds the integrals in single precision, the same on one device as on two', async () => {
  const run = (expression, options) =>
    integrate(expression, { evals: 1e5, ...options, stream: openStream('philox', { backend: 'gpu' }) });
  for (const { expression, dim, exact } of [genzProblems(2)[5], genzProblems(6)[2]]) {
    const [one, two] = [
      await run(expression, { dim, evals: 1e6 }),
      await run(expression, { dim, evals: 1e6, devices: 2 }),
    ];
    assert.deepEqual(two, one);
    const cpu = await integrate(expression, { dim, evals: 1e6 });
    assert.ok(
      one.arithmetic === 'f32' && Math.abs(one.value - exact) < 4 * one.error && one.error < 2 * cpu.error,
      JSON.stringify([one, exact]),
    );
    await assertSilent(vegasSource(expression, dim));
  }
  const tiny = await run('1e-30 * x1^2', { dim: 5, lower: -1 });
  assert.ok(Math.abs(tiny.value - 32e-30 / 3) < 4 * tiny.error && tiny.error > 1e-35);
  await assert.rejects(run('sqrt(0.5 - x2)', { dim: 2 }), /not finite at x1 = \S+, x2 = 0\.5/);
});
