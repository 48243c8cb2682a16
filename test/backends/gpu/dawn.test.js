// Adapters and devices in Node, and the command line on them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { allAdapters, sharingWarning, usableAdapters } from '../../../dist/backends/gpu/adapters.js';
import { sharedDevice } from '../../../dist/backends/gpu/dawn.js';
import { requestDevices } from '../../../dist/dawn.js';
import { InputError, openStream, RunError } from '../../../dist/index.js';
import { bytesOf, prand, start, wordsOf } from '../../support/common.js';
import { assertSame, software } from '../../support/gpu.js';

/** Answers as Dawn's GPU.cpp does on a machine with these Vulkan adapters, and one for OpenGL ES. */
function machineWith(names, openGl) {
  return async ({ flags: [flag = ''] }) => {
    const device = flag.startsWith('backend=') ? openGl : names.find((name) => name.includes(flag.slice(8)));
    if (device) return { info: { device } };
    const lines = names.map((name) => ` * backend: 'vulkan', name: '${name}'`);
    throw new Error(['no suitable backends found', 'Available adapters:', ...lines].join('\n'));
  };
}

test('each GPU of a different name can be opened, and those that cannot are counted', async () => {
  const ask = machineWith(['A100', 'A100', 'A100', 'T4 Ti', 'T4', 'L40', 'SwiftShader'], 'A100/PCIe');
  const facts = (adapters) => adapters.map(({ name, hidden }) => `${name}+${hidden}`);
  assert.deepEqual(facts(await usableAdapters(ask, '')), ['A100+2', 'T4 Ti+1', 'L40+0']);
  assert.deepEqual(facts(await usableAdapters(ask, 'l40')), ['L40+0']);
  assert.deepEqual(facts(await usableAdapters(ask, 'swift')), ['SwiftShader+0']);
  assert.equal((await allAdapters(ask)).length, 5);
  await assert.rejects(usableAdapters(ask, 'H100'), /PRAND_GPU="H100"/);
  assert.deepEqual(facts(await usableAdapters(machineWith(['SwiftShader'], 'llvmpipe'), '')), ['llvmpipe+0']);

  const [adapter] = await usableAdapters(ask, 'A100');
  const devices = [false, true, true].map((shared) => ({ ...adapter, shared }));
  assert.match(sharingWarning(devices), /3 devices share A100: .* leaves 2 idle/);
  assert.equal(sharingWarning(devices.slice(0, 1)), undefined);
});

test("a device has its adapter's limits unless others are asked for, and says if it shares the adapter", async () => {
  const [{ device, adapter, shared }, second] = await requestDevices(2);
  assert.deepEqual([shared, second.shared], [false, second.name === (await sharedDevice()).name]);
  for (const limit of ['maxBufferSize', 'maxStorageBufferBindingSize', 'maxComputeInvocationsPerWorkgroup'])
    assert.equal(device.limits[limit], adapter.limits[limit]);
  assert.ok(device.limits.maxBufferSize >= 512 << 20);
  const [modest] = await requestDevices(1, { requiredLimits: { maxBufferSize: 300 << 20 } });
  assert.equal(modest.device.limits.maxBufferSize, 300 << 20);
  await assert.rejects(requestDevices(1, { requiredLimits: { maxBufferSize: 2 ** 50 } }), RunError);
  await assert.rejects(requestDevices(1.5), InputError);
  for (const each of [device, second.device, modest.device]) each.destroy();
});

test('after its device is lost, a stream fails once and then goes on where it was', async () => {
  const stream = openStream('philox', { backend: 'gpu' });
  assert.throws(() => stream.nextUint32(), /fillAsync/);
  await stream.fillAsync(new Uint32Array(10));
  const { device } = await sharedDevice();
  device.destroy();
  await assert.rejects(stream.fillAsync(new Uint32Array(50000)), /was lost/);
  assertSame(await stream.fillAsync(new Uint32Array(50000)), wordsOf('philox', { skip: 10 }, 50000));
});

test('the command line keeps stdout clean, names a software adapter, and shows no warning of a driver', async () => {
  const run = await prand('gen xorwow --backend gpu --count 5000');
  assert.deepEqual(run.bytes, bytesOf(wordsOf('xorwow', {}, 5000)));
  assert.match(run.stderr, software ? /^[^\n]*software adapter[^\n]*\n$/ : /^$/);
  // A driver that is missing always draws a warning.
  const env = { PRAND_GPU: '', VK_DRIVER_FILES: '/none' };
  const [plain, debugging] = await Promise.all(
    ['', '1'].map((PRAND_DEBUG) => prand('doctor', { env: { ...env, PRAND_DEBUG } })),
  );
  assert.match(plain.text(), /^gpu +ok .*\((soft|hard)ware\)/m);
  assert.deepEqual([plain.stderr, /Warning/.test(debugging.stderr)], ['', true]);

  const stdout = new URL('../../../dist/files/stdout.js', import.meta.url);
  const script = `const m = await import('${stdout}'), fs = await import('fs'); m.protectStdout(); fs.writeSync(1, 'noise'); fs.writeSync(m.stdoutDescriptor(), 'data');`;
  const diverted = await start(process.execPath, ['--input-type=module', '-e', script]);
  assert.deepEqual([diverted.text(), diverted.stderr], ['data', 'noise']);
});

test('a battery and the benchmark run on the GPU, and with no adapter the status is 3', async () => {
  const [onGpu, onCpu] = await Promise.all(
    ['gpu', 'js'].map((backend) => prand(`crush philox --battery alphabit --nb 2^20 --backend ${backend} --json`)),
  );
  assert.deepEqual(
    onGpu.json().results.map(({ p }) => p),
    onCpu.json().results.map(({ p }) => p),
  );
  const [timed] = (await prand('bench philox --backend gpu --json')).json().results;
  assert.match(timed.backend, software ? /gpu \(software/ : /gpu \(/);
  assert.ok(timed.gigabytesPerSecond > 0 && timed.gigabytesPerSecondOnDevice > 0);
  const none = await prand('gen xorwow --backend gpu --count 1', {
    env: { PRAND_GPU: '', VK_DRIVER_FILES: '/none', __EGL_VENDOR_LIBRARY_FILENAMES: '/none' },
  });
  assert.deepEqual([none.status, none.bytes.length, /no WebGPU adapter: install/.test(none.stderr)], [3, 0, true]);
});
