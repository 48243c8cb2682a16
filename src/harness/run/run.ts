// Conducting one battery on one open source.
import { jobCount } from '../../executors/local.js';
import { packageVersion } from '../../installation/package.js';
import type { IntegerLike } from '../../base/integers.js';
import { assemble, rowsOf } from './assemble.js';
import { type BatteryChoice, type BatterySetting, loadBattery, parseBatteryChoice } from '../batteries/catalog.js';
import type { Manifest } from './folder.js';
import { type Progress, progressOf } from './progress.js';
import type { BatteryResult, Row } from '../results/result.js';
import { retest, type RetestPlan } from './retest.js';
import { endOf, runTests, type ScheduleOptions, type Slot } from './schedule.js';
import type { Source } from '../sources/source.js';
import type { Battery } from '../batteries/test.js';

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
  /** Receives the rows of each test as it finishes. */
  readonly onTest?: (rows: readonly Row[], progress: Progress) => void;
}

export const LISTENER_KEYS: readonly string[] = ['signal', 'onNote', 'onWarning', 'onProgress'];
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

function plannedEnd({ battery }: Loaded, { info }: Source): bigint {
  return endOf(
    battery.tests.map((test) => ({ test })),
    BigInt(info.skip),
  );
}

export function versionsOf({ battery }: Loaded): Record<string, string> {
  return { prand: packageVersion(), node: process.versions.node, ...battery.versions };
}

export function manifestOf(loaded: Loaded, source: Source): Manifest {
  const { setting, battery } = loaded;
  const { info, fingerprint, linearDegree } = source;
  return {
    ...setting,
    tests: setting.tests?.slice(),
    source: info,
    fingerprint,
    linearDegree,
    versions: versionsOf(loaded),
    notes: [...battery.notes, ...(source.cautions?.(plannedEnd(loaded, source)) ?? [])],
    plan: battery.tests.map(({ id, number, ntuple, name, exposesDegree, unreliable }) => ({
      ...{ id, number, ntuple, name, exposesDegree, unreliable },
    })),
  };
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

  const planned = plannedEnd(loaded, source);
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

  const manifest = manifestOf(loaded, source);
  return assemble(
    manifest,
    slots.filter((slot) => slot.state !== 'other'),
    {
      linearDegree,
      retests: again?.retests,
      incomplete: short ? await source.shortage(end, exact && !again) : undefined,
      notes: [...loaded.battery.notes, ...(source.cautions?.(end) ?? [])],
      versions: manifest.versions,
      timings: {
        wallSeconds: Math.round(performance.now() - began) / 1000,
        jobs,
        resumedTests: slots.filter((slot) => slot.state === 'resumed').length,
      },
    },
  );
}
