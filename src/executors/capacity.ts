// How many cores and how much memory this process may really use. Containers, systemd and Slurm limit both through
// Linux's control groups, of which Node sees at most the innermost memory limit.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { availableParallelism, freemem, totalmem } from 'node:os';

/** Gives a file's text, or nothing if there is no such file. */
export type Reader = (path: string) => string;

function readSystemFile(path: string): string {
  try {
    return fs.readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** The folders of this process's control groups and their ancestors, in both versions of the hierarchy. */
function groupFolders(controller: 'cpu' | 'memory', read: Reader): string[] {
  return [...read('/proc/self/cgroup').matchAll(/^\d+:([^:]*):(.*)$/gm)].flatMap(([, controllers, path]) => {
    if (controllers !== '' && !controllers.split(',').includes(controller)) return [];
    const top = controllers === '' ? '/sys/fs/cgroup' : `/sys/fs/cgroup/${controller}`;
    // In a container the path may be the host's, while the top folder is the container's own group.
    const parts = path.split('/').filter(Boolean);
    return [top, ...parts.map((_, i) => [top, ...parts.slice(0, i + 1)].join('/'))];
  });
}

/** No limit is written as `max` or -1. */
const limit = (value: number): number => (value > 0 ? value : Infinity);

/** The tightest CPU quota, in cores, which may be a fraction; Infinity if there is none. */
export function cpuQuota(read: Reader = readSystemFile): number {
  const quotas = groupFolders('cpu', read).map((folder) => {
    const text =
      read(`${folder}/cpu.max`) || `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
    const [quota, period] = text.trim().split(/\s+/).map(Number);
    return limit(quota / period);
  });
  return Math.min(...quotas);
}

/** The bytes left under the tightest memory limit; Infinity if there is none. Cached files give way, and count as free. */
export function memoryQuota(read: Reader = readSystemFile): number {
  const left = groupFolders('memory', read).map((folder) => {
    const most = limit(Number(read(`${folder}/memory.max`) || read(`${folder}/memory.limit_in_bytes`)));
    const used = /^(?:anon|total_rss) (\d+)$/m.exec(read(`${folder}/memory.stat`));
    return Math.max(0, most - Number(used?.[1] ?? 0));
  });
  return Math.min(...left);
}

/** The bytes that macOS can hand out without swapping, from the output of its `vm_stat`. */
export function reclaimableMemory(vmStat: string): number | undefined {
  const pageSize = Number(/page size of (\d+) bytes/.exec(vmStat)?.[1]);
  const counts = [...vmStat.matchAll(/^Pages (?:free|inactive|speculative): *(\d+)/gm)];
  return pageSize * counts.reduce((sum, [, pages]) => sum + Number(pages), 0) || undefined;
}

/** On macOS `freemem` counts only unused pages, of which the system keeps very few. */
function macMemory(): number {
  try {
    return reclaimableMemory(execFileSync('/usr/bin/vm_stat', { encoding: 'utf8' })) ?? totalmem() / 2;
  } catch {
    return totalmem() / 2;
  }
}

/** The cores that this process can keep busy: at least 1. */
export function usableCores(): number {
  // A site that does not bind tasks to cores still expects a job to keep to those that it was given.
  const allocated = limit(Number(process.env.SLURM_CPUS_ON_NODE));
  return Math.min(availableParallelism(), Math.ceil(cpuQuota()), allocated);
}

/** The bytes of memory that new processes can take. */
export function usableMemory(): number {
  return process.platform === 'darwin' ? macMemory() : Math.min(freemem(), memoryQuota());
}
