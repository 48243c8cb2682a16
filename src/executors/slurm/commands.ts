// Slurm's own commands. Every value is one argument, and none passes through a shell.
import { spawn } from 'node:child_process';
import { errorCode, errorText, RunError } from '../../base/errors.js';
import { describeExit, lastWords } from '../child.js';

/** A command gives up by itself after MessageTimeout, by default ten seconds. This is for one that hangs. */
const LONGEST_MILLISECONDS = 120_000;

/** The request may or may not have reached the controller. */
const UNANSWERED =
  /timed out|unable to contact|zero bytes were|standby mode|communication \w+ failure|connection (refused|reset)|missing socket|unexpected message|try again|rate limit|protocol authentication|problem talking to the database/i;
/** With the cluster at its MaxJobCount, sbatch says this and would go on trying for two minutes. */
const RETRYING = /sleeping and retrying|temporarily disabled, retrying/;

/** A command that ran and failed. */
export class SlurmFailure extends RunError {
  constructor(
    message: string,
    /** All that it wrote to standard error. */
    readonly said: string,
    /** Whether the controller gave no answer, so that the request may have taken effect all the same. */
    readonly unanswered: boolean,
  ) {
    super(message);
  }
}

/** A cluster's name, a list of names, or the empty text for the cluster of this login node. */
export type Cluster = string;

/** The clusters that the user's environment tells sbatch to choose from. */
export function askedCluster(): Cluster {
  return [process.env.SBATCH_CLUSTERS, process.env.SLURM_CLUSTERS].find(Boolean) ?? '';
}

/** Defaults that would hide our jobs from squeue and scancel, choose a cluster, or keep sbatch from returning. */
const HARMFUL = /^(SQUEUE_.*|SCANCEL_.*|(SBATCH|SLURM)_CLUSTERS|SBATCH_(WAIT|ERROR|REQUEUE))$/;

function slurm(command: string, cluster: Cluster, args: readonly string[], signal?: AbortSignal): Promise<string> {
  signal?.throwIfAborted();
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !HARMFUL.test(name)));
  const words = [...(cluster ? [`--clusters=${cluster}`] : []), ...args];
  // In a process group of its own, it is safe from the terminal's signals, and a site's wrapper can be ended whole.
  const child = spawn(command, words, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = (): void => {
    try {
      if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
  };
  const timer = setTimeout(stop, LONGEST_MILLISECONDS);
  signal?.addEventListener('abort', stop);
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    if (RETRYING.test((stderr += text))) stop();
  });
  return new Promise<string>((done, fail) => {
    child.on('error', (error) => {
      const cause = errorCode(error) === 'ENOENT' ? 'is not installed' : `does not start (${errorText(error)})`;
      fail(new RunError(`Slurm's ${command} ${cause}: run this on a login node of the cluster`));
    });
    child.on('close', (status, ending) => {
      const stopped = RETRYING.test(stderr) ? `said: ${lastWords(stderr)}` : 'gave no answer';
      const how = ending ? stopped : describeExit(status ?? undefined, undefined, stderr);
      if (status === 0) done(stdout);
      else fail(new SlurmFailure(`${command} ${how}`, stderr, ending !== null || UNANSWERED.test(stderr)));
    });
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
  });
}

/** The most tasks that one job array may have, on each of the clusters that sbatch may choose. */
export async function largestArray(signal?: AbortSignal): Promise<number> {
  let largest = Infinity;
  // scontrol takes only one name.
  for (const name of askedCluster().split(',')) {
    const config = await slurm('scontrol', name === 'all' ? '' : name, ['show', 'config'], signal);
    const indices = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? 1001);
    largest = Math.min(largest, indices, Number(/max_array_tasks=(\d+)/.exec(config)?.[1] ?? Infinity));
  }
  if (largest === 0) throw new RunError('this cluster does not allow job arrays (MaxArraySize is 0); use --shard');
  return largest;
}

/** In any other state that squeue(1) lists, or that a later Slurm adds, a task may still write results. */
const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)$/;

/** One task of a job array, or a job that is no array. */
export interface QueuedTask {
  readonly cluster: Cluster;
  readonly jobId: string;
  readonly jobName: string;
  /** NaN for a job that is no array. */
  readonly index: number;
  readonly state: string;
  readonly ended: boolean;
  /** The memory that it asked for, as `sbatch --mem` would take it. */
  readonly memory: string;
  /** Why it waits. */
  readonly reason: string;
}

/** All of the user's tasks on the clusters. Those that have ended stay listed for MinJobAge, by default five minutes. */
export async function queuedTasks(clusters: readonly Cluster[], signal?: AbortSignal): Promise<QueuedTask[]> {
  const flags = ['--me', '--all', '--array', '--noheader', '--states=all', '--format=%F|%K|%T|%m|%j|%r'];
  const tasks: QueuedTask[][] = [];
  for (const cluster of clusters) {
    // With --clusters, a heading may come first.
    const rows = (await slurm('squeue', cluster, flags, signal)).split('\n').filter((line) => /^\s*\d+\|/.test(line));
    tasks.push(
      rows.map((row) => {
        const [jobId, index, state, memory = '', jobName = '', reason = ''] = row.trim().split('|');
        return { cluster, jobId, jobName, index: Number(index), state, ended: ENDED.test(state), memory, reason };
      }),
    );
  }
  // The login node's own cluster may be in the list twice: by its name, and as the default.
  return [...new Map(tasks.flat().map((task) => [`${task.jobId} ${task.index} ${task.jobName}`, task])).values()];
}

export interface Submission {
  readonly jobName: string;
  readonly tasks: number;
  readonly script: string;
  readonly folder: string;
  /** A task's log is this followed by its index. */
  readonly logPrefix: string;
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
}

/** Submits a job array, and gives its id and the cluster that took it. */
export async function submit(
  { jobName, tasks, script, folder, logPrefix, partition, account, time, memory }: Submission,
  signal?: AbortSignal,
): Promise<{ jobId: string; cluster: Cluster }> {
  // In Slurm's file name patterns % is doubled, but a backslash cannot be written. The script logs its own output anyway.
  const output = logPrefix.includes('\\') ? '/dev/null' : `${logPrefix.replaceAll('%', '%%')}%a`;
  const settings = { 'job-name': jobName, array: `0-${tasks - 1}`, chdir: folder, output, partition, account, time };
  const flags = Object.entries({ ...settings, mem: memory }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}=${value}`,
  );
  // prand counts and bounds the retries itself.
  const fixed = ['--parsable', '--no-requeue', '--open-mode=append'];
  const printed = await slurm('sbatch', askedCluster(), [...fixed, ...flags, script], signal);
  // A site's filter may print lines of its own around the answer.
  const answer = [...printed.matchAll(/^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S+))?\s*$/gm)].at(-1);
  if (!answer) throw new SlurmFailure('sbatch printed no job id', '', true);
  return { jobId: answer[1], cluster: answer.at(2) ?? (askedCluster() === 'all' ? '' : askedCluster()) };
}

/** Cancels the whole job arrays that these tasks belong to. */
export async function cancel(tasks: readonly QueuedTask[], signal?: AbortSignal): Promise<void> {
  for (const cluster of new Set(tasks.map((task) => task.cluster))) {
    const jobIds = new Set(tasks.filter((task) => task.cluster === cluster).map(({ jobId }) => jobId));
    await slurm('scancel', cluster, [...jobIds], signal);
  }
}
