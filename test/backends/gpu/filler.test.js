// Filling a caller's buffer, in the queue or in the caller's encoder.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bufferOf, checked } from '../../../dist/backends/gpu/device.js';
import { fillerOfTypes } from '../../../dist/backends/gpu/filler.js';
import { WGSL } from '../../../dist/backends/gpu/wgsl.js';
import { requestDevices } from '../../../dist/dawn.js';
import { InputError, openStream, RunError } from '../../../dist/index.js';
import { normalQuantile } from '../../../dist/statistics/quantiles.js';
import { bufferFiller } from '../../../dist/webgpu.js';
import { refuses, wordsOf } from '../../support/common.js';
import { assertSame, contentOf, device } from '../../support/gpu.js';

/** A stream of each kind of kernel. */
const KINDS = [
  ['philox', { skip: 1 }],
  ['xorwow', {}],
  ['xorwow', { leapfrog: '1/3' }],
  ['xorwow', { interleave: '0..4', skip: 2 }],
  ['xorwow', { interleave: '0..99', skip: 7 }],
  ['mtgp32-3217', {}],
  ['mtgp32-3217', { leapfrog: '1/3' }],
  ['mtgp32-3217', { interleave: '0..2', skip: 2 }],
];

/** How often the calls submit to the queue. */
function submitsDuring(context, calls) {
  const { mock } = context.mock.method(device.queue, 'submit');
  calls();
  mock.restore();
  return mock.callCount();
}

test("a caller's buffer is filled in place, and the stream goes on after it", async () => {
  for (const options of [{ seed: 1 }, { seed: 1, interleave: '0..4' }]) {
    const [stream, twin] = [0, 1].map(() => openStream('mrg32k3a', options));
    const [filler, buffer] = [bufferFiller(device, stream), bufferOf(device, 3000)];
    await Promise.all([
      filler.fill(buffer, { offset: 12, count: 1001 }),
      filler.fill(buffer, { offset: 4012, count: 997, type: 'f32' }),
      filler.fill(buffer, { count: 0 }),
    ]);
    const words = twin.fill(new Uint32Array(1001)).subarray(0, 1000);
    const floats = new Uint32Array(twin.fill(new Float32Array(997)).buffer);
    assertSame(await contentOf(buffer), [0, 0, 0, ...words, ...floats, ...Array(1000).fill(0)]);
    assert.equal(stream.nextUint32(), twin.nextUint32());
    filler.destroy();
    await filler.fill(buffer);
    assertSame(await contentOf(buffer), twin.fill(new Uint32Array(3000)));
  }
});

for (const [name, options] of KINDS) {
  const title = `${name} ${JSON.stringify(options)}`;

  test(`encoded fills of ${title} are right in any order, with some dropped, and among submitted ones`, async (context) => {
    const [stream, twin] = [0, 1].map(() => openStream(name, options));
    const filler = fillerOfTypes(device, stream, ['u32']);
    await filler.ready;
    const fills = [1, 30011, 257, 9001, 77, 20000, 4099, 3, 1000].map((count, i) => {
      if (i === 7) for (const each of [stream, twin]) each.skip(2n ** 40n + 1n);
      const [buffer, encoder] = [bufferOf(device, count + 70), i % 3 === 1 ? undefined : device.createCommandEncoder()];
      const range = { offset: 4 * 67, count };
      let accepted;
      const submits = submitsDuring(context, () => {
        if (encoder) filler.encode(encoder, buffer, range);
        else accepted = filler.fill(buffer, range);
      });
      assert.equal(submits, encoder ? 0 : 1);
      const expected = [...Array(67).fill(0), ...twin.fill(new Uint32Array(count)), 0, 0, 0];
      return { buffer, encoder, accepted, expected };
    });
    await Promise.all(fills.map(({ accepted }) => accepted));
    // This fill starts from the states that those have saved, and frees what it can.
    const last = bufferOf(device, 500);
    await filler.fill(last);
    assertSame(await contentOf(last), twin.fill(new Uint32Array(500)));
    const kept = fills.filter((_, i) => i !== 2).reverse();
    await checked(device, () => device.queue.submit(kept.flatMap(({ encoder }) => encoder?.finish() ?? [])));
    for (const { buffer, expected } of kept) assertSame(await contentOf(buffer), expected, title);
  });
}

test('one encoder takes hundreds of fills of one buffer, each seen by the commands after it', async () => {
  const filler = bufferFiller(device, openStream('xorwow'));
  const [buffer, all, encoder] = [bufferOf(device, 10), bufferOf(device, 2000), device.createCommandEncoder()];
  refuses(() => filler.encode(encoder, buffer), /await filler.ready/);
  await filler.ready;
  for (let step = 0; step < 200; step++) {
    filler.encode(encoder, buffer);
    encoder.copyBufferToBuffer(buffer, 0, all, 40 * step, 40);
  }
  device.queue.submit([encoder.finish()]);
  assertSame(await contentOf(all), wordsOf('xorwow', {}, 2000));
});

test('work that is submitted after a fill sees its values, without awaiting it', async () => {
  const [filler, buffer] = [bufferFiller(device, openStream('xorwow')), bufferOf(device, 1000)];
  const early = filler.fill(buffer);
  await filler.ready;
  const [late, encoder, copy] = [filler.fill(buffer), device.createCommandEncoder(), bufferOf(device, 1000)];
  encoder.copyBufferToBuffer(buffer, 0, copy, 0, 4000);
  device.queue.submit([encoder.finish()]);
  assertSame(await contentOf(copy), wordsOf('xorwow', { skip: 1000 }, 1000));
  await Promise.all([early, late]);
});

test('a fill that is larger than a binding is cut up, and still has one submit', async (context) => {
  const [{ device: own }] = await requestDevices(1);
  const limits = { maxComputeInvocationsPerWorkgroup: 128, maxComputeWorkgroupSizeX: 128 };
  Object.defineProperty(own, 'limits', { value: { ...limits, maxStorageBufferBindingSize: 40000 } });
  for (const [name, options] of [0, 3, 5, 7].map((i) => KINDS[i])) {
    const [filler, buffer] = [fillerOfTypes(own, openStream(name, options), ['u32']), bufferOf(own, 35001)];
    await filler.ready;
    const { mock } = context.mock.method(own.queue, 'submit');
    await filler.fill(buffer, { offset: 4 });
    assert.equal(mock.callCount(), 1);
    mock.restore();
    assertSame(await contentOf(buffer, own), [0, ...wordsOf(name, options, 35000)], name);
  }
  own.destroy();
});

test('normal values take one word each, and integers two', async () => {
  for (const [name, options] of [0, 1, 7].map((i) => KINDS[i])) {
    const [stream, twin] = [0, 1].map(() => openStream(name, options));
    const [filler, buffer] = [bufferFiller(device, stream), bufferOf(device, 1001)];
    await filler.fill(buffer, { type: 'normal', mean: 10, deviation: 2 });
    for (const value of new Float32Array((await contentOf(buffer)).buffer)) {
      const exact = 10 + 2 * normalQuantile((twin.nextUint32() + 0.5) / 2 ** 32);
      assert.ok(Math.abs(value - exact) < 2e-5, `${value} for ${exact}`);
    }
    for (const [low, high] of [
      [undefined, 5],
      [-3, 3],
      [-(2 ** 31), 2 ** 31 - 1],
      [2 ** 31, 2 ** 32 - 1],
    ]) {
      await filler.fill(buffer, { type: 'integers', low, high });
      const expected = Array.from({ length: 1001 }, () => {
        const pair = (BigInt(twin.nextUint32()) << 32n) + BigInt(twin.nextUint32());
        return (low ?? 0) + Number((pair * BigInt(high - (low ?? 0) + 1)) >> 64n);
      });
      assertSame(new (low < 0 ? Int32Array : Uint32Array)((await contentOf(buffer)).buffer), expected, name);
    }
    assert.equal(stream.position, twin.position);
  }
});

test('a bad request is refused, and uses up no word', async () => {
  const stream = openStream('philox');
  const [filler, buffer, encoder] = [bufferFiller(device, stream), bufferOf(device, 8), device.createCommandEncoder()];
  await filler.ready;
  for (const [options, message] of [
    [{ type: 'f64' }, /unknown type/],
    [{ count: 9 }, /count/],
    [{ offset: 2 }, /multiple of 4/],
    [{ mean: 1 }, /only for the type normal/],
    [{ type: 'normal', deviation: 0 }, /above 0/],
    [{ type: 'normal', mean: '1' }, /needs numbers/],
    [{ type: 'normal', deviation: 1e38 }, /single precision/],
    [{ type: 'normal', mean: NaN }, /single precision/],
    [{ type: 'integers' }, /needs high/],
    [{ type: 'integers', low: 2, high: 1 }, /in order/],
    [{ type: 'integers', low: -1, high: 2 ** 31 }, /both fit/],
    [{ type: 'integers', high: 1.5 }, /whole/],
  ]) {
    refuses(() => filler.encode(encoder, buffer, options), message);
    await assert.rejects(filler.fill(buffer, options), InputError);
  }
  refuses(() => filler.encode(buffer), /GPUCommandEncoder/);
  refuses(() => filler.encode(encoder, new Uint32Array(8)), /GPUBuffer/);
  refuses(() => filler.encode(encoder, bufferOf(device, 8, 64)), /STORAGE/);
  refuses(() => bufferFiller(42, stream), /GPUDevice/);
  refuses(() => bufferFiller(device, 'philox'), /a stream from openStream/);
  assert.equal(stream.position, 0n);
});

test('a refused fill is an error, and spoils none that follow it', async () => {
  const filler = fillerOfTypes(device, openStream('mtgp32-3217'), ['u32']);
  const [destroyed, ...good] = [0, 1, 2].map(() => bufferOf(device, 64));
  destroyed.destroy();
  await filler.ready;
  await Promise.all([assert.rejects(filler.fill(destroyed), /refused the work/), filler.fill(good[0])]);
  await filler.fill(good[1]);
  for (const [i, buffer] of good.entries())
    assertSame(await contentOf(buffer), wordsOf('mtgp32-3217', { skip: 64 * (i + 1) }, 64));
});

test('a miscompiled kernel and a lost device are errors', async () => {
  const [{ device: own }] = await requestDevices(1);
  const [buffer, encoder] = [bufferOf(own, 64), own.createCommandEncoder()];
  for (const [file, right, wrong] of [
    ['lfsr113', '18u', '19u'],
    ['register', '>> bit', '>> (bit ^ 1u)'],
    ['distributions', '2.21791986', '2.218'],
  ]) {
    const original = WGSL[file];
    WGSL[file] = original.replace(right, wrong);
    const filler = bufferFiller(own, openStream('lfsr113'));
    await assert.rejects(filler.fill(buffer), /miscompiles/).finally(() => (WGSL[file] = original));
    await assert.rejects(filler.ready, RunError);
    assert.throws(() => filler.encode(encoder, buffer), /miscompiles/);
  }
  const filler = fillerOfTypes(own, openStream('philox'), ['u32']);
  await filler.fill(buffer);
  own.destroy();
  await assert.rejects(filler.fill(buffer), /was lost/);
  assert.throws(() => filler.encode(encoder, buffer), /was lost/);
});
