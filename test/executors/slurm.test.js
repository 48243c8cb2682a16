// The Slurm executor on a busy site, with stand-in commands. test/long/slurm.test.js has a real Slurm.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { cancelSlurmJobs } from '../../dist/executors/slurm.js';
import { megabytesIn, ranOutOfMemory, refusalOf } from '../../dist/executors/slurm/diagnosis.js';
import { SlurmFolder } from '../../dist/executors/slurm/folder.js';
import { pollPause, SubmitWindow } from '../../dist/executors/slurm/pace.js';
import { cellsOf, readSweepManifest, runPath } from '../../dist/harness/sweep/folder.js';
import { loadSweep } from '../../dist/index.js';
import { prand, scratch } from '../support/common.js';
import { overPolicy, StandInSlurm, TIMED_OUT } from '../support/stand-in-slurm.js';

function assertEachRanOnce({ runs }, count) {
  assert.deepEqual([runs.length, new Set(runs).size], [count, count]);
}

test('thousands of runs finish under a submit limit, with few refusals', async () => {
  const site = new StandInSlurm({
    sbatch(flags) {
      const over = this.active().length + flags.tasks > 150;
      return over ? overPolicy('QOSMaxSubmitJobPerUserLimit') : super.sbatch(flags);
    },
  });
  await site.run(3000, { pack: 10 });
  assertEachRanOnce(site, 3000);
  assert.ok(site.count('sbatch') < 12, `${site.count('sbatch')} submissions`);
  assert.equal(site.notes.filter((note) => /submit limit, so/.test(note)).length, 1);
});

test("a limit that the user's other jobs fill is waited out", async () => {
  const site = new StandInSlurm({
    sbatch(flags) {
      return this.count('squeue') < 3 ? overPolicy('AssocMaxSubmitJobLimit') : super.sbatch(flags);
    },
  });
  await site.run(1);
  assertEachRanOnce(site, 1);
});

test('a broken policy that waiting cannot mend ends the run at once', async () => {
  const site = new StandInSlurm({ sbatch: () => overPolicy('QOSMaxWallDurationPerJobLimit') });
  await assert.rejects(site.run(8), /QOSMaxWallDurationPerJobLimit/);
  assert.equal(site.count('sbatch'), 1);
});

test('maxQueued bounds the tasks in the queue', async () => {
  const site = new StandInSlurm();
  await site.run(5, { maxQueued: 3 });
  assert.deepEqual([site.mostActive, site.runs.length], [3, 5]);
  const refused = await prand(`sweep gm55 --streams 0 --battery fips --max-queued 3 --out ${scratch()}`);
  assert.deepEqual([refused.status, /--max-queued is for --executor slurm/.test(refused.stderr)], [2, true]);
});

test('a job whose answer was lost, and which enters the queue only after its replacement, runs nothing', async () => {
  const site = new StandInSlurm({
    async sbatch(flags) {
      if (this.count('sbatch') === 1) return TIMED_OUT;
      super.sbatch(this.calls.find(({ command }) => command === 'sbatch'));
      return super.sbatch(flags);
    },
  });
  await site.run(4);
  assertEachRanOnce(site, 4);
  assert.equal(site.tasks.length, 8);
});

test('a job whose answer was lost, and which has started, is not submitted again though squeue omits it', async () => {
  const site = new StandInSlurm({
    async sbatch(flags) {
      super.sbatch(flags);
      for (const task of this.tasks) await this.start(task);
      return TIMED_OUT;
    },
    squeue: () => '',
    deliver(id) {
      setTimeout(() => super.deliver(id), 8000);
    },
  });
  await site.run(2);
  assertEachRanOnce(site, 2);
});

test('a controller that times out is asked again', async () => {
  const silence = { error: 'slurm_load_jobs error: Unable to contact slurm controller (connect failure)' };
  const site = new StandInSlurm({
    scontrol() {
      return this.count('scontrol') === 1 ? silence : super.scontrol();
    },
    squeue(flags) {
      return this.count('squeue') === 3 ? silence : super.squeue(flags);
    },
  });
  await site.run(2);
  assertEachRanOnce(site, 2);
});

test('results that show late are waited for, but not for ever', async () => {
  const slow = new StandInSlurm({
    deliver(id) {
      setTimeout(() => super.deliver(id), 2500);
    },
  });
  await slow.run(3, { retries: 0 });
  assertEachRanOnce(slow, 3);
  const unshared = new StandInSlurm({ deliver() {} });
  await assert.rejects(unshared.run(1, { retries: 0, fileWait: 1 }), /lost 1 times[^]*nodes share the folder/);
});

test('a task waits for a batch that its node sees late', async () => {
  const folder = new SlurmFolder(scratch());
  await folder.addClusters('');
  const name = await folder.addBatch({ kind: 'sweep' }, [['a']], 90);
  fs.renameSync(folder.path(`${name}.json`), folder.path('hidden'));
  setTimeout(() => fs.renameSync(folder.path('hidden'), folder.path(`${name}.json`)), 300);
  assert.deepEqual((await folder.start(name, 90, AbortSignal.timeout(60000))).tasks, [['a']]);
});

test('a task runs as the job scripts of version 0.1.1 start it, without --file-wait', async () => {
  const out = scratch();
  await prand(`sweep gm55 --streams 0..0 --battery fips --out ${out}`);
  const [{ id }] = cellsOf(readSweepManifest(out));
  fs.rmSync(`${runPath(out, id)}.json`);
  const folder = new SlurmFolder(out);
  await folder.addClusters('');
  const { status, stderr } = await prand(`task ${out} ${await folder.addBatch({ kind: 'sweep' }, [[id]], 90)} 0`);
  assert.equal(status, 0, stderr);
  assert.equal(loadSweep(out).counts.missing, 0);
});

test('only work that ran out of memory gets more', async () => {
  const site = new StandInSlurm({
    work(units, { memory }) {
      if (units[0] === 'unit-0' && parseInt(memory) < 5000) return 'OUT_OF_MEMORY';
      return units[0] === 'unit-1' && this.count('sbatch') === 1 ? 'NODE_FAIL' : super.work(units);
    },
  });
  await site.run(3, {}, { megabytes: 1024 });
  assert.deepEqual(
    site.tasks.map(({ memory }) => memory),
    ['1280M', '1280M', '1280M', '2560M', '1280M', '5120M'],
  );
});

test('a time limit costs no retry while the work advances', async () => {
  let parts = 0;
  const site = new StandInSlurm({
    work(units) {
      return ++parts < 3 ? 'TIMEOUT' : super.work(units);
    },
  });
  await site.run(1, { retries: 0 }, { savedParts: () => parts });
  const stuck = new StandInSlurm({ work: () => 'TIMEOUT' });
  await assert.rejects(stuck.run(1, { retries: 0 }, { savedParts: () => 0 }), /TIMEOUT; give a longer --time/);
});

test('jobs that SBATCH_CLUSTERS sent elsewhere are followed and cancelled, also without that variable', async (t) => {
  t.after(() => delete process.env.SBATCH_CLUSTERS);
  process.env.SBATCH_CLUSTERS = 'east,west';
  const site = new StandInSlurm({ start() {} });
  const stop = new AbortController();
  const onProgress = (left, running, waiting) => waiting === 2 && stop.abort();
  await assert.rejects(site.run(2, {}, { signal: stop.signal, onProgress }), { name: 'AbortError' });
  delete process.env.SBATCH_CLUSTERS;
  assert.equal(await site.serve(() => cancelSlurmJobs(site.folder)), 2);
  assert.deepEqual([site.count('sbatch'), site.active()], [1, []]);
});

test('a day of waiting asks the controller about once a minute, and less in an outage', () => {
  let polls = 0;
  for (let time = 0; time < 86400; time += pollPause(time, 0)) polls++;
  assert.ok(polls < 1500, `${polls} polls`);
  assert.equal(pollPause(0, 20), 300);
});

test('the window settles under a limit, is seldom refused, and grows when the limit is lifted', () => {
  const window = new SubmitWindow(2000);
  let [refusals, accepted] = [0, 0];
  const hours = (first, last, limit) => {
    for (let time = 3600 * first; time < 3600 * last; time += 60) {
      for (accepted = window.room(0, time); accepted > limit; refusals++) accepted = window.refused(0, accepted, time);
      if (time > 3600 * (first + 0.5)) assert.ok(accepted > Math.min(limit, 2000) / 2, `${accepted} of ${limit}`);
    }
  };
  hours(0, 10, 300);
  assert.ok(refusals < 60, `${refusals} refusals`);
  hours(10, 11, Infinity);
  assert.equal(accepted, 2000);
});

test("Slurm's messages and sizes are understood", () => {
  for (const [said, refusal] of [
    [overPolicy('AssocGrpSubmitJobsLimit').error, 'shared limit'],
    [overPolicy('MaxSubmitJobsPerAccount').error, 'shared limit'],
    [overPolicy('').error, 'own limit'],
    [overPolicy('QOSMaxMemoryPerJob').error, 'memory'],
    [overPolicy('AssocGrpCPUMinutesLimit').error, 'final'],
    ['Batch job submission failed: Resource temporarily unavailable', 'shared limit'],
    ['Batch job submission failed: Invalid account or account/partition combination specified', 'final'],
  ]) {
    assert.equal(refusalOf({ said, unanswered: false }), refusal, said);
  }
  assert.deepEqual(
    ['500', '500M', '2G', '1.50g', '2048K', '0', 'N/A'].map(megabytesIn),
    [500, 500, 2048, 1536, 2, 0, 0],
  );
  assert.ok(ranOutOfMemory('FAILED', 'slurmstepd: error: Detected 1 oom-kill event(s) in StepId=7.batch.'));
  assert.ok(!ranOutOfMemory('CANCELLED', '*** JOB 7 ON node CANCELLED AT 2026-01-01T00:00:00 ***'));
});
