// What a Slurm job script runs.
import type { Command } from 'commander';
import { readBatch } from '../../executors/slurm.js';
import { runCrushUnits } from '../../harness/run/cluster.js';
import { runSweepUnits } from '../../harness/sweep/sweep.js';
import { parseBounded } from '../../base/integers.js';
import { runIntegralUnits } from '../../montecarlo/vegas/cluster.js';
import { interruptSignal } from '../interrupt.js';
import { addExamples } from '../help.js';

async function task(folder: string, name: string, index: string): Promise<void> {
  const { kind, cwd, tasks } = readBatch(folder, name);
  const units = tasks[parseBounded(index, 'index', 0, tasks.length - 1)];
  const signal = interruptSignal();
  if (kind === 'crush') await runCrushUnits(folder, units, cwd, { signal });
  if (kind === 'sweep') await runSweepUnits(folder, units, { signal });
  if (kind === 'integrate') await runIntegralUnits(folder, units, signal);
}

export function register(program: Command): void {
  const command = program
    .command('task', { hidden: true })
    .description('run one task of a batch that prand submitted to Slurm')
    .arguments('<folder> <batch> <index>')
    .action(task);
  addExamples(command, 'prand task runs/screening m4x0k2a1b2 0');
}
