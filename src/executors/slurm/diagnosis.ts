// What Slurm's messages, states and reason codes mean for prand. The names are those of squeue(1).
import type { QueuedTask, SlurmFailure } from './commands.js';

/**
 * - `shared limit`: too many jobs of the cluster or the account, which other people's jobs will make room in.
 * - `own limit`: too many of the user's own, or a limit that Slurm does not name.
 * - `memory`: perhaps for the memory that was asked for.
 */
export type Refusal = 'shared limit' | 'own limit' | 'memory' | 'unanswered' | 'final';

export function refusalOf({ said, unanswered }: SlurmFailure): Refusal {
  if (/Grp\w*Submit|Submit\w*PerAccount|temporarily|queue full|unable to create job record/i.test(said))
    return 'shared limit';
  if (/MaxSubmit|SubmitJob/i.test(said)) return 'own limit';
  if (unanswered) return 'unanswered';
  if (/memory|\bmem\b|(QOS|Assoc)\w*Mem|node configuration is not available/i.test(said)) return 'memory';
  // The same sentence follows every broken policy. A line before it names the limit, except in old versions.
  if (/violates accounting/i.test(said)) return /\b(QOS|Assoc)[A-Z]\w+/.test(said) ? 'final' : 'own limit';
  return /submit limit|too many jobs/i.test(said) ? 'own limit' : 'final';
}

/** Control groups give a state of its own. Sites that sample memory use only cancel the task, and say why in its log. */
export function ranOutOfMemory(state: string | undefined, log: string): boolean {
  return state === 'OUT_OF_MEMORY' || /oom[-_ ]kill|exceeded \w* ?memory limit|out of memory|bad_alloc/i.test(log);
}

/** The MiB in a size as `sbatch --mem` takes it or squeue prints it; 0 for anything else. */
export function megabytesIn(size: string): number {
  const [, number = '0', unit = ''] = /^([\d.]+)([KMGT]?)B?$/i.exec(size.trim()) ?? [];
  return Math.ceil(Number(number) * 1024 ** ('KMGT'.indexOf(unit.toUpperCase() || 'M') - 1));
}

/** Reasons for which jobs wait their turn on any busy cluster. */
const ORDINARY = /^(None|Priority|Resources|WaitingForScheduling|Prolog|Cleaning|JobArrayTaskLimit|)$|MaxJobs|JobLimit/;

export function isOrdinary(reason: string): boolean {
  return ORDINARY.test(reason);
}

const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/TimeLimit|Wall/, 'a shorter --time or another --partition'],
  [/MaxMem/, 'less --memory or another --partition'],
  [/InvalidAccount|InvalidQOS|NotAllowed/, 'another --account or --partition'],
  [/^Partition|BadConstraints/, 'another --partition'],
];

/** A sentence on why the task's job waits, with the cure if waiting may not help. `cancel` is the command for that. */
export function describeWait({ jobId, reason }: QueuedTask, cancel: string): string {
  const waits = `Slurm job ${jobId} is pending (${reason})`;
  if (reason === 'JobHeldAdmin') return `${waits}, until an administrator releases it`;
  if (/held/i.test(reason)) return `${waits}, until "scontrol release ${jobId}"`;
  const remedy = REMEDIES.find(([form]) => form.test(reason))?.[1];
  return remedy ? `${waits}, and may never start; if so, run "${cancel}" and try ${remedy}` : waits;
}
