// The door of a sweep: a caller's options become one checked request.
import { InputError } from '../../base/errors.js';
import { type IntegerLike, parseRange } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { EXECUTOR_KEYS, type ExecutorChoice, slurmChosen, type SlurmOptions } from '../../executors/choice.js';
import { parseJobs } from '../../executors/local.js';
import { parseShard, type Shard } from '../../executors/shard.js';
import { STREAM_OPTIONS, type StreamOptions } from '../../library/open.js';
import { BATTERY_KEYS, type BatteryChoice, parseBatteryChoice } from '../batteries/catalog.js';
import type { BatterySetting } from '../results/result.js';
import type { Progress } from '../run/progress.js';
import { alignmentFor, LISTENER_KEYS, type Listeners } from '../run/request.js';
import { FORMAT_KEYS, type FormatOptions } from '../sources/forms/options.js';
import {
  type CodeTarget,
  type CommandTarget,
  type ModuleTarget,
  parseSource,
  type SourceRequest,
} from '../sources/request.js';
import { checkSeed } from '../sources/seeds.js';
import type { SweepRun } from './gather.js';

/** The name of one of prand's generators, or the user's own, which must take a seed. */
export type Sweepable = string | CodeTarget | ModuleTarget | CommandTarget;

/** The options of `sweep`, which are the flags of `prand sweep`. */
export interface SweepOptions
  extends
    BatteryChoice,
    ExecutorChoice,
    Listeners,
    FormatOptions,
    Pick<StreamOptions, (typeof STREAM_OPTIONS)[number]> {
  /** `'A..B'`, both included, of one of prand's generators. Give this, `seeds`, or both, for at most 1e6 runs. */
  readonly streams?: IntegerLike;
  /** `'A..B'`, both included. Each is run with every stream. */
  readonly seeds?: IntegerLike;
  /** The folder for the results. The same call goes on where an earlier one stopped. */
  readonly out?: string;
  /** Without `out`: a folder under which the sweep gets one that is named after it. */
  readonly outUnder?: string;
  /** Tests at once, from 1 to 1024; by default as many as the cores and the memory allow. */
  readonly jobs?: IntegerLike;
  /** `'I/N'` runs one of N shares of the runs. `loadSweep` merges their folders. */
  readonly shard?: string;
  /** Receives each run as it finishes. */
  readonly onRun?: (run: SweepRun, progress: Progress) => void;
}

export interface Range {
  readonly first: bigint;
  readonly last: bigint;
}

export type Subject =
  | { readonly kind: 'generator'; readonly name: string; readonly choice: StreamOptions; readonly reverseBits?: true }
  /** The request is that of the first seed. */
  | { readonly kind: 'outside'; readonly source: SourceRequest };

export interface SweepRequest {
  readonly subject: Subject;
  readonly streams?: Range;
  readonly seeds?: Range;
  readonly setting: BatterySetting;
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly folder?: string;
  readonly under?: string;
  readonly slurm?: SlurmOptions;
}

const OWN_KEYS = ['streams', 'seeds', 'out', 'outUnder', 'jobs', 'shard', 'onRun'];
const MOST_RUNS = 1e6;

export function countOf(range: Range | undefined): bigint {
  return range ? range.last - range.first + 1n : 1n;
}

function parseSubject(target: Sweepable, options: SweepOptions, setting: BatterySetting, seeds?: Range): Subject {
  if (typeof target === 'string') {
    const stray = FORMAT_KEYS.find((key) => key !== 'reverseBits' && options[key] !== undefined);
    if (stray) throw new InputError(`${stray} is for outside sources, not prand's generators`);
    const choice = Object.fromEntries(STREAM_OPTIONS.map((key) => [key, options[key]]));
    return { kind: 'generator', name: target, choice, reverseBits: options.reverseBits ? true : undefined };
  }
  const stray = [...STREAM_OPTIONS, 'streams' as const].find((key) => key !== 'skip' && options[key] !== undefined);
  if (stray || !seeds)
    throw new InputError(
      `your own generator is swept by --seeds A..B${stray ? `, and takes no --${stray} there` : ''}`,
    );
  checkSeed(seeds.last);
  return { kind: 'outside', source: parseSource(target, { ...options, seed: seeds.first }, alignmentFor(setting)) };
}

/** `dryRun` is for an estimate, which needs no folder. */
export function parseSweep(target: Sweepable, options: SweepOptions, dryRun = false): SweepRequest {
  const keys = [...STREAM_OPTIONS, ...FORMAT_KEYS, ...BATTERY_KEYS, ...EXECUTOR_KEYS, ...LISTENER_KEYS, ...OWN_KEYS];
  checkKeys(options, keys, 'the options');
  const [streams, seeds] = (['streams', 'seeds'] as const).map((key) =>
    options[key] === undefined ? undefined : parseRange(options[key], key),
  );
  if (!streams && !seeds) throw new InputError('say what to sweep: --streams A..B, --seeds A..B, or both');
  if ((streams && (options.stream ?? options.interleave) !== undefined) || (seeds && options.seed !== undefined)) {
    throw new InputError('--streams takes the place of --stream and --interleave, and --seeds that of --seed');
  }
  const runs = countOf(streams) * countOf(seeds);
  if (runs > MOST_RUNS) throw new InputError(`a sweep has at most ${MOST_RUNS} runs, not ${runs}`);
  const setting = parseBatteryChoice(options);
  const { out: folder, outUnder: under, shard } = options;
  if (!dryRun && folder === undefined && (under === undefined || shard !== undefined)) {
    throw new InputError('a sweep needs --out DIR for its results');
  }
  return {
    ...{ subject: parseSubject(target, options, setting, seeds), streams, seeds, setting, folder, under },
    jobs: parseJobs(options.jobs),
    shard: shard === undefined ? undefined : parseShard(shard),
    // An estimate submits nothing and so needs no folder, but its options must still be valid.
    slurm: slurmChosen(options, dryRun ? '.' : folder),
  };
}
