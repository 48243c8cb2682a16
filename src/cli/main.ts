// The entry point: finds the command, runs it, and turns what it throws into a line and an exit status.
import { createRequire } from 'node:module';
import type { Command } from 'commander';
import { errorText, InputError, PrandError } from '../errors.js';
import { packageVersion } from '../install.js';
import { Interrupted } from './interrupt.js';
import { clearStatus, emit, note, say } from './terminal.js';

// Required, not imported: its ES wrapper makes Node parse all of it once more at every start.
const commander = createRequire(import.meta.url)('commander') as typeof import('commander');

/** Each is a module of this folder. Only the one in use is loaded, which keeps start-up short. */
const COMMANDS = ['list', 'info', 'gen', 'crush', 'check', 'sweep', 'report', 'mtgp-create', 'bench', 'doctor', 'setup', 'cancel', 'task'];

async function main(args: string[]): Promise<void> {
  const program = new commander.Command('prand')
    .description('Parallel random streams with exact jump-ahead, and a TestU01 and dieharder harness.')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({
      writeOut: emit,
      writeErr(text) {
        say(text.trimEnd());
      },
      outputError(text) {
        note(`${text.trim().replace(/^error: /, '').replace('\n', ' ')}; see --help`);
      },
    });
  for (const name of COMMANDS.includes(args[0]) ? [args[0]] : COMMANDS) {
    const command = (await import(`./${name}.js`)) as { register: (program: Command) => void };
    command.register(program);
  }
  await program.parseAsync(args, { from: 'user' });
}

function statusOf(error: unknown): number {
  if (error instanceof commander.CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Interrupted) return error.status;
  note(error instanceof PrandError ? error.message : `unexpected error: ${errorText(error)}`);
  if (process.env.PRAND_DEBUG && error instanceof Error) say(error.stack ?? '');
  return error instanceof InputError ? 2 : 3;
}

// Node's own status for a crash is 1, which here would mean that a generator failed.
process.on('uncaughtException', (error) => process.exit(statusOf(error)));

try {
  await main(process.argv.slice(2));
} catch (error) {
  process.exitCode = statusOf(error);
}
clearStatus();
