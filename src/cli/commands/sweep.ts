import type { Command } from 'commander';
import type { BatteryChoice } from '../../harness/batteries/catalog.js';
import { describeCell } from '../../harness/sweep/gather.js';
import { estimateSweep, type SweepOptions } from '../../harness/sweep/plan.js';
import { sweep } from '../../harness/sweep/sweep.js';
import { renderEstimate } from '../../report/sweep.js';
import { addBatteryOptions, batteryChoice } from '../options/battery.js';
import { listeners, logFinished } from '../progress.js';
import { checkReportPaths } from '../reports.js';
import { addExecutorOptions, executorChoice, type ExecutorFlags, shardOption } from '../options/executor.js';
import { addStreamOptions, STREAM_FLAGS, type StreamFlags } from '../options/stream.js';
import { addExamples } from '../help.js';
import { addSweepReportOptions, deliverSweep, type SweepReportFlags } from '../sweep-reports.js';
import { print, printJson } from '../terminal.js';

interface SweepFlags
  extends
    StreamFlags,
    BatteryChoice,
    ExecutorFlags,
    SweepReportFlags,
    Pick<SweepOptions, 'streams' | 'seeds' | 'reverseBits' | 'out' | 'jobs' | 'shard'> {
  dryRun?: boolean;
}

async function run(generator: string, flags: SweepFlags): Promise<void> {
  const { streams, seeds, reverseBits, out, jobs, shard } = flags;
  const options: SweepOptions = {
    ...Object.fromEntries(STREAM_FLAGS.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]]))),
    ...{ ...batteryChoice(flags), ...executorChoice(flags), ...listeners() },
    ...{ streams, seeds, reverseBits, out, jobs, shard },
    onRun(finished, progress) {
      logFinished(describeCell(finished), finished.verdict, progress);
    },
  };
  if (flags.dryRun) {
    const estimate = await estimateSweep(generator, options);
    if (flags.json) printJson({ schema: 1, ...estimate });
    else print(renderEstimate(estimate));
    return;
  }
  await checkReportPaths(flags.junit, flags.html, flags.keepPassing);
  await deliverSweep(await sweep(generator, options), flags);
}

export function register(program: Command): void {
  const command = program
    .command('sweep')
    .description('run one battery over many streams, seeds or parameter sets')
    .argument('<generator>', 'see "prand list"')
    .option('--streams <A..B>', 'the streams to test')
    .option('--seeds <A..B>', 'the seeds to test, each with every stream')
    .option('--reverse-bits', 'reverse each word, to bring its low bits under the tests')
    .option('--out <DIR>', 'the folder for the results; the same command resumes')
    .option('--dry-run', 'only estimate the CPU time and memory');
  addSweepReportOptions(addStreamOptions(addBatteryOptions(command)));
  addExecutorOptions(command).addOption(shardOption(command)).action(run);
  addExamples(
    command,
    'prand sweep gm55 --streams 0..99 --out runs/gm55 --html gm55.html',
    'prand sweep mtgp32-3217 --streams 0..31 --battery bigcrush --tests 35,100 --dry-run',
  );
}
