// The door of the harness: a caller's options become one checked request, and nothing below sees an option.
import { InputError } from '../../base/errors.js';
import type { IntegerLike } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { EXECUTOR_KEYS, type ExecutorChoice, slurmChosen, type SlurmOptions } from '../../executors/choice.js';
import { parseJobs } from '../../executors/local.js';
import { parseShard, type Shard } from '../../executors/shard.js';
import { BATTERY_KEYS, type BatteryChoice, parseBatteryChoice } from '../batteries/catalog.js';
import type { BatteryResult, BatterySetting, Row, RunIdentity } from '../results/result.js';
import {
  parseSource,
  SOURCE_KEYS,
  type SourceOptions,
  type SourceRequest,
  storedSource,
  type Testable,
} from '../sources/request.js';
import { type Alignment, releasedAlignment } from '../sources/views.js';
import type { Progress } from './progress.js';
import type { RetestPlan } from './retest.js';
import { isAllViews } from './views.js';

/** Ways to follow a long job, and to stop it. */
export interface Listeners {
  /** Stops the job, which then rejects with the signal's reason. What was saved stays. */
  readonly signal?: AbortSignal;
  /** Receives what the command line prints as a note. */
  readonly onNote?: (note: string) => void;
  /** Receives what the command line prints as a warning. */
  readonly onWarning?: (warning: string) => void;
  /** Receives how far the job has come, many times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Ways to follow one battery. */
export interface RunListeners extends Listeners {
  /** Receives the rows of each test as it finishes. */
  readonly onTest?: (rows: readonly Row[], progress: Progress) => void;
  /** Receives the sieve's result so far: at each doubling of the length, at the end, and when the signal stops it. */
  readonly onLook?: (soFar: BatteryResult) => void;
}

/** The options of `runBattery`, which are the flags of `prand crush`. */
export interface BatteryOptions extends BatteryChoice, SourceOptions, RunListeners, ExecutorChoice {
  /** Tests at once, from 1 to 1024; by default as many as the cores and the memory allow. It never changes a p-value. */
  readonly jobs?: IntegerLike;
  /** Runs suspect tests once more, on the words after the battery's last. */
  readonly retest?: boolean;
  /** A folder in which each finished test is saved. The same call then goes on where an earlier one stopped. */
  readonly out?: string;
  /** Without `out`: a folder under which Crush, BigCrush and dieharder get one that is named after the run. */
  readonly outUnder?: string;
  /** `'I/N'` runs one of N shares of the tests. `loadRun` merges their folders. */
  readonly shard?: string;
}

/** The options of `runBattery` for every view at once, which are the flags of `prand crush --view all`. */
export interface AllViewsOptions extends Omit<BatteryOptions, 'view'> {
  /** Both halves of 64-bit values, the high and the low, or else the whole values; each plain and reversed. */
  readonly view: 'all';
}

/** What to run. `crush`, `check`, `sweep` and a cluster's task each make one. */
export interface RunRequest {
  readonly source: SourceRequest;
  readonly setting: BatterySetting;
  /** Undefined for as many as the machine allows. */
  readonly jobs?: number;
  readonly retest?: RetestPlan;
}

/** Where a run's tests run, and where they are saved. */
export type Placement =
  | { readonly kind: 'here'; readonly folder?: string; readonly under?: string }
  | { readonly kind: 'shard'; readonly folder: string; readonly shard: Shard }
  | { readonly kind: 'slurm'; readonly folder: string; readonly slurm: SlurmOptions };

export const LISTENER_KEYS: readonly string[] = ['signal', 'onNote', 'onWarning', 'onProgress'];
const OWN_KEYS = ['jobs', 'retest', 'onTest', 'onLook', 'out', 'outUnder', 'shard'];
const ONE_RETEST: RetestPlan = { rounds: 1, doubts: (row) => row.verdict === 'suspect' };

export function listenersOf({ signal, onNote, onWarning, onProgress, onTest, onLook }: RunListeners): RunListeners {
  return { signal, onNote, onWarning, onProgress, onTest, onLook };
}

export function alignmentFor({ battery }: BatterySetting): Alignment {
  return battery === 'smallcrush' || battery === 'crush' || battery === 'bigcrush' ? 'crush' : 'packed';
}

/** Narrow values stay at the top of their words unless what was stored is marked as packed, as 0.1.1 marked nothing. */
export function keepingAlignment(request: RunRequest, stored: { align?: string; bits?: number }): RunRequest {
  const { format, alignment } = request.source;
  // Version 0.1.1 stored only the bits that the user gave.
  if (stored.align === 'packed' || (stored.bits !== undefined && format.bits === undefined)) return request;
  return { ...request, source: { ...request.source, alignment: releasedAlignment(alignment) } };
}

export function parseRun(target: Testable, options: BatteryOptions): RunRequest {
  const setting = parseBatteryChoice(options);
  return {
    source: parseSource(target, options, alignmentFor(setting)),
    setting,
    jobs: parseJobs(options.jobs),
    retest: options.retest ? ONE_RETEST : undefined,
  };
}

export function settingOf({ battery, tests, ntuple, nb, bytes, stock }: BatterySetting): BatterySetting {
  const given = Object.entries({ battery, tests, ntuple, nb, bytes, stock }).filter(([, value]) => value !== undefined);
  return { battery, ...Object.fromEntries(given) };
}

/** The request of a stored run, for a task that has one core. */
export function storedRun(identity: RunIdentity, cwd: string): RunRequest {
  const setting = settingOf(identity);
  const source = storedSource(identity.source, cwd, alignmentFor(setting));
  return keepingAlignment({ source, setting, jobs: 1 }, identity.source);
}

function parsePlacement(options: BatteryOptions): Placement {
  const { out: folder, outUnder, shard, retest } = options;
  const slurm = slurmChosen(options, folder);
  if (shard !== undefined) {
    if (folder !== undefined && !slurm && !retest) return { kind: 'shard', folder, shard: parseShard(shard) };
    throw new InputError('--shard needs an --out folder of its own, and goes with neither --retest nor Slurm');
  }
  return slurm && folder !== undefined ? { kind: 'slurm', folder, slurm } : { kind: 'here', folder, under: outUnder };
}

/** Refuses all that can be refused before a user's command is started. */
export function parseBatteryOptions(
  target: Testable,
  options: BatteryOptions | AllViewsOptions,
): { request: RunRequest; placement: Placement; allViews: boolean } {
  checkKeys(options, [...BATTERY_KEYS, ...SOURCE_KEYS, ...LISTENER_KEYS, ...EXECUTOR_KEYS, ...OWN_KEYS], 'the options');
  const allViews = isAllViews(options.view);
  const single = { ...options, ...(allViews && { view: undefined }) } as BatteryOptions;
  const [request, placement] = [parseRun(target, single), parsePlacement(single)];
  if (request.setting.battery === 'sieve' && placement.kind !== 'here') {
    throw new InputError(
      'the sieve is one pass, which cannot be split: run it here, or spread many streams with sweep',
    );
  }
  return { request, placement, allViews };
}
