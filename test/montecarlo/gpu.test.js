// Alias sampling on the GPU.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sharedDevice } from '../../dist/backends/gpu/dawn.js';
import { aliasTable, openStream } from '../../dist/index.js';
import { aliasOnGpu } from '../../dist/webgpu.js';
import { sha256, wordsOf } from '../support/common.js';

const { device } = await sharedDevice();

test("the alias method draws the CPU's cells", async () => {
  const table = aliasTable(wordsOf('gm55', {}, 10007).map((word, i) => (i % 7 ? word : 0)));
  const onGpu = await (await aliasOnGpu(device, table)).fillAsync(openStream('philox'), new Uint32Array(200001));
  assert.equal(sha256(onGpu), sha256(table.fill(openStream('philox'), new Uint32Array(200001))));
});
