// The entry point: finds the command, runs it, and turns what it throws into a line and an exit status.
import { Command, CommanderError } from 'commander';
import { errorText, InputError, PrandError } from '../base/errors.js';
import { packageVersion } from '../installation/package.js';
import { protectStdout } from '../files/stdout.js';
import { refuseClashes } from './options/clashes.js';
import { warnOfSlowJobs } from './fallback.js';
import { Interrupted } from './interrupt.js';
import { clearStatus, emit, note, say } from './terminal.js';

/** Only the one in use is loaded, which keeps start-up short. */
const COMMANDS: Readonly<Record<string, () => Promise<{ register: (program: Command) => void }>>> = {
  list: () => import('./commands/list.js'),
  info: () => import('./commands/info.js'),
  gen: () => import('./commands/gen.js'),
  export: () => import('./commands/export.js'),
  crush: () => import('./commands/crush.js'),
  check: () => import('./commands/check.js'),
  sweep: () => import('./commands/sweep.js'),
  report: () => import('./commands/report.js'),
  inspect: () => import('./commands/inspect.js'),
  sample: () => import('./commands/sample.js'),
  integrate: () => import('./commands/integrate.js'),
  'mt-create': () => import('./commands/mt-create.js'),
  'mtgp-create': () => import('./commands/mtgp-create.js'),
  bench: () => import('./commands/bench.js'),
  doctor: () => import('./commands/doctor.js'),
  setup: () => import('./commands/setup.js'),
  cancel: () => import('./commands/cancel.js'),
  completion: () => import('./commands/completion.js'),
  task: () => import('./commands/task.js'),
};

async function main(args: string[]): Promise<void> {
  warnOfSlowJobs();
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
