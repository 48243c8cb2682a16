import type { Command } from 'commander';
import { InputError } from '../../base/errors.js';
import { loadRunOrViews } from '../../harness/run/saved.js';
import { isSweepFolder, loadSweep } from '../../harness/sweep/gather.js';
import { deliverRun } from '../reports.js';
import { addExamples } from '../help.js';
import { addSweepReportOptions, deliverSweep, type SweepReportFlags } from '../sweep-reports.js';

async function report(paths: string[], flags: SweepReportFlags): Promise<void> {
  if (isSweepFolder(paths[0])) {
    await deliverSweep(loadSweep(...paths), flags);
    return;
  }
  if (flags.keepPassing !== undefined) throw new InputError("--keep-passing is for a sweep's folder");
  await deliverRun(loadRunOrViews(paths), flags);
}

export function register(program: Command): void {
  const command = program
    .command('report')
    .summary('render a saved run or sweep')
    .description('Render a saved run or sweep, and exit as it did. Several folders are merged as shards of one.')
    .argument('<paths...>', 'an --out folder, or the JSON of "prand crush --json"');
  addSweepReportOptions(command).action(report);
  addExamples(command, 'prand report runs/gm55 --html gm55.html', 'prand report shard-1 shard-2 shard-3');
}
