// The entry point: finds the command, runs it, and turns what it throws into a line and an exit status.
import { Command, CommanderError } from 'commander';
import { errorText, InputError, PrandError } from '../errors.js';
import { packageVersion } from '../install.js';
import { protectStdout } from '../files/stdout.js';
import { refuseClashes } from './clashes.js';
import { Interrupted } from './interrupt.js';
import { clearStatus, emit, note, say } from './terminal.js';

/** Only the one in use is loaded, which keeps start-up short. */
const COMMANDS: Readonly<Record<string, () => Promise<{ register: (program: Command) => void }>>> = {
  list: () => import('./list.js'),
  info: () => import('./info.js'),
  gen: () => import('./gen.js'),
  crush: () => import('./crush.js'),
  check: () => import('./check.js'),
  sweep: () => import('./sweep.js'),
  report: () => import('./report.js'),
  inspect: () => import('./inspect.js'),
  sample: () => import('./sample.js'),
  integrate: () => import('./integrate.js'),
  'mtgp-create': () => import('./mtgp-create.js'),
  bench: () => import('./bench.js'),
  doctor: () => import('./doctor.js'),
  setup: () => import('./setup.js'),
  cancel: () => import('./cancel.js'),
  completion: () => import('./completion.js'),
  task: () => import('./task.js'),
};

async function main(args: string[]): Promise<void> {
  const program = new Command('prand')
    .description('Parallel random streams with exact jump-ahead, and a TestU01 and dieharder harness.')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({
      writeOut: emit,
      writeErr(text) {
        say(text.trimEnd());
      },
      outputError(text) {
        note(
          `${text
            .trim()
            .replace(/^error: /, '')
            .replace('\n', ' ')}; see --help`,
        );
      },
    });
  program.hook('preAction', async (_, command) => {
    refuseClashes(command);
    if (String(command.opts().backend).toLowerCase() !== 'gpu') return;
    protectStdout();
    const remark = await (await import('../backends/gpu/backend.js')).startGpu();
    if (remark) note(remark);
  });
  for (const load of Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS)) {
    (await load()).register(program);
  }
  await program.parseAsync(args, { from: 'user' });
}

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Interrupted) return error.status;
  note(error instanceof PrandError ? error.message : `unexpected error: ${errorText(error)}`);
  if (process.env.PRAND_DEBUG && error instanceof Error) say(error.stack ?? '');
  return error instanceof InputError ? 2 : 3;
}

// Node's own status for a crash is 1, which here would mean that a generator failed.
process.on('uncaughtException', (error) => process.exit(statusOf(error)));

void main(process.argv.slice(2))
  .catch((error: unknown) => (process.exitCode = statusOf(error)))
  .finally(clearStatus);
