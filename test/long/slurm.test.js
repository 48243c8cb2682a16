// The Slurm executor against a real Slurm.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { after, test } from 'node:test';
import { integrate, sweep } from '../../dist/index.js';
import { findTestU01 } from '../../dist/harness/batteries/testu01/locate.js';
import { essentials, fixture, prand, scratch, until } from '../support/common.js';
import { startSlurm } from '../support/slurm.js';

const { env, run, stop } = await startSlurm();
const queue = async (...flags) => (await run('squeue', '-h', '-r', ...flags)).text().split('\n').filter(Boolean);
after(async () => {
  await run('scancel', '--partition=quick');
  await emptyQueue();
  await stop();
});
const emptyQueue = () => until(async () => (await queue()).length === 0, 'the queue is empty');

/** Resolves when the running command has written such a line. */
function says({ child }, pattern) {
  let text = '';
  child.stderr.on('data', (chunk) => (text += chunk));
  return until(() => pattern.test(text), `prand says ${pattern}`);
}

/** An environment in which a command is this shell script, where $REAL is the real command. */
function withStandIn(command, script) {
  const bin = scratch();
  fs.writeFileSync(join(bin, command), `#!/bin/sh\nREAL=/usr/bin/${command}\n${script}\n`, { mode: 0o755 });
  return { ...env, PATH: `${bin}:${env.PATH}` };
}

/** Every folder has a name that a careless job script would break on. */
const awkward = () => join(scratch(), `it's "50%j" of $(x) \`y\``);
const onSlurm = (command, out, environment = env) =>
  prand([...command.split(' '), '--executor', 'slurm', '--out', out, '--json'], { env: environment });

test('a battery equals the stock library, though a task is killed midway', async () => {
  // The tests are too quick to be caught, so the first task to save one stalls just before that.
  const [hook, mark] = ['stall.cjs', 'stalled'].map((name) => join(scratch(), name));
  fs.writeFileSync(
    hook,
    `const fs = require('fs'), { renameSync } = fs, task = process.env.SLURM_ARRAY_TASK_ID;
     function isFirst() {
       try {
         fs.writeFileSync('${mark}', process.env.SLURM_ARRAY_JOB_ID + '_' + task, { flag: 'wx' });
         return true;
       } catch {
         return false;
       }
     }
     fs.renameSync = (from, to) => {
       if (task && /test-\\d+.json$/.test(to) && isFirst()) {
         Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120000);
       }
       renameSync(from, to);
     };`,
  );
  const command = 'crush gm55 --pack 1 --partition quick --account lab --time 7 --memory 500M';
  const running = onSlurm(command, awkward(), { ...env, NODE_OPTIONS: `--require ${hook}` });
  await until(() => fs.existsSync(mark) && fs.statSync(mark).size > 0, 'a task stalls');
  const victim = fs.readFileSync(mark, 'utf8');
  assert.deepEqual(await queue('-j', victim, '-o', '%P %a %l %m'), ['quick lab 7:00 500M']);
  await run('scancel', '--full', '--signal=KILL', victim);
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
  await says(second, /attached/);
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
  await emptyQueue();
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

test('a job beyond the time of its partition shows the reason, as does a held one', async () => {
  const out = awkward();
  const waiting = onSlurm('sweep philox --streams 0 --battery fips --time 2:00:00', out);
  await says(waiting, /pending \(PartitionTimeLimit\), and may never start.*shorter --time/);
  const [job] = await queue('-o', '%F');
  await run('scontrol', 'uhold', job);
  await run('scontrol', 'update', `JobId=${job}`, 'TimeLimit=5');
  await says(waiting, new RegExp(`pending \\(JobHeldUser\\), until "scontrol release ${job}"`));
  await run('scontrol', 'release', job);
  assert.equal((await waiting).status, 0);
});

test('a task asks for the memory that its battery needs', async () => {
  for (const command of ['crush gm55 --battery bigcrush --tests 3', 'sweep gm55 --streams 0 --battery bigcrush']) {
    const out = awkward();
    await emptyQueue();
    const waiting = onSlurm(`${command} --time 2:00:00`, out);
    await says(waiting, /submitted/);
    const [memory] = await queue('-o', '%m');
    await prand(['cancel', out], { env });
    assert.equal((await waiting).status, 3);
    assert.ok(/^\d+M$/.test(memory) && parseInt(memory) >= 900, memory);
  }
});

test('a task that is killed for its memory gets more', async () => {
  const module = join(scratch(), 'hungry.mjs');
  // The pause on the nodes lets Slurm take a sample.
  fs.writeFileSync(
    module,
    `if (process.env.SLURM_JOB_ID) {
       globalThis.kept = Buffer.alloc(550 << 20, 1);
       await new Promise((done) => setTimeout(done, process.env.SLURM_MEM_PER_NODE < 600 ? 60000 : 2000));
     }
     export default () => 1;`,
  );
  const command = `integrate --module ${module} --dim 1 --evals 1000 --warmup 0 --iterations 1`;
  const { status, stderr } = await onSlurm(command, awkward());
  assert.equal(status, 0, stderr);
  assert.match(stderr, /to retry lost work \(OUT_OF_MEMORY\) with 1024M of memory/);
});

test("SBATCH_EXPORT=NONE and SBATCH_WAIT do no harm, and the tasks find the user's TestU01", async () => {
  const library = relative('.', dirname((await findTestU01()).library));
  const settings = { SBATCH_EXPORT: 'NONE', SBATCH_WAIT: '1', PRAND_TESTU01: library, XDG_CACHE_HOME: scratch() };
  const { json, stderr } = await onSlurm('crush gm55 --tests 1 --retries 0', awkward(), { ...env, ...settings });
  assert.doesNotMatch(stderr, /lost/);
  assert.equal(json().results[0].p, fixture('smallcrush-gm55').results[0].p);
});

test("the user's code runs on the nodes with the user's flags, also under SBATCH_EXPORT=NONE", async () => {
  const file = join(scratch(), 'own.c');
  fs.writeFileSync(
    file,
    '#include <stdint.h>\nstatic uint64_t x = 1;\nuint32_t next(void) { return (x = x * MULTIPLIER + 1) >> 32; }\n',
  );
  const settings = { SBATCH_EXPORT: 'NONE', CFLAGS: '-DMULTIPLIER=6364136223846793005u' };
  const command = `crush --code ${file} --tests 1..3`;
  const local = await prand(`${command} --json`, { env: settings });
  const { json, stderr } = await onSlurm(`${command} --retries 0 --pack 0`, awkward(), { ...env, ...settings });
  assert.doesNotMatch(stderr, /lost/);
  assert.deepEqual(essentials(json().results), essentials(local.json().results));
});

test('a submission whose answer is lost is found in the queue', async () => {
  const timeout = 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation';
  const deaf = withStandIn('sbatch', `"$REAL" "$@" >> "$0.jobs"; echo '${timeout}' >&2; exit 1`);
  const { status, stderr } = await onSlurm('sweep philox --streams 0..2 --battery fips --pack 0', awkward(), deaf);
  assert.equal(status, 0, stderr);
  const jobs = fs.readFileSync(join(deaf.PATH.split(':')[0], 'sbatch.jobs'), 'utf8');
  assert.match(jobs, /^\d+\n$/);
  assert.match(stderr, new RegExp(`accepted job ${parseInt(jobs)} with 3 tasks after all`));
});

test('a sweep finishes on a cluster with a low MaxJobCount, and whose nodes declare no memory', async (t) => {
  const small = await startSlurm({
    ...{ MaxJobCount: 6, MinJobAge: 2, MaxArraySize: 100, NodeName: 'node NodeAddr=127.0.0.1 CPUs=4' },
    ...{ SelectTypeParameters: 'CR_CPU', JobAcctGatherParams: 'NoShared', DefMemPerCPU: 0 },
  });
  t.after(small.stop);
  const { json, stderr } = await onSlurm('sweep philox --streams 0..7 --battery fips --pack 0', awkward(), small.env);
  assert.match(stderr, /at a submit limit/);
  assert.match(stderr, /going on without asking for \d+M of memory/);
  assert.doesNotMatch(stderr, /lost/);
  assert.equal(json().runs.length, 8);
  await until(async () => (await small.run('squeue', '-h')).text() === '', 'the queue is empty');
});
