import type { Command } from 'commander';
import { renderInfo } from '../report/generators.js';
import { generatorInfo } from '../streams/info.js';
import { addExamples } from './stream-options.js';
import { print, printJson } from './terminal.js';

export function register(program: Command): void {
  const command = program
    .command('info')
    .description("show a generator's period, families, limits and known weaknesses")
    .argument('<generator>', 'see "prand list"')
    .option('--json', 'print JSON')
    .action((generator: string, { json }: { json?: boolean }) => {
      const info = generatorInfo(generator);
      if (json) printJson({ schema: 1, ...info });
      else print(renderInfo(info));
    });
  addExamples(command, 'prand info gm55');
}
