import type { Command } from 'commander';
import { cancelSlurmJobs } from '../../executors/slurm.js';
import { plural } from '../../report/text.js';
import { addExamples } from '../help.js';
import { print } from '../terminal.js';

export function register(program: Command): void {
  const command = program
    .command('cancel')
    .description('cancel the Slurm jobs of a folder; finished work is kept')
    .argument('<folder>', 'the --out of the command that submitted them')
    .action(async (folder: string) => {
      print(`Cancelled ${plural(await cancelSlurmJobs(folder), 'task')}.`);
    });
  addExamples(command, 'prand cancel runs/screening');
}
