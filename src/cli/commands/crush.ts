import type { Command } from 'commander';
import type { BatteryChoice } from '../../harness/batteries/catalog.js';
import { runBattery } from '../../harness/run/crush.js';
import { isAllViews } from '../../harness/run/views.js';
import { addBatteryOptions, batteryChoice } from '../options/battery.js';
import { listeners, logTest } from '../progress.js';
import { addReportOptions, checkReportsBeside, deliverRun, type ReportFlags } from '../reports.js';
import { addExecutorOptions, executorChoice, type ExecutorFlags, shardOption } from '../options/executor.js';
import { addSourceOptions, chosenSource, type SourceFlags } from '../options/source.js';
import { followSieve } from '../sieve.js';
import { addExamples } from '../help.js';

interface CrushFlags extends SourceFlags, BatteryChoice, ReportFlags, ExecutorFlags {
  jobs?: string;
  retest?: boolean;
  out?: string;
  shard?: string;
}

async function crush(generator: string | undefined, flags: CrushFlags): Promise<void> {
  const [target, sourceOptions] = chosenSource(generator, flags);
  const { jobs, retest, out, shard } = flags;
  await checkReportsBeside(out, flags.junit, flags.html);
  const allViews = isAllViews(flags.view);
  const { onLook, deliverSoFar } = followSieve(flags, allViews);
  const options = {
    ...sourceOptions,
    ...batteryChoice(flags),
    ...{ jobs, retest, out, shard, outUnder: 'prand-runs', onTest: logTest, onLook },
    ...executorChoice(flags),
    ...listeners(),
  };
  const running = allViews ? runBattery(target, { ...options, view: 'all' }) : runBattery(target, options);
  await deliverRun(await running.catch(deliverSoFar), flags);
}

export function register(program: Command): void {
  const command = program
    .command('crush')
    .summary('run a battery of statistical tests')
    .description('Run a battery of statistical tests. Exits 1 if a test fails, and 3 if the run could not finish.');
  addBatteryOptions(command)
    .option('--retest', 'run suspect tests again on fresh words')
    .option('--out <DIR>', 'save each finished test, to resume (long batteries: under prand-runs/)');
  addExecutorOptions(addReportOptions(addSourceOptions(command)))
    .addOption(shardOption(command))
    .action(crush);
  addExamples(
    command,
    'prand crush gm55',
    'prand crush --file capture.bin --battery sieve',
    'prand crush gm55 --battery bigcrush --html report.html',
    'prand crush --code mygen.c --battery bigcrush --view all',
    './my-generator | prand crush --stdin --width 64 --view low',
  );
}
