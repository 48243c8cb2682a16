import type { Command } from 'commander';
import { setupTestU01, TESTU01_LICENCE } from '../../setup/testu01.js';
import { parseChoice } from '../../base/names.js';
import { builtFile } from '../../installation/package.js';
import { wrap } from '../../report/text.js';
import { interruptSignal } from '../interrupt.js';
import { addExamples } from '../help.js';
import { note, print, say } from '../terminal.js';

async function setup(tool: string | undefined, { from }: { from?: string }): Promise<void> {
  if (tool !== undefined) parseChoice(tool, ['testu01'], 'tool');
  const { library, origin } = await setupTestU01({ from, signal: interruptSignal(), onNote: note });
  if (tool === undefined) print(`The native parts are ready: ${builtFile('')}`);
  print(`TestU01 is ready: ${library} (${origin})`);
  if (from === undefined) say(wrap(TESTU01_LICENCE));
}

export function register(program: Command): void {
  const command = program
    .command('setup')
    .description('build the native parts and get TestU01, if they are missing; needs no root')
    .argument('[tool]', 'testu01')
    .option('--from <ARCHIVE_OR_FOLDER>', 'build TestU01 from this source, in place of downloading it')
    .action(setup);
  addExamples(command, 'prand setup', 'prand setup testu01 --from TestU01-2009-master.zip');
}
