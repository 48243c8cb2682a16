// The bridge's own loops: many more parameters, and the limits of time and memory on bad streams at full size.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { demandOf } from '../../dist/harness/batteries/testu01/kinds.js';
import { BIG_CRUSH } from '../../dist/harness/batteries/testu01/listings/big-crush.js';
import { openStream } from '../../dist/index.js';
import { BAD_STREAMS } from '../support/bad-streams.js';
import { assertAsStock, runCalls } from '../support/fast-tests.js';
import { withTestable } from '../support/sources.js';
import { variedCalls } from '../support/varied-calls.js';

test('many varied calls of every kind equal stock', () =>
  withTestable(openStream('philox'), {}, async (source) => {
    for (const calls of variedCalls(200)) await assertAsStock(source, calls);
  }));

/** The tests of BigCrush that hold the most in memory, or whose time depends most on the words. */
const LARGEST = [3, 15, 22, 25, 46, 82].map((number) => ({ ...BIG_CRUSH[number][0], N: 2 }));

function* blocksOf(stream) {
  const block = new Uint32Array(1 << 16);
  for (let i = 0, last = 0; ; yield block) {
    for (let at = 0; at < block.length; at++) block[at] = last = stream(i++, last) | 0;
  }
}

for (const [name, stream] of Object.entries(BAD_STREAMS)) {
  test(`full-size replications on ${name} end, in under 1 GiB`, async (context) => {
    for (const call of LARGEST) {
      const { last } = await withTestable(blocksOf(stream), {}, (source) => runCalls(source, [call], {}));
      context.diagnostic(`${call.kind}, t = ${call.t ?? '-'}: ${last.cpuSeconds} s, ${last.megabytes} MiB`);
      assert.deepEqual([last.event, last.words], ['done', demandOf(call).words]);
      assert.ok(last.megabytes < 1024, `${call.kind} took ${last.megabytes} MiB`);
    }
  });
}
