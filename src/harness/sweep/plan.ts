// From a user's request to a sweep's manifest, and what it will cost.
import { openStream, type StreamOptions, STREAM_OPTIONS } from '../../library/open.js';
import { InputError } from '../../base/errors.js';
import { EXECUTOR_KEYS, type ExecutorChoice } from '../../executors/choice.js';
import { jobCount, parseJobs } from '../../executors/local.js';
import { parseShard, shardOf } from '../../executors/shard.js';
import { formatSet } from '../../generators/engines/mtgp32-set.js';
import { type IntegerLike, parseRange } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { BATTERY_KEYS, type BatteryChoice, loadBattery, parseBatteryChoice } from '../batteries/catalog.js';
import type { Battery } from '../batteries/test.js';
import type { Progress } from '../run/progress.js';
import { LISTENER_KEYS, type Listeners } from '../run/request.js';
import { versionsOf } from '../run/run.js';
import { type Cell, cellsOf, type SweepManifest } from './folder.js';
import type { SweepRun } from './gather.js';

export interface SweepOptions
  extends BatteryChoice, ExecutorChoice, Listeners, Pick<StreamOptions, (typeof STREAM_OPTIONS)[number]> {
  /** `'A..B'`. Give this, `seeds`, or both. */
  readonly streams?: IntegerLike;
  readonly seeds?: IntegerLike;
  readonly reverseBits?: boolean;
  /** The folder for the results. The same call goes on where an earlier one stopped. */
  readonly out?: string;
  readonly jobs?: IntegerLike;
  /** `'I/N'` runs one of N shares of the runs. `loadSweep` merges their folders. */
  readonly shard?: string;
  readonly onRun?: (run: SweepRun, progress: Progress) => void;
}

export interface SweepPlan {
  readonly battery: Battery;
  readonly jobs: number;
  readonly manifest: SweepManifest;
  /** Those of the shard, if there is one. */
  readonly cells: Cell[];
  readonly secondsEach: number;
}

const OWN_KEYS = ['streams', 'seeds', 'reverseBits', 'out', 'jobs', 'shard', 'onRun'];
const MOST_RUNS = 1e6;
/** Starting a worker. */
const TEST_SECONDS = 0.02;

export async function planSweep(generator: string, options: SweepOptions): Promise<SweepPlan> {
  checkKeys(
    options,
    [...STREAM_OPTIONS, ...BATTERY_KEYS, ...EXECUTOR_KEYS, ...LISTENER_KEYS, ...OWN_KEYS],
    'the options',
  );
  const [streams, seeds] = (['streams', 'seeds'] as const).map((key) =>
    options[key] === undefined ? undefined : parseRange(options[key], key),
  );
  if (!streams && !seeds) throw new InputError('say what to sweep: --streams A..B, --seeds A..B, or both');
  if ((streams && (options.stream ?? options.interleave) !== undefined) || (seeds && options.seed !== undefined)) {
    throw new InputError('--streams takes the place of --stream and --interleave, and --seeds that of --seed');
  }
  const [rows, columns] = [streams, seeds].map((range) => (range ? range.last - range.first + 1n : 1n));
  if (rows * columns > MOST_RUNS) throw new InputError(`a sweep has at most ${MOST_RUNS} runs, not ${rows * columns}`);

  const given: StreamOptions = Object.fromEntries(STREAM_OPTIONS.map((key) => [key, options[key]]));
  const [first, last] = (['first', 'last'] as const).map((end) =>
    openStream(generator, { ...given, stream: streams?.[end] ?? given.stream, seed: seeds?.[end] ?? given.seed }),
  );
  last.warnings.forEach((warning) => options.onWarning?.(warning));
  const { address, selection } = first;
  // Each run checks its own set against its SHA-1, which for thousands at once would take minutes.
  const table = address.sets && selection.generator.table;
  const [setting, jobs] = [parseBatteryChoice(options), parseJobs(options.jobs)];
  const battery = await loadBattery(setting);
  const manifest: SweepManifest = {
    ...setting,
    address,
    streams: { first: address.stream, count: Number(rows) },
    seeds: seeds && { first: String(seeds.first), count: Number(columns) },
    sets:
      table &&
      Array.from({ length: Number(rows) }, (_, row) => formatSet(table.unchecked(Number(selection.stream) + row))),
    reverseBits: options.reverseBits ? true : undefined,
    versions: versionsOf(battery),
  };
  const all = cellsOf(manifest);
  const cells = options.shard === undefined ? all : shardOf(all, parseShard(options.shard), () => 1);
  return {
    battery,
    jobs: jobCount(jobs, battery.megabytes),
    manifest,
    cells,
    secondsEach: battery.tests.reduce((sum, test) => sum + test.seconds + TEST_SECONDS, 0),
  };
}

export interface SweepEstimate {
  readonly runs: number;
  readonly testsEach: number;
  /** Rough: it is for a core like the one on which the tests' costs were measured. */
  readonly cpuSeconds: number;
  readonly jobs: number;
  readonly wallSeconds: number;
  readonly megabytesEachJob: number;
  readonly diskBytes: number;
}

const RESULT_BYTES = { run: 900, test: 220 };

/** Does what `prand sweep --dry-run` does: it runs and writes nothing. */
export async function estimateSweep(generator: string, options: SweepOptions): Promise<SweepEstimate> {
  const { battery, jobs, cells, secondsEach } = await planSweep(generator, options);
  const { tests, megabytes } = battery;
  const cpuSeconds = Math.ceil(cells.length * secondsEach);
  return {
    ...{ runs: cells.length, testsEach: tests.length, cpuSeconds, jobs, wallSeconds: Math.ceil(cpuSeconds / jobs) },
    megabytesEachJob: megabytes,
    diskBytes: cells.length * (RESULT_BYTES.run + RESULT_BYTES.test * tests.length),
  };
}
