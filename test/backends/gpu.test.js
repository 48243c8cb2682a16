// The gpu back end, on whatever adapter there is: in CI, llvmpipe.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as tools from '../../dist/backends/gpu/device.js';
import { sharedDevice } from '../../dist/backends/gpu/dawn.js';
import { bulkSource, generatorSource, lanesFor } from '../../dist/backends/gpu/shader.js';
import { WGSL } from '../../dist/backends/gpu/wgsl.js';
import { requestDevices } from '../../dist/dawn.js';
import { openStream, RunError } from '../../dist/index.js';
import { toFloat32 } from '../../dist/streams/values.js';
import { bufferFiller, inShader } from '../../dist/webgpu.js';
import { bytesOf, knownAnswers, optionsOf, prand, sha256, start, wordsOf } from '../support/common.js';
import { drawInShader } from '../support/in-shader.js';
import { SUBJECTS } from '../support/subjects.js';

const { device, software } = await sharedDevice();
const { bufferOf, dispatch, programOf, readAfter } = tools;
const contentOf = (buffer) => readAfter(device, () => {}, buffer, buffer.size / 4);

/** Dawn prints a shader's warnings on stdout. */
async function assertSilent(code) {
  assert.deepEqual(
    (await device.createShaderModule({ code }).getCompilationInfo()).messages.map(({ message }) => message),
    [],
  );
}

for (const { name, base } of SUBJECTS) {
  const onGpu = (options, count) =>
    openStream(name, { ...base, ...options, backend: 'gpu' }).fillAsync(new Uint32Array(count));
  const agree = async (options, count) =>
    assert.equal(
      sha256(await onGpu(options, count)),
      sha256(wordsOf(name, { ...base, ...options }, count)),
      JSON.stringify(options),
    );
  const cases = knownAnswers().filter((each) => each.generator === name);

  describe(name, () => {
    if (cases.length > 0) {
      test('gives the known answers', async () => {
        for (const each of cases)
          assert.equal(sha256(await onGpu(optionsOf(each), each.count)), each.sha256, JSON.stringify(each));
      });
    }

    test("gives the CPU's words over several whole rounds, with leapfrog, and interleaved", async () => {
      await agree({ stream: 1, skip: 3 }, base.params ? 30000 : name.includes('4x32') ? 4500001 : 600001);
      await agree({ leapfrog: '2/7', skip: 5 }, 3001);
      await agree({ leapfrog: '3/2^40', skip: 1 }, 11);
      await agree({ interleave: base.params ? '0..1' : '2..4', skip: 4 }, 5000);
    });

    test('inside a shader, invocation or workgroup i draws stream i', async () => {
      const stream = openStream(name, { ...base, stream: base.params ? 4 : 1, skip: 5 });
      const { actual, expected, source } = await drawInShader(
        { inShader, ...tools },
        device,
        stream,
        base.params ? 2 : 9,
      );
      assert.deepEqual(actual, expected);
      await assertSilent(source);
      await assertSilent(bulkSource(stream.selection.origins[0], 2 ** -32, lanesFor(stream.selection.origins, 128)));
    });
  });
}

test("floats have the CPU's bits, at ties and at both ends", async () => {
  const edges = [
    0,
    1,
    2 ** 24 + 1,
    2 ** 24 + 3,
    2 ** 31 - 1,
    2 ** 31 + 128,
    2 ** 32 - 129,
    2 ** 32 - 128,
    2 ** 32 - 209,
    2 ** 32 - 1,
  ];
  const words = wordsOf('philox', {}, 1 << 15).map((word, i) => edges[i] ?? word >>> (i % 32));
  for (const unit of [2 ** -32, 1 / 4294967088]) {
    const code = `${generatorSource(openStream('mrg32k3a').selection.origins[0], unit, 0)}
      @group(0) @binding(0) var<storage, read_write> words: array<u32>;
      @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) { words[id.x] = prand_float_bits(words[id.x]); }`;
    const buffer = bufferOf(device, words);
    const bits = await readAfter(
      device,
      () => dispatch(device, programOf(device, code, ['storage']), 'main', [buffer], words.length / 64),
      buffer,
      words.length,
    );
    assert.deepEqual(
      new Float32Array(bits.buffer),
      Float32Array.from(words, (word) => toFloat32(word, unit)),
    );
  }
});

test("a caller's buffer is filled in place, and the stream goes on after it", async () => {
  for (const options of [{ seed: 1 }, { seed: 1, interleave: '0..4' }]) {
    const [stream, twin] = [0, 1].map(() => openStream('mrg32k3a', options));
    const [filler, buffer] = [bufferFiller(device, stream), bufferOf(device, 3000)];
    await Promise.all([
      filler.fill(buffer, { offset: 12, count: 1000 }),
      filler.fill(buffer, { offset: 4012, count: 997, type: 'f32' }),
    ]);
    const expected = [
      0,
      0,
      0,
      ...twin.fill(new Uint32Array(1000)),
      ...new Uint32Array(twin.fill(new Float32Array(997)).buffer),
      ...Array(1000).fill(0),
    ];
    assert.deepEqual([...(await contentOf(buffer))], expected);
    assert.equal(stream.nextUint32(), twin.nextUint32());
    await filler.fill(buffer);
    assert.deepEqual(await contentOf(buffer), twin.fill(new Uint32Array(3000)));
  }
});

test('a failed dispatch, a lost device and a miscompiled kernel are errors', async () => {
  const [{ device: own }] = await requestDevices(1);
  const filler = bufferFiller(own, openStream('philox'));
  const [good, destroyed] = [bufferOf(own, 64), bufferOf(own, 64)];
  destroyed.destroy();
  await assert.rejects(filler.fill(destroyed), /refused the work/);

  const original = WGSL.lfsr113;
  WGSL.lfsr113 = original.replace('18u', '19u');
  await assert.rejects(bufferFiller(own, openStream('lfsr113')).fill(good), /miscompiles/);
  WGSL.lfsr113 = original;

  await filler.fill(good);
  own.destroy();
  await assert.rejects(filler.fill(good), RunError);
  assert.throws(() => openStream('philox', { backend: 'gpu' }).nextUint32(), /fillAsync/);
});

test('the command line keeps stdout clean, names a software adapter, and exits 3 without any', async () => {
  const run = await prand('gen xorwow --backend gpu --count 5000');
  assert.deepEqual([run.bytes, /software adapter/.test(run.stderr)], [bytesOf(wordsOf('xorwow', {}, 5000)), software]);
  const [onGpu, onCpu] = await Promise.all(
    ['gpu', 'js'].map((backend) => prand(`crush philox --battery alphabit --nb 2^20 --backend ${backend} --json`)),
  );
  assert.deepEqual(
    onGpu.json().results.map(({ p }) => p),
    onCpu.json().results.map(({ p }) => p),
  );
  assert.match((await prand('bench philox --backend gpu')).text(), software ? /gpu \(software/ : /gpu \(/);
  assert.match((await prand('doctor')).text(), /^gpu +ok .*\((soft|hard)ware\)/m);
  const none = await prand('gen xorwow --backend gpu --count 1', {
    env: { PRAND_GPU: '', VK_DRIVER_FILES: '/none', __EGL_VENDOR_LIBRARY_FILENAMES: '/none' },
  });
  assert.deepEqual([none.status, none.bytes.length, /no WebGPU adapter: install/.test(none.stderr)], [3, 0, true]);

  const stdout = new URL('../../dist/files/stdout.js', import.meta.url);
  const script = `const m = await import('${stdout}'), fs = await import('fs'); m.protectStdout(); fs.writeSync(1, 'noise'); fs.writeSync(m.stdoutDescriptor(), 'data');`;
  const diverted = await start(process.execPath, ['--input-type=module', '-e', script]);
  assert.deepEqual([diverted.text(), diverted.stderr], ['data', 'noise']);
});
