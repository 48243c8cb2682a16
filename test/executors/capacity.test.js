// The limits of control groups and of macOS, from files and output in the forms that those systems give.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cpuQuota, memoryQuota, reclaimableMemory } from '../../dist/executors/capacity.js';
import { jobCount } from '../../dist/executors/local.js';

const system = (groups, files) => (path) =>
  path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? '');

test("the tightest limit counts, also if it is an ancestor's", () => {
  const job = system('0::/slurm/job_7/step_batch\n', {
    'slurm/cpu.max': 'max 100000\n',
    'slurm/job_7/cpu.max': '250000 100000\n',
    'slurm/job_7/step_batch/cpu.max': '400000 100000\n',
    'slurm/job_7/memory.max': '5000\n',
    'slurm/job_7/memory.stat': 'anon 1000\nfile 3500\ninactive_anon 7\n',
    'slurm/job_7/step_batch/memory.max': 'max\n',
  });
  assert.deepEqual([cpuQuota(job), memoryQuota(job)], [2.5, 4000]);
});

test("version 1, in a container that sees the host's path", () => {
  const container = system('5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n3:memory:/docker/abc\n', {
    'cpu/cpu.cfs_quota_us': '50000\n',
    'cpu/cpu.cfs_period_us': '100000\n',
    'memory/memory.limit_in_bytes': '9000\n',
    'memory/memory.stat': 'rss 5\ntotal_rss 2000\n',
  });
  assert.deepEqual([cpuQuota(container), memoryQuota(container)], [0.5, 7000]);
});

test('no limit is no limit', () => {
  const free = system('1:cpu:/\n', { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' });
  assert.deepEqual([cpuQuota(free), memoryQuota(free), cpuQuota(system('', {}))], [Infinity, Infinity, Infinity]);
});

test("macOS's inactive pages count as free", () => {
  const printed = `Mach Virtual Memory Statistics: (page size of 16384 bytes)
Pages free:                                4000.
Pages active:                            300000.
Pages inactive:                          290000.
Pages speculative:                         6000.
Pages wired down:                        100000.`;
  assert.deepEqual([reclaimableMemory(printed), reclaimableMemory('')], [16384 * 300000, undefined]);
});

test("the default jobs keep to a Slurm job's cores and to the memory", (t) => {
  assert.deepEqual([jobCount(undefined, 2 ** 32), jobCount(5, 2 ** 32)], [1, 5]);
  t.after(() => delete process.env.SLURM_CPUS_ON_NODE);
  process.env.SLURM_CPUS_ON_NODE = '1';
  assert.equal(jobCount(undefined, 1), 1);
});
