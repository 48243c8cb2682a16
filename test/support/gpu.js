// What the GPU tests share. They run on whatever adapter there is: in CI, llvmpipe.
import assert from 'node:assert/strict';
import { sharedDevice } from '../../dist/backends/gpu/dawn.js';
import { bufferOf, dispatch, programOf, readAfter } from '../../dist/backends/gpu/device.js';

export const { device, software } = await sharedDevice();

export const contentOf = (buffer, on = device) => readAfter(on, () => {}, buffer, buffer.size / 4);

/** Runs `main` of a shader on storage buffers with this content, or of so many words, and gives the last of them. */
export async function runShader(code, contents, workgroups) {
  const buffers = contents.map((content) => bufferOf(device, content));
  const types = buffers.map(() => 'storage');
  const calls = () => dispatch(device, programOf(device, code, types), 'main', buffers, workgroups);
  return readAfter(device, calls, buffers.at(-1), buffers.at(-1).size / 4);
}

/** Dawn prints a shader's warnings on stdout. */
export async function assertSilent(code) {
  const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
  assert.deepEqual(
    messages.map(({ message }) => message),
    [],
  );
}

/** As `deepEqual`, but it names only the first difference. */
export function assertSame(actual, expected, what = '') {
  const at = expected.findIndex((value, i) => value !== actual[i]);
  assert.ok(at < 0, `${what}: value ${at} is ${actual[at]}, not ${expected[at]}`);
  assert.equal(actual.length, expected.length, what);
}
