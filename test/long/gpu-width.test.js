// The gpu back end at the width that it has on hardware, whatever the adapter.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sharedDevice } from '../../dist/backends/gpu/dawn.js';
import { WIDTHS } from '../../dist/backends/gpu/layout.js';
import { openCursor } from '../../dist/backends/gpu/open.js';
import { readBack } from '../../dist/backends/gpu/read-back.js';
import { openStream } from '../../dist/index.js';
import { sha256 } from '../support/common.js';
import { SUBJECTS } from '../support/subjects.js';

const { device } = await sharedDevice();

for (const { name, base } of SUBJECTS) {
  test(`${name} gives the CPU's words into a second round`, async () => {
    const stream = openStream(name, { ...base, skip: 1 });
    const cursor = await openCursor(device, stream.selection, stream.position, WIDTHS.hardware);
    const [words, source] = [new Uint32Array(cursor.wordsARound + 100001), await readBack(device, cursor)];
    await source.fill(words);
    source.close();
    assert.equal(sha256(words), sha256(stream.fill(new Uint32Array(words.length))));
  });
}
