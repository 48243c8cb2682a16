import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { errorText } from '../../base/errors.js';
import { saveFile } from '../../files/sink.js';
import { check, DEFAULT_CONFIG, initConfig } from '../../harness/check/check.js';
import { filesOfConfig } from '../../harness/check/config.js';
import { renderCheckJUnit, renderCheckText, renderUnfinishedJUnit } from '../../report/check.js';
import { refuseReplacing } from '../options/clashes.js';
import { listeners } from '../progress.js';
import { addReportOptions, checkReportPaths, deliver, type ReportFlags } from '../reports.js';
import { addExamples } from '../help.js';
import { note } from '../terminal.js';

interface CheckFlags extends ReportFlags {
  config?: string;
  update?: boolean;
  init?: boolean;
  jobs?: string;
}

async function run(flags: CheckFlags): Promise<void> {
  const { config = DEFAULT_CONFIG, init = false, update = init, jobs } = flags;
  // A config that comes through a pipe can be read only once.
  const files = (): string[] =>
    statSync(config, { throwIfNoEntry: false })?.isFile() ? filesOfConfig(config) : [config];
  await checkReportPaths(flags.junit);
  if (init) {
    await initConfig(config);
    note(`wrote ${config}`);
  }
  if (flags.junit !== undefined) refuseReplacing([flags.junit], files());
  const unfinished = async (message: string): Promise<void> => {
    // A pipe or a device would get two reports.
    const { junit } = flags;
    if (junit !== undefined && junit !== '-' && statSync(junit, { throwIfNoEntry: false })?.isFile() !== false)
      await saveFile(junit, renderUnfinishedJUnit(message));
  };
  await unfinished('prand check did not finish');
  const result = await check({ config, update, jobs, ...listeners() }).catch(async (error: unknown) => {
    await unfinished(errorText(error));
    throw error;
  });
  await deliver(result, { text: renderCheckText, junit: renderCheckJUnit }, flags);
  const errors = result.cases.filter(({ verdict }) => verdict === 'error');
  for (const problem of new Set(errors.map(({ problems }) => problems[0]))) note(problem);
  if (update && !result.updated)
    note(init ? 'record the baseline with "prand check --update"' : 'the baseline was left as it was');
  if (result.verdict !== 'error') return;
  if (errors.some(({ badInput }) => badInput)) process.exitCode = 2;
  else if (init) process.exitCode = 0;
}

export function register(program: Command): void {
  const command = program
    .command('check')
    .summary('compare with a committed baseline, for CI')
    .description('Run the cases of a config. Exits 1 if their words changed or a new test fails.')
    .option('--config <FILE>', `the config (default ${DEFAULT_CONFIG})`)
    .option('--update', 'record the baseline, to commit')
    .option('--init', 'write a config to start from, and its baseline')
    .option('--jobs <N>', 'tests at once (default: what cores and memory allow)');
  addReportOptions(command, false).action(run);
  addExamples(command, 'prand check --init', 'prand check --junit prand.xml');
}
