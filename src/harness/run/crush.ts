// `prand crush` as a function: the source, the folder, and where the tests run.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { InputError } from '../../base/errors.js';
import { EXECUTOR_KEYS, type ExecutorChoice, slurmChosen } from '../../executors/choice.js';
import { jobCount } from '../../executors/local.js';
import { shardOf } from '../../executors/shard.js';
import { checkKeys } from '../../base/names.js';
import { BATTERY_KEYS, type BatteryChoice, parseBatteryChoice } from '../batteries/catalog.js';
import type { Manifest } from './folder.js';
import type { BatteryResult } from '../results/result.js';
import { conduct, LISTENER_KEYS, load, type Loaded, manifestOf, type RunOptions } from './run.js';
import { SOURCE_KEYS, type SourceOptions, type Testable, withSource } from '../sources/open.js';
import type { Source } from '../sources/source.js';

export interface BatteryOptions extends BatteryChoice, SourceOptions, RunOptions, ExecutorChoice {
  /** A folder in which each finished test is saved. The same call then goes on where an earlier one stopped. */
  readonly out?: string;
  /** Without `out`: a folder under which Crush, BigCrush and dieharder get one that is named after the run. */
  readonly outUnder?: string;
  /** `'I/N'` runs one of N shares of the tests. `loadRun` merges their folders. */
  readonly shard?: string;
}

const OWN_KEYS = ['jobs', 'retest', 'onTest', 'out', 'outUnder', 'shard'];
const LONG_BATTERIES = ['crush', 'bigcrush', 'dieharder'];

/** The same for the same command, unless the source cannot resume. */
function folderFor(manifest: Manifest, { out, outUnder }: BatteryOptions): string | undefined {
  if (out !== undefined || outUnder === undefined || !LONG_BATTERIES.includes(manifest.battery)) return out;
  const { battery, tests, ntuple, stock, source, fingerprint = `${Date.now()} ${process.pid}` } = manifest;
  const identity = [tests, ntuple, stock, { ...source, address: { ...source.address, allowOverlap: undefined } }];
  const hash = createHash('sha256').update(JSON.stringify([...identity, fingerprint]));
  return join(outUnder, `${source.address?.generator ?? 'input'}-${battery}-${hash.digest('hex').slice(0, 8)}`);
}

async function inFolder(
  loaded: Loaded,
  source: Source,
  folder: string,
  options: BatteryOptions,
): Promise<BatteryResult> {
  const { shard } = options;
  const slurm = slurmChosen(options, folder);
  if ((slurm ?? shard) && !source.seekable) {
    throw new InputError(
      'only a generator or a binary file can be split over machines: save the words to a file first',
    );
  }
  const own = shard === undefined ? undefined : shardOf(loaded.battery.tests, shard, (test) => test.seconds);
  // Loaded here because checking stored files needs a library that is slow to load.
  const { claimRunFolder, saveResult } = await import('./folder.js');
  const release = await claimRunFolder(folder, manifestOf(loaded, source));
  try {
    options.onNote?.(`saving each finished test in ${folder}${source.fingerprint ? '; the same command resumes' : ''}`);
    if (own)
      return {
        ...(await conduct(loaded, source, folder, { ...options, share: new Set(own.map(({ id }) => id)) })),
        shard,
      };
    if (slurm) await (await import('./cluster.js')).runTestsOnSlurm(loaded, source, folder, slurm, options);
    const result = await conduct(loaded, source, folder, options);
    await saveResult(folder, result);
    return result;
  } finally {
    release();
  }
}

/**
 * Does what `prand crush` does. The p-values are those of stock TestU01 run sequentially on the same words.
 * A source that ends early gives a result with `incomplete` set; a worker that dies, a RunError.
 */
export async function runBattery(target: Testable, options: BatteryOptions = {}): Promise<BatteryResult> {
  checkKeys(options, [...BATTERY_KEYS, ...SOURCE_KEYS, ...LISTENER_KEYS, ...EXECUTOR_KEYS, ...OWN_KEYS], 'the options');
  // Refuse what can be refused before a user's command is started.
  jobCount(options.jobs, 1);
  parseBatteryChoice(options);
  const slurm = slurmChosen(options, options.out);
  if (options.shard !== undefined && (options.out === undefined || slurm || options.retest)) {
    throw new InputError('--shard needs an --out folder of its own, and goes with neither --retest nor Slurm');
  }
  return withSource(target, options, async (source) => {
    const loaded = await load(options);
    const folder = folderFor(manifestOf(loaded, source), options);
    return folder === undefined
      ? conduct(loaded, source, undefined, options)
      : inFolder(loaded, source, folder, options);
  });
}
