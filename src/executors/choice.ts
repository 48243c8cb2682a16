// Which executor a job asks for.
import { kindOf } from '../base/arguments.js';
import { InputError } from '../base/errors.js';
import type { IntegerLike } from '../base/integers.js';
import { checkKeys, parseChoice } from '../base/names.js';

/** The seconds by which a file may appear late in the shared folder. */
export const DEFAULT_FILE_WAIT = 90;

/**
 * How work is submitted to Slurm. Whatever else `sbatch` takes can be set through its `SBATCH_*` variables.
 *
 * @example
 * await sweep('gm55', { streams: '0..9999', out: 'runs/a', executor: 'slurm', slurm: { time: '1:00:00', maxQueued: 500 } });
 */
export interface SlurmOptions {
  /** As `sbatch --partition` takes it; the cluster's default if not given. */
  readonly partition?: string;
  /** As `sbatch --account` takes it; the user's default if not given. */
  readonly account?: string;
  /** The limit of each task, as `sbatch --time` takes it, such as `'1:30:00'`; the partition's default if not given. */
  readonly time?: string;
  /**
   * For each task, as `sbatch --mem` takes it, such as `'2G'`; what the work needs if not given. Work that is killed
   * for lack of memory gets twice as much at its next try.
   */
  readonly memory?: string;
  /** How often lost work is submitted again, from 0 to 100; 3 if not given. */
  readonly retries?: IntegerLike;
  /** Short pieces of work are packed into tasks of about this many seconds; 120 if not given. */
  readonly pack?: IntegerLike;
  /** The most tasks that wait or run at one time, from 1 up; 2000 if not given. Fewer are queued if Slurm refuses. */
  readonly maxQueued?: IntegerLike;
  /** The seconds that a finished task's results may take to appear in the shared folder; 90 if not given. */
  readonly fileWait?: IntegerLike;
}

/** Where a job's work runs. The results are the same either way. */
export interface ExecutorChoice {
  /** `local` if not given. `slurm` needs a folder that the cluster's nodes share. */
  readonly executor?: 'local' | 'slurm';
  /** Only with `executor: 'slurm'`. */
  readonly slurm?: SlurmOptions;
}

export const EXECUTORS = ['local', 'slurm'] as const;
export const SLURM_KEYS = [
  'partition',
  'account',
  'time',
  'memory',
  'retries',
  'pack',
  'maxQueued',
  'fileWait',
] as const;
export const EXECUTOR_KEYS: readonly string[] = ['executor', 'slurm'];

/** Slurm's options if that is the executor. */
export function slurmChosen(
  { executor, slurm = {} }: ExecutorChoice,
  folder: string | undefined,
): SlurmOptions | undefined {
  checkKeys(slurm, SLURM_KEYS, 'the Slurm options');
  for (const key of ['partition', 'account', 'time', 'memory'] as const) {
    // A JavaScript caller may give minutes or megabytes as a number.
    const value: unknown = slurm[key];
    if (value === undefined || Number.isFinite(value) || (typeof value === 'string' && /^[^\0]+$/.test(value)))
      continue;
    throw new InputError(`--${key} must be text that sbatch takes, not ${kindOf(value)}`);
  }
  if (parseChoice(executor ?? 'local', EXECUTORS, 'executor') === 'slurm') {
    if (folder === undefined)
      throw new InputError('--executor slurm needs --out DIR, in a folder that the nodes share');
    return slurm;
  }
  const stray = SLURM_KEYS.find((key) => slurm[key] !== undefined);
  if (stray) throw new InputError(`--${stray.replace(/[A-Z]/, '-$&').toLowerCase()} is for --executor slurm`);
  return undefined;
}
