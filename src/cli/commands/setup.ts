import type { Command } from 'commander';
import { setupTestU01, TESTU01_LICENCE } from '../../setup/testu01.js';
import { parseChoice } from '../../base/names.js';
import { wrap } from '../../report/text.js';
import { interruptSignal } from '../interrupt.js';
import { addExamples } from '../help.js';
import { note, print, say } from '../terminal.js';

async function setup(tool: string): Promise<void> {
  parseChoice(tool, ['testu01'], 'tool');
  const { library, origin } = await setupTestU01({ signal: interruptSignal(), onNote: note });
  print(`TestU01 is ready: ${library} (${origin})`);
  say(wrap(TESTU01_LICENCE));
}

export function register(program: Command): void {
  const command = program
    .command('setup')
    .description("get TestU01 into the user's cache, without root")
    .argument('<tool>', 'testu01')
    .action(setup);
  addExamples(command, 'prand setup testu01');
}
