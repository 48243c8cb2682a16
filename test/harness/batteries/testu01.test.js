// TestU01's batteries against the stock library, to the last bit.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadBattery, parseBatteryChoice } from '../../../dist/harness/batteries/catalog.js';
import { runBridge } from '../../../dist/harness/batteries/testu01/bridge.js';
import { requireTestU01 } from '../../../dist/harness/batteries/testu01/locate.js';
import { openStream, runBattery } from '../../../dist/index.js';
import { essentials, fixture, PRAND, prand, wordsOf } from '../../support/common.js';
import { withTestable } from '../../support/sources.js';
import { stock } from '../../support/stock.js';

const load = (choice) => loadBattery(parseBatteryChoice(choice));

const [twister, lcg] = fixture('smallcrush').runs.map(({ tests }) =>
  essentials(tests.flatMap(({ statistics, ...run }) => statistics.map((statistic) => ({ ...run, ...statistic })))),
);

test('SmallCrush on gm55 equals the stock library, in parallel', async () => {
  const run = await prand('crush gm55 --battery smallcrush --jobs 3 --json');
  assert.deepEqual(essentials(run.json().results), essentials(fixture('smallcrush-gm55').results));
  assert.deepEqual([run.status, run.json().schema, run.json().verdict], [0, 1, 'pass']);
  assert.match(run.stderr, /10\/10 done, 0 failures/);
});

test('so does SmallCrush on mt19937, with one job and nothing replaced', async () => {
  const { results } = await runBattery(openStream('mt19937', { seed: 5489 }), { jobs: 1, stock: true });
  assert.deepEqual(essentials(results), twister);
});

test("so does a failing generator's, given as a function", async () => {
  let x = 1;
  const result = await runBattery(() => (x = (Math.imul(x, 1664525) + 1013904223) | 0));
  assert.deepEqual(essentials(result.results), lcg);
  assert.deepEqual([result.verdict, result.summary.beyond['1e-3']], ['fail', 13]);
});

test('--tests T --skip startWord reproduces a row of Crush', async () => {
  const { results } = fixture('crush');
  for (const number of [43, 64]) {
    const rows = results.filter((row) => row.test === number);
    const stream = openStream('mt19937', { seed: 5489, skip: rows[0].startWord });
    assert.deepEqual(
      essentials((await runBattery(stream, { battery: 'crush', tests: [number] })).results),
      essentials(rows),
    );
  }
});

test("the plan of Crush has the stock library's lengths, and its scans find the others", async () => {
  const battery = await load({ battery: 'crush' });
  const rows = new Map(fixture('crush').results.map((row) => [row.test, row]));
  assert.equal(battery.tests.length, 96);
  for (const { number, words, scan } of battery.tests)
    if (!scan) assert.equal(words, rows.get(number).words, `test ${number}`);
  await withTestable(openStream('mt19937', { seed: 5489 }), {}, async (source) => {
    for (const number of [28, 34, 55, 64, 91]) {
      const start = BigInt(rows.get(number).startWord);
      assert.equal(await battery.tests[number - 1].scan({ source, start, onProgress() {} }), rows.get(number).words);
    }
  });
});

test('scans agree with the library where it gives a test up', async () => {
  const small = await load({ stock: true });
  const rabbit = await load({ battery: 'rabbit', nb: 2 ** 22, tests: [20], stock: true });
  const noise = wordsOf('gm55', {}, 70001);
  for (const subject of [small.tests[2], small.tests[4], rabbit.tests[0]]) {
    for (const constant of subject === small.tests[4] ? [0] : [0, -1, 0x0f0f0f0f]) {
      function* words() {
        yield noise;
        for (const block = new Uint32Array(1 << 16).fill(constant); ;) yield block;
      }
      const attempt = (action) =>
        withTestable(words(), {}, (source) => subject[action]({ source, start: 0n, onProgress() {} }));
      assert.equal(await attempt('scan'), (await attempt('run')).words, `${subject.name} on ${constant}`);
    }
  }
});

const BIT_BATTERIES = [
  ['Rabbit', 2 ** 20, 38],
  ['Rabbit', 2345679],
  ['Rabbit', 123457],
  ['Rabbit', 7777],
  ['Rabbit', 600],
  ['Alphabit', 2 ** 20, 17],
  ['Alphabit', 1234567, 17],
  ['Alphabit', 9999],
  ['BlockAlphabit', 2 ** 20 + 777, 102],
  ['BlockAlphabit', 100001, 102],
];
for (const [battery, nb, statistics] of BIT_BATTERIES) {
  test(`${battery} at ${nb} bits equals the stock library`, async () => {
    const { results } = await runBattery(openStream('gq58x4'), { battery, nb, jobs: 2 });
    const { values } = await stock(`${PRAND} gen gq58x4`, battery, nb);
    assert.deepEqual(
      results.map(({ p }) => p ?? -1),
      values,
    );
    if (statistics) assert.equal(results.length, statistics);
  });
}

test('pseudoDIEHARD equals the stock library', async () => {
  const [{ results }, { values }] = await Promise.all([
    runBattery(openStream('philox'), { battery: 'pseudodiehard' }),
    stock(`${PRAND} gen philox`, 'pseudoDIEHARD'),
  ]);
  assert.deepEqual([results.length, results.map(({ p }) => p)], [126, values]);
});

test('the bridge refuses wrong arguments', async () => {
  const { library } = await requireTestU01();
  for (const args of [
    [],
    ['probe', '/no/such/library'],
    ['call', library, 'NoSuchKind'],
    ['call', library, 'Gap', 'x=1'],
    ['call', library, 'Gap', 'n=-1'],
    ['call', library, 'Gap', 'n=1x'],
    ['call', library, 'AutoCor', 'r=20', 's=13'],
    ['call', library, 'w=3', 'Gap'],
    ['call', library, 'Gap', '--', 10, 'kernel', 'x', 'y', 16],
  ]) {
    assert.equal((await runBridge(args, { library })).last.event, 'refused', args.join(' '));
  }
  assert.match((await runBridge(['call', library, 'Gap'], { library, isa: 'vax' })).last.message, /PRAND_ISA/);
});
