// The flags that send work to a cluster.
import type { Command, Option } from 'commander';
import { DEFAULT_FILE_WAIT, type ExecutorChoice, SLURM_KEYS, type SlurmOptions } from '../../executors/choice.js';

export interface ExecutorFlags extends SlurmOptions, Pick<ExecutorChoice, 'executor'> {}

export function addExecutorOptions(command: Command): Command {
  return command
    .optionsGroup('On a cluster:')
    .option('--executor <name>', 'local (default) or slurm, which needs --out in a shared folder')
    .option('--partition <P>', 'passed to sbatch')
    .option('--account <A>', 'passed to sbatch')
    .option('--time <T>', 'the limit of each task, passed to sbatch')
    .option('--memory <M>', 'for each task, passed to sbatch as --mem (default: what the work needs)')
    .option('--retries <N>', 'how often lost work is submitted again (default 3)')
    .option('--pack <SECONDS>', 'pack short work into tasks of about this length (default 120)')
    .option('--max-queued <N>', 'the most tasks that wait or run at one time (default 2000)')
    .option('--file-wait <SECONDS>', `how late a finished task's results may appear (default ${DEFAULT_FILE_WAIT})`);
}

export function shardOption(command: Command): Option {
  return command.createOption('--shard <I/N>', 'for other schedulers: run one of N shares; "prand report" merges them');
}

export function executorChoice(flags: ExecutorFlags): ExecutorChoice {
  return { executor: flags.executor, slurm: Object.fromEntries(SLURM_KEYS.map((key) => [key, flags[key]])) };
}
