// Run folders, the schedule, retests and shards.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runTests } from '../../../dist/harness/run/schedule.js';
import { loadRun, openStream, renderText, runBattery } from '../../../dist/index.js';
import { essentials, fixture, prand, scratch, until, wordsOf } from '../../support/common.js';

test('after kill -9 the same command goes on; a folder in use or of another run is refused', async () => {
  const cwd = scratch();
  const command = 'crush gm55 --out run --jobs 2 --json';
  const finished = () =>
    fs.existsSync(join(cwd, 'run'))
      ? fs.readdirSync(join(cwd, 'run')).filter((name) => /^test-\d+\.json$/.test(name))
      : [];
  const first = prand(command, { cwd });
  await until(() => finished().length >= 2, 'two tests are saved');
  first.child.kill('SIGSTOP');
  const second = await prand(command, { cwd });
  first.child.kill('SIGKILL');
  await first;
  assert.deepEqual([second.status, /in use by process/.test(second.stderr)], [2, true]);

  const partial = await prand('report run', { cwd });
  assert.deepEqual([partial.status, /tests are missing/.test(partial.stderr)], [3, true]);
  const [damaged, ...whole] = finished();
  fs.truncateSync(join(cwd, 'run', damaged), 20);
  const resumed = (await prand(command, { cwd })).json();
  assert.deepEqual(essentials(resumed.results), essentials(fixture('smallcrush-gm55').results));
  assert.equal(resumed.timings.resumedTests, whole.length);

  for (const other of ['gm55 --stream 1', 'gm55 --tests 1', 'gm55 --stock', 'gm55 --reverse-bits', 'gm29']) {
    const { status, stderr } = await prand(`crush ${other} --out run`, { cwd });
    assert.deepEqual([status, /holds a different run/.test(stderr)], [2, true], other);
  }
  assert.match((await prand('crush gm55 --out .', { cwd })).stderr, /holds other files/);
});

test('long tests go first, scans overlap them, and a wrong word count is an error', async () => {
  const order = [];
  const fake = (id, seconds, read, scanned) => ({
    ...{ id, name: id, seconds, words: 10 },
    run: async ({ start }) => (
      order.push(`${id}@${start}`),
      { words: read, statistics: [{ name: id, p: 0.5, verdict: 'pass' }] }
    ),
    scan: scanned && (async () => (order.push(`scan ${id}`), scanned)),
  });
  const slots = await runTests(
    [fake('a', 1, 10), fake('b', 5, 9), fake('c', 2, 17, 17), fake('d', 9, 10)],
    { seekable: true },
    100n,
    { jobs: 2 },
  );
  assert.deepEqual(order, ['scan c', 'b@110', 'd@137', 'c@120', 'a@100']);
  assert.deepEqual(
    slots.map(({ finished }) => finished.statistics.at(-1).verdict),
    ['pass', 'error', 'pass', 'pass'],
  );
});

test('shards merge into the whole run, and a missing one is named', async () => {
  const folders = [1, 2, 3].map((i) => join(scratch(), `shard${i}`));
  const options = { battery: 'rabbit', nb: 2 ** 18, tests: '16..21,24' };
  for (const [i, out] of folders.entries())
    await runBattery(openStream('gm55'), { ...options, out, shard: `${i + 1}/3` });
  assert.deepEqual(
    essentials(loadRun(...folders).results),
    essentials((await runBattery(openStream('gm55'), options)).results),
  );
  const part = loadRun(...folders.slice(1));
  assert.deepEqual([part.verdict, /tests are missing: \d/.test(part.incomplete)], ['error', true]);
});

test('a retest uses fresh words and says whether the suspicion held', async () => {
  // At this size each test reads 2048 words. A planted excess of ones makes the first HammingWeight suspect.
  const options = { battery: 'rabbit', nb: 2 ** 16, tests: [11], retest: true };
  const biased = (count) => wordsOf('gm55', {}, 2048).map((word, i) => (i < count ? 0x00ffffff : word));
  const suspect = biased(25);
  const passing = await runBattery([suspect, biased(0)], options);
  assert.deepEqual(
    [passing.verdict, passing.retests.map(({ startWord, held }) => [startWord, held])],
    ['suspect', [['2048', false]]],
  );
  assert.match(renderText(passing), /most likely\s+chance/);
  assert.match(renderText(await runBattery([suspect, suspect], options)), /suspicion held/);
  assert.equal((await runBattery([suspect, biased(500)], options)).verdict, 'fail');
});
