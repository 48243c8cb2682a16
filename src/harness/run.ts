// One battery on one source.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { jobCount } from '../executors/local.js';
import { packageVersion } from '../install.js';
import type { IntegerLike } from '../integers.js';
import { checkKeys } from '../names.js';
import { assemble, rowsOf } from './assemble.js';
import { BATTERY_KEYS, type BatteryChoice, type BatterySetting, loadBattery, parseBatteryChoice } from './catalog.js';
import type { Manifest } from './folder.js';
import { type Progress, progressOf } from './progress.js';
import type { BatteryResult, Row } from './result.js';
import { retest, type RetestPlan } from './retest.js';
import { endOf, runTests, type ScheduleOptions, type Slot } from './schedule.js';
import { SOURCE_KEYS, type SourceOptions, type Testable, withSource } from './sources/open.js';
import type { Source } from './sources/source.js';
import type { Battery } from './test.js';

export interface Listeners {
  readonly signal?: AbortSignal;
  readonly onNote?: (note: string) => void;
  readonly onWarning?: (warning: string) => void;
  readonly onProgress?: (progress: Progress) => void;
}

export interface RunOptions extends Listeners {
  /** Tests at once; by default as many as the cores and the memory allow. It never changes a p-value. */
  readonly jobs?: IntegerLike;
  /** Runs suspect tests once more, on the words after the battery's last. */
  readonly retest?: boolean;
  /** A folder in which each finished test is saved. The same call then goes on where an earlier one stopped. */
  readonly out?: string;
  /** Without `out`: a folder under which Crush, BigCrush and dieharder get one that is named after the run. */
  readonly outUnder?: string;
  /** Receives the rows of each test as it finishes. */
  readonly onTest?: (rows: readonly Row[], progress: Progress) => void;
}

export type BatteryOptions = BatteryChoice & SourceOptions & RunOptions;

export const LISTENER_KEYS: readonly string[] = ['signal', 'onNote', 'onWarning', 'onProgress'];
const RUN_KEYS = [...LISTENER_KEYS, 'jobs', 'retest', 'out', 'outUnder', 'onTest'];
const LONG_BATTERIES = ['crush', 'bigcrush', 'dieharder'];
const ONE_RETEST: RetestPlan = { rounds: 1, doubts: (row) => row.verdict === 'suspect' };

/** A battery, loaded once for any number of sources. */
export interface Loaded {
  readonly setting: BatterySetting;
  readonly battery: Battery;
}

export async function load(choice: BatteryChoice): Promise<Loaded> {
  const setting = parseBatteryChoice(choice);
  return { setting, battery: await loadBattery(setting) };
}

export function manifestOf({ setting, battery }: Loaded, { info, fingerprint, linearDegree }: Source): Manifest {
  return {
    ...setting,
    tests: setting.tests?.slice(),
    source: info,
    fingerprint,
    linearDegree,
    versions: { prand: packageVersion(), node: process.versions.node, ...battery.versions },
    plan: battery.tests.map(({ id, number, ntuple, name, exposesDegree, unreliable }) => ({
      ...{ id, number, ntuple, name, exposesDegree, unreliable },
    })),
  };
}

/** The same for the same command, unless the source cannot resume. */
export function folderFor(manifest: Manifest, { out, outUnder }: RunOptions): string | undefined {
  if (out !== undefined || outUnder === undefined || !LONG_BATTERIES.includes(manifest.battery)) return out;
  const { battery, tests, ntuple, stock, source, fingerprint = `${Date.now()} ${process.pid}` } = manifest;
  const identity = [tests, ntuple, stock, { ...source, address: { ...source.address, allowOverlap: undefined } }];
  const hash = createHash('sha256').update(JSON.stringify([...identity, fingerprint]));
  return join(outUnder, `${source.address?.generator ?? 'input'}-${battery}-${hash.digest('hex').slice(0, 8)}`);
}

export interface Conduct extends RunOptions, Pick<ScheduleOptions, 'share'> {
  /** In place of the one retest that `retest` asks for. */
  readonly retestPlan?: RetestPlan;
}

/** Runs the tests, with `folder` as their memory. The caller holds the folder's lock, or knows that none is needed. */
export async function conduct(
  loaded: Loaded,
  source: Source,
  folder: string | undefined,
  options: Conduct,
): Promise<BatteryResult> {
  const began = performance.now();
  const { tests, megabytes } = loaded.battery;
  const { signal, share, onProgress, onTest } = options;
  const { linearDegree } = source;
  const jobs = Math.min(jobCount(options.jobs, megabytes), source.seekable ? Infinity : 1);
  const start = BigInt(source.info.skip);
  const stored = folder === undefined ? undefined : await import('./folder.js');

  const run = (chosen: typeof tests, from: bigint, round = 0): Promise<Slot[]> => {
    const roundBegan = performance.now();
    return runTests(chosen, source, from, {
      jobs,
      signal,
      share: round === 0 ? share : undefined,
      memory: stored?.folderMemory(folder ?? '', round === 0 ? 'test' : `retest${round}`),
      onChange(slots, finished) {
        if (finished) onTest?.(rowsOf(finished, linearDegree), progressOf(slots, roundBegan));
        else onProgress?.(progressOf(slots, roundBegan));
      },
    });
  };

  const planned = endOf(tests.map((test) => ({ test })), start);
  source.cautions?.(planned).forEach((caution) => options.onWarning?.(caution));
  if (source.length !== undefined && source.length * 100n < planned * 99n) {
    options.onWarning?.('the input is too short for all the tests; running those that fit');
  }

  const slots = await run(tests, start);
  let end = endOf(slots, start);
  let short = slots.some((slot) => slot.state === 'short');
  const exact = slots.every((slot) => slot.length !== undefined);
  const missing = slots.filter((slot) => !slot.finished).length;
  const plan = options.retestPlan ?? (options.retest ? ONE_RETEST : undefined);
  const again = plan && missing === 0 ? await retest(slots, end, plan, run) : undefined;
  if (again) ({ end, short } = again);

  const leftToOthers = missing > 0 ? `${missing} of the ${slots.length} tests belong to other shards` : undefined;
  const manifest = manifestOf(loaded, source);
  return assemble(manifest, slots, {
    linearDegree,
    retests: again?.retests,
    incomplete: short ? await source.shortage(end, exact && !again) : leftToOthers,
    notes: [...loaded.battery.notes, ...(source.cautions?.(end) ?? [])],
    versions: manifest.versions,
    timings: {
      wallSeconds: Math.round(performance.now() - began) / 1000,
      jobs,
      resumedTests: slots.filter((slot) => slot.state === 'resumed').length,
    },
  });
}

/** Runs the job in the run's locked folder, if it has one, and saves its result there. */
export async function inRunFolder(
  manifest: Manifest,
  options: RunOptions,
  job: (folder: string | undefined) => Promise<BatteryResult>,
): Promise<BatteryResult> {
  const folder = folderFor(manifest, options);
  if (folder === undefined) return job(undefined);
  const [{ claimRunFolder, RESULT }, { store }] = await Promise.all([import('./folder.js'), import('./stored.js')]);
  const release = await claimRunFolder(folder, manifest);
  try {
    const resumable = manifest.fingerprint === undefined ? '' : '; the same command resumes';
    options.onNote?.(`saving each finished test in ${folder}${resumable}`);
    const result = await job(folder);
    await store(join(folder, RESULT), result);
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
  checkKeys(options, [...BATTERY_KEYS, ...SOURCE_KEYS, ...RUN_KEYS], 'the options');
  jobCount(options.jobs, 1);
  parseBatteryChoice(options);
  return withSource(target, options, async (source) => {
    const loaded = await load(options);
    return inRunFolder(manifestOf(loaded, source), options, (folder) => conduct(loaded, source, folder, options));
  });
}
