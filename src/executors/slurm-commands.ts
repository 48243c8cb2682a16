// Slurm's own commands. Every value is one argument, and none passes through a shell.
import { RunError } from '../base/errors.js';
import type { SlurmOptions } from './choice.js';
import { runChild } from './child.js';

async function slurm(command: string, args: readonly string[]): Promise<string> {
  // A user's defaults for squeue and scancel would hide our jobs from them.
  const filters = Object.keys(process.env).filter((name) => /^(SQUEUE|SCANCEL)_/.test(name));
  const child = await runChild(command, args, { env: Object.fromEntries(filters.map((name) => [name, undefined])) });
  if (child.missing) throw new RunError(`Slurm's ${command} is not installed: run this on a login node of the cluster`);
  if (!child.succeeded) throw new RunError(`${command} ${child.summary}`);
  return child.stdout;
}

/** The most tasks that one job array may have. */
export async function largestArray(): Promise<number> {
  const config = await slurm('scontrol', ['show', 'config']);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].map((form) =>
    Number(form.exec(config)?.[1] ?? 1001),
  );
  const largest = config.includes('max_array_tasks') ? Math.min(...limits) : limits[0];
  if (largest === 0) throw new RunError('this cluster does not allow job arrays (MaxArraySize is 0); use --shard');
  return largest;
}

export interface QueuedTask {
  readonly jobId: string;
  readonly jobName: string;
  readonly index: number;
  readonly running: boolean;
}

/** The user's tasks that have not ended, of the jobs whose names start with `prefix`. */
export async function queuedTasks(prefix: string): Promise<QueuedTask[]> {
  const listing = await slurm('squeue', ['--me', '--all', '--array', '--noheader', '--format=%F %K %T %j']);
  return listing.split('\n').flatMap((line) => {
    const [jobId, index, state, jobName = ''] = line.trim().split(' ');
    return jobName.startsWith(prefix) ? { jobId, jobName, index: Number(index), running: state === 'RUNNING' } : [];
  });
}

export interface Submission {
  readonly jobName: string;
  readonly tasks: number;
  readonly script: string;
  readonly folder: string;
  /** A task's log is this followed by its index. */
  readonly logPrefix: string;
}

/** Submits a job array, and gives its id. */
export async function submit(
  { jobName, tasks, script, folder, logPrefix }: Submission,
  options: SlurmOptions,
): Promise<string> {
  const { partition, account, time, memory: mem } = options;
  const passed = Object.entries({ partition, account, time, mem }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}=${value}`,
  );
  // Slurm reads % and \ in the path as a pattern. The script sends its own output to the same file either way.
  const output = /[%\\]/.test(logPrefix) ? '/dev/null' : `${logPrefix}%a`;
  const fixed = [`--job-name=${jobName}`, `--array=0-${tasks - 1}`, `--chdir=${folder}`, `--output=${output}`];
  // prand counts and bounds the retries itself.
  const printed = await slurm('sbatch', [
    '--parsable',
    '--no-requeue',
    '--open-mode=append',
    ...fixed,
    ...passed,
    script,
  ]);
  return printed.trim().split(';')[0];
}

export async function cancel(jobIds: readonly string[]): Promise<void> {
  if (jobIds.length > 0) await slurm('scancel', jobIds);
}
