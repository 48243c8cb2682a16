import type { Command } from 'commander';
import { renderList } from '../../report/generators.js';
import { listGenerators } from '../../streams/info.js';
import { addExamples } from '../help.js';
import { print, printJson } from '../terminal.js';

export function register(program: Command): void {
  const command = program
    .command('list')
    .description('list the generators')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }) => {
      if (json) printJson({ schema: 1, generators: listGenerators() });
      else print(renderList(listGenerators()));
    });
  addExamples(command, 'prand list');
}
