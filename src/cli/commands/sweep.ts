import type { Command } from 'commander';
import type { BatteryChoice } from '../../harness/batteries/catalog.js';
import { labelOf } from '../../harness/sweep/folder.js';
import { estimateSweep } from '../../harness/sweep/plan.js';
import type { Sweepable, SweepOptions } from '../../harness/sweep/request.js';
import { sweep } from '../../harness/sweep/sweep.js';
import { renderEstimate } from '../../report/sweep.js';
import { addBatteryOptions, batteryChoice } from '../options/battery.js';
import { listeners, logFinished } from '../progress.js';
import { checkReportsBeside } from '../reports.js';
import { addExecutorOptions, executorChoice, type ExecutorFlags, shardOption } from '../options/executor.js';
import { addSourceOptions, formatOptions, outsideTarget, type SourceFlags } from '../options/source.js';
import { STREAM_FLAGS } from '../options/stream.js';
import { addExamples } from '../help.js';
import { addSweepReportOptions, deliverSweep, type SweepReportFlags } from '../sweep-reports.js';
import { print, printJson } from '../terminal.js';

interface SweepFlags
  extends
    SourceFlags,
    BatteryChoice,
    ExecutorFlags,
    SweepReportFlags,
    Pick<SweepOptions, 'streams' | 'seeds' | 'out' | 'jobs' | 'shard'> {
  dryRun?: boolean;
}

async function run(generator: string | undefined, flags: SweepFlags): Promise<void> {
  const target = (outsideTarget(generator, flags) ?? generator) as Sweepable;
  const { streams, seeds, out, jobs, shard } = flags;
  const options: SweepOptions = {
    ...Object.fromEntries(STREAM_FLAGS.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]]))),
    ...{ ...batteryChoice(flags), ...executorChoice(flags), ...listeners() },
    ...{ ...formatOptions(flags), streams, seeds, out, outUnder: 'prand-runs', jobs, shard },
    onRun(finished, progress) {
      logFinished(labelOf(finished, finished.source.address), finished.verdict, progress);
    },
  };
  if (flags.dryRun) {
    const estimate = await estimateSweep(target, options);
    if (flags.json) printJson({ schema: 1, ...estimate });
    else print(renderEstimate(estimate));
    return;
  }
  await checkReportsBeside(out, flags.junit, flags.html, flags.keepPassing);
  await deliverSweep(await sweep(target, options), flags);
}

export function register(program: Command): void {
  const command = program
    .command('sweep')
    .description('run one battery over many streams, seeds or parameter sets')
    .option('--streams <A..B>', 'the streams to test')
    .option('--seeds <A..B>', 'the seeds to test, each with every stream')
    .option('--out <DIR>', 'the folder for the results (default: under prand-runs/); the same command resumes')
    .option('--dry-run', 'only estimate the CPU time and memory');
  addSweepReportOptions(addSourceOptions(addBatteryOptions(command), false));
  addExecutorOptions(command).addOption(shardOption(command)).action(run);
  addExamples(
    command,
    'prand sweep gm55 --streams 0..99 --out runs/gm55 --html gm55.html',
    'prand sweep --code mygen.c --seeds 1..100',
    'prand sweep mtgp32-3217 --streams 0..31 --battery bigcrush --tests 35,100 --dry-run',
  );
}
