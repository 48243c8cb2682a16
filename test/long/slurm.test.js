// The Slurm executor against a real Slurm.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { integrate, sweep } from '../../dist/index.js';
import { essentials, fixture, prand, scratch, until } from '../support/common.js';
import { startSlurm } from '../support/slurm.js';

const { env, run, stop } = await startSlurm();
const queue = async (...flags) => (await run('squeue', '-h', '-r', ...flags)).text().split('\n').filter(Boolean);
after(async () => {
  await run('scancel', '--partition=quick');
  await until(async () => (await queue()).length === 0, 'the queue is empty');
  await stop();
});

/** Every folder has a name that a careless job script would break on. */
const awkward = () => join(scratch(), `it's "50%j" of $(x) \`y\``);
const onSlurm = (command, out, ...more) =>
  prand([...command.split(' '), '--executor', 'slurm', '--out', out, '--json', ...more], { env });

test('a battery equals the stock library, though a task is killed midway', async () => {
  const running = onSlurm('crush gm55 --pack 1 --partition quick --account lab --time 7 --memory 500M', awkward());
  let victim;
  // The first job is the scans', which has one task.
  await until(
    async () =>
      ([victim] = (await queue('-t', 'R', '-o', '%i %P %a %l %m')).filter((line) => /_[12] /.test(line))).length > 0,
    'a test runs',
  );
  assert.equal(victim.split(' ').slice(1).join(' '), 'quick lab 7:00 500M');
  await run('scancel', '--full', '--signal=KILL', victim.split(' ')[0]);
  const result = await running;
  assert.deepEqual(essentials(result.json().results), essentials(fixture('smallcrush-gm55').results));
  assert.match(result.stderr, /to retry lost work/);
});

test('a sweep keeps within MaxArraySize, reattaches, and equals the local one', async () => {
  const [command, out] = ['sweep philox --streams 0..6 --tests 8 --pack 0', awkward()];
  await run('scontrol', 'update', 'PartitionName=quick', 'State=DOWN');
  const first = onSlurm(command, out);
  await until(async () => (await queue()).length === 7, 'all tasks wait');
  first.child.kill('SIGINT');
  assert.deepEqual((await first).stderr.match(/with \d tasks/g), ['with 3 tasks', 'with 3 tasks', 'with 1 tasks']);

  const second = onSlurm(command, out);
  await new Promise((attached) => second.child.stderr.once('data', attached));
  await run('scontrol', 'update', 'PartitionName=quick', 'State=UP');
  const { stderr, json } = await second;
  assert.deepEqual([/attached to 7/.test(stderr), /submitted/.test(stderr)], [true, false]);
  const local = await sweep('philox', { streams: '0..6', tests: '8', out: join(scratch(), 'local') });
  assert.deepEqual(
    json().runs.map(({ results }) => essentials(results)),
    [...local.runs()].map(({ results }) => essentials(results)),
  );
});

test("cancel ends a folder's jobs and no others", async () => {
  const out = awkward();
  await until(async () => (await queue()).length === 0, 'the queue is empty');
  await run('scontrol', 'update', 'PartitionName=quick', 'State=DOWN');
  const other = (await run('sbatch', '--parsable', '--output=/dev/null', '--wrap=true')).text().trim();
  const attached = onSlurm('sweep philox --streams 0..1 --battery fips --pack 0', out);
  await until(async () => (await queue()).length === 3, 'all tasks wait');
  assert.equal((await prand(['cancel', out], { env })).text(), 'Cancelled 2 tasks.\n');
  assert.deepEqual([(await attached).status, await queue('-o', '%i')], [3, [other]]);
  await run('scontrol', 'update', 'PartitionName=quick', 'State=UP');
});

test("retries are bounded, and the error has the task's own words", async () => {
  const module = join(scratch(), 'dies.mjs');
  fs.writeFileSync(module, 'export default () => { console.error("no licence"); process.exit(1); };');
  const { status, stderr } = await onSlurm(`integrate --module ${module} --dim 1 --evals 1000 --retries 1`, awkward());
  assert.deepEqual([status, stderr.match(/submitted/g).length], [3, 2]);
  assert.match(stderr, /lost 2 times, last saying: no licence/);
  assert.match(
    (await onSlurm('sweep philox --streams 0 --battery fips --partition none', awkward())).stderr,
    /invalid partition/i,
  );
});

test('an integral equals the local one', async () => {
  const { iterations } = (
    await onSlurm('integrate exp(x1*x2) --dim 4 --evals 2e5 --warmup 1 --iterations 2 --pack 0', awkward())
  ).json();
  assert.deepEqual(
    iterations,
    (await integrate('exp(x1*x2)', { dim: 4, evals: 2e5, warmup: 1, iterations: 2 })).iterations,
  );
});
