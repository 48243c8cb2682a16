// The bridge's own loops against stock TestU01, at reduced sizes. test/long/fast-tests.test.js goes further.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runBridge } from '../../../../dist/harness/batteries/testu01/bridge.js';
import { BIG_CRUSH } from '../../../../dist/harness/batteries/testu01/listings/big-crush.js';
import { CRUSH } from '../../../../dist/harness/batteries/testu01/listings/crush.js';
import { SMALL_CRUSH } from '../../../../dist/harness/batteries/testu01/listings/small-crush.js';
import { requireTestU01 } from '../../../../dist/harness/batteries/testu01/locate.js';
import { hashedWord } from '../../../../dist/harness/batteries/testu01/reduced.js';
import { openStream } from '../../../../dist/index.js';
import { assertAsStock, assertAsStockOn, BIT_CALLS, CRUSH_CALLS, runCalls } from '../../../support/fast-tests.js';
import { withTestable } from '../../../support/sources.js';
import { variedCalls } from '../../../support/varied-calls.js';

const onSoundWords = (job) => withTestable(openStream('mt19937', { seed: 2718 }), {}, job);

test('every test of every battery gives the same p-values and reads the same words', () =>
  onSoundWords((source) => assertAsStock(source, [...CRUSH_CALLS, ...BIT_CALLS])));

test('so does every kind with varied parameters', () =>
  onSoundWords((source) => assertAsStock(source, variedCalls(12).flat())));

test('ClosePairs agrees where TestU01 counts a pair twice, as it does in a few replications of a hundred this small', () =>
  onSoundWords((source) => assertAsStock(source, [{ kind: 'ClosePairs', N: 300, n: 1000, t: 3, m: 30 }])));

test('ClosePairs agrees where a source stalls in some of its replications', async () => {
  for (const stalled of [[0], [1], [3], [0, 2, 3]]) {
    const stream = (i) => (stalled.includes(Math.floor(i / 6000)) && i % 6000 < 4000 ? 7 : hashedWord(i));
    await assertAsStockOn(stream, [{ kind: 'ClosePairs', N: 4, n: 2000, t: 3, m: 30 }]);
  }
});

test('it gives no value that it is not sure of, where its first two replications are crowded and a later one is not', async () => {
  const words = openStream('mt19937').fill(new Uint32Array(9000)).fill(0, 0, 6000);
  const { library } = await requireTestU01();
  const call = ['call', library, 'ClosePairs', 'N=3', 'n=1000', 'r=0', 't=3', 'm=30'];
  const [ours, stock] = await Promise.all(
    [false, true].map((stock) =>
      withTestable([words], {}, async (source) => {
        const report = await runBridge(call, { library, stock }, { source, start: 0n, budget: 9000, onProgress() {} });
        return report.statistics.map(({ p }) => p);
      }),
    ),
  );
  assert.deepEqual(ours, [stock[0], -1, -1, -1, 0, -1]);
  assert.equal(stock[4], 0);
});

test('ClosePairsBitMatch agrees on matches of every length', async () => {
  const calls = [];
  const words = [];
  for (const t of [2, 4]) {
    for (let match = 11; match < 32; match++) {
      const points = Array.from({ length: 1000 * t }, (_, i) => hashedWord(words.length + i));
      points.copyWithin(t, 0, t);
      points[t] ^= 1 << (31 - match);
      calls.push({ kind: 'ClosePairsBitMatch', n: 1000, t });
      words.push(...points);
    }
  }
  await assertAsStockOn((i) => words[i], calls);
});

test('LongestHeadRun agrees on a long run, within a block and across two', async () => {
  const call = { kind: 'LongestHeadRun', n: 90, s: 32, L: 1056 };
  const lengths = [20, 40, 65, 66, 67, 68, 100];
  const words = lengths.flatMap((length) =>
    [3, 32].flatMap((first) => {
      const block = Array.from({ length: 90 * 33 }, (_, i) => hashedWord(i));
      const run = [0, 1, 2, 3].map((i) => Number(((-1n << BigInt(128 - length)) >> BigInt(96 - 32 * i)) & 0xffffffffn));
      return block.toSpliced(first - 1, 5, 0, ...run);
    }),
  );
  await assertAsStockOn((i) => words[i], Array(2 * lengths.length).fill(call));
});

test('a test whose length depends on the words needs none beyond its last', () =>
  onSoundWords(async (source) => {
    for (const kind of ['Gap', 'CouponCollector', 'SumCollector', 'GCD', 'RunOfBits']) {
      const calls = [CRUSH_CALLS.find((call) => call.kind === kind)];
      const { outcome } = await runCalls(source, calls, {});
      assert.deepEqual((await runCalls(source, calls, {}, outcome.words)).outcome, outcome);
      assert.equal((await runCalls(source, calls, {}, outcome.words - 1)).outcome.end, 'overrun');
    }
  }));

test('parameters that no loop covers go to stock', () =>
  onSoundWords(async (source) => {
    const calls = [
      { kind: 'SimpPoker', n: 2000, d: 10, k: 10 },
      { kind: 'Collision', n: 1000, d: 256, t: 2 },
      { kind: 'Gap', n: 1000, beta: 0.3 },
    ];
    const { last, outcome } = await runCalls(source, calls, {});
    assert.deepEqual([last.leftToStock, outcome], [3, (await runCalls(source, calls, { stock: true })).outcome]);
  }));

for (const [battery, listing] of Object.entries({ smallcrush: SMALL_CRUSH, crush: CRUSH, bigcrush: BIG_CRUSH })) {
  test(`the listing of ${battery} has the parameters that TestU01 prints`, async () => {
    const { library } = await requireTestU01();
    const { child } = await runBridge(['describe', library, battery, Object.keys(listing).length, 0], { library });
    const headings = child.stdout.split(/^@\d+$/m);
    for (const [number, [{ kind, beta, up, ...call }]] of Object.entries(listing)) {
      const line = /[tT]est:\n-+\n(.*)/.exec(headings[number])[1];
      const printed = Object.fromEntries([...line.matchAll(/(\w+) *= *([\w.]+)/g)].map((pair) => pair.slice(1)));
      // AutoCor prints its n after cutting it to whole words.
      if (kind === 'AutoCor') call.n -= (call.n - call.d) % call.s;
      for (const [name, value] of Object.entries({ N: 1, ...call })) {
        assert.equal(Number(printed[name] ?? printed[`${name}1`]), value, `${name} of test ${number}`);
      }
      if (beta) assert.ok(Math.abs(printed.Beta / beta - 1) < 1e-5, `beta of test ${number}`);
      if (kind === 'Run') assert.equal(printed.Up, up ? 'TRUE' : 'FALSE');
    }
  });
}
