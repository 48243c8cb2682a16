import type { Command } from 'commander';
import { RunError } from '../../base/errors.js';
import { check, DEFAULT_CONFIG, initConfig } from '../../harness/check/check.js';
import { renderCheckJUnit, renderCheckText } from '../../report/check.js';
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
  await checkReportPaths(flags.junit);
  if (init) {
    await initConfig(config);
    note(`wrote ${config}`);
  }
  try {
    const result = await check({ config, update, jobs, ...listeners() });
    if (update && !result.updated) note('the baseline was left as it was');
    await deliver(result, { text: renderCheckText, junit: renderCheckJUnit }, flags);
  } catch (error) {
    if (!init || !(error instanceof RunError)) throw error;
    note(`${error.message}; then record the baseline with "prand check --update"`);
  }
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
