// What a Slurm job script runs.
import type { Command } from 'commander';
import { DEFAULT_FILE_WAIT } from '../../executors/choice.js';
import { SlurmFolder } from '../../executors/slurm/folder.js';
import { runCrushUnits } from '../../harness/run/cluster.js';
import { runSweepUnits } from '../../harness/sweep/sweep.js';
import { parseBounded } from '../../base/integers.js';
import { runIntegralUnits } from '../../montecarlo/vegas/cluster.js';
import { interruptSignal } from '../interrupt.js';
import { addExamples } from '../help.js';
import { note } from '../terminal.js';

async function task(folder: string, name: string, index: string, flags: { fileWait: string }): Promise<void> {
  const signal = interruptSignal();
  const batch = await new SlurmFolder(folder).start(name, parseBounded(flags.fileWait, 'file-wait', 0, 86400), signal);
  if (!batch) {
    note('this job reached the queue too late, and its work has gone to another');
    return;
  }
  const { kind, cwd, tasks } = batch;
  const units = tasks[parseBounded(index, 'index', 0, tasks.length - 1)];
  if (kind === 'crush') await runCrushUnits(folder, units, cwd, { signal });
  if (kind === 'sweep') await runSweepUnits(folder, units, { signal });
  if (kind === 'integrate') await runIntegralUnits(folder, units, signal);
}

export function register(program: Command): void {
  const command = program
    .command('task', { hidden: true })
    .description('run one task of a batch that prand submitted to Slurm')
    .arguments('<folder> <batch> <index>')
    // The job scripts of version 0.1.1 do not give it.
    .option('--file-wait <SECONDS>', "how late the batch's files may appear", String(DEFAULT_FILE_WAIT))
    .action(task);
  addExamples(command, 'prand task runs/screening m4x0k2a1b2 0');
}
