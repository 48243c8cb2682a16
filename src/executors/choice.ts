// Which executor a job asks for.
import { InputError } from '../base/errors.js';
import type { IntegerLike } from '../base/integers.js';
import { checkKeys, parseChoice } from '../base/names.js';

export interface SlurmOptions {
  readonly partition?: string;
  readonly account?: string;
  /** For each task, as `sbatch --time` takes it. */
  readonly time?: string;
  /** For each task, as `sbatch --mem` takes it. */
  readonly memory?: string;
  /** How often lost work is submitted again; 3 if not given. */
  readonly retries?: IntegerLike;
  /** Short pieces of work are packed into tasks of about this many seconds; 120 if not given. */
  readonly pack?: IntegerLike;
}

export interface ExecutorChoice {
  /** `local` if not given. `slurm` needs a folder that the cluster's nodes share. */
  readonly executor?: 'local' | 'slurm';
  readonly slurm?: SlurmOptions;
}

export const EXECUTORS = ['local', 'slurm'] as const;
export const SLURM_KEYS = ['partition', 'account', 'time', 'memory', 'retries', 'pack'] as const;
export const EXECUTOR_KEYS: readonly string[] = ['executor', 'slurm'];

/** Slurm's options if that is the executor. */
export function slurmChosen(
  { executor, slurm = {} }: ExecutorChoice,
  folder: string | undefined,
): SlurmOptions | undefined {
  checkKeys(slurm, SLURM_KEYS, 'the Slurm options');
  if (parseChoice(executor ?? 'local', EXECUTORS, 'executor') === 'slurm') {
    if (folder === undefined)
      throw new InputError('--executor slurm needs --out DIR, in a folder that the nodes share');
    return slurm;
  }
  const stray = SLURM_KEYS.find((key) => slurm[key] !== undefined);
  if (stray) throw new InputError(`--${stray} is for --executor slurm`);
  return undefined;
}
