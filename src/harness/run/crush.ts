// `prand crush` as a function: the source, the folder, and where the tests run.
import { existsSync } from 'node:fs';
import { InputError } from '../../base/errors.js';
import { shardOf } from '../../executors/shard.js';
import { loadBattery } from '../batteries/catalog.js';
import type { Battery } from '../batteries/test.js';
import type { BatteryResult, Row, ViewsResult } from '../results/result.js';
import { formatTests } from '../../base/test-numbers.js';
import type { Testable } from '../sources/request.js';
import { defaultFolder } from './folder-name.js';
import type { Progress } from './progress.js';
import { asReleased } from './released.js';
import {
  type AllViewsOptions,
  type BatteryOptions,
  listenersOf,
  parseBatteryOptions,
  type Placement,
  type RunListeners,
  type RunRequest,
} from './request.js';
import { execute, manifestOf, type OpenRun, withRun } from './run.js';
import { runViews } from './views.js';

/** Checking stored files needs a library that is slow to load, so the modules that do it are loaded only for a folder. */
async function inFolder(run: OpenRun, folder: string, placement: Placement): Promise<BatteryResult> {
  const { source, battery, listeners } = run;
  if (placement.kind !== 'here' && source.fingerprint === undefined) {
    throw new InputError(
      'only input that is the same each time can be split over machines: save the words to a file first',
    );
  }
  const shard = placement.kind === 'shard' ? placement.shard : undefined;
  const share = shard && new Set(shardOf(battery.tests, shard, (test) => test.seconds).map(({ id }) => id));
  const release = await (await import('./resume.js')).claimRunFolder(run, folder, shard !== undefined);
  try {
    const resumes = source.fingerprint ? '; the same command resumes' : '';
    const onePass = run.request.setting.battery === 'sieve';
    listeners.onNote?.(onePass ? `saving the result in ${folder}` : `saving each finished test in ${folder}${resumes}`);
    if (placement.kind === 'slurm') await (await import('./cluster.js')).runTestsOnSlurm(run, folder, placement.slurm);
    const result = await execute(run, folder, share);
    if (shard) return { ...result, shard: shard.text };
    await (await import('./folder.js')).saveResult(folder, result);
    return result;
  } finally {
    release();
  }
}

/** If the job is stopped, says what was finished and how to go on. */
async function tellingOfStops(
  run: OpenRun,
  folder: string | undefined,
  job: (run: OpenRun) => Promise<BatteryResult>,
): Promise<BatteryResult> {
  const { listeners, source, battery } = run;
  const failed: number[] = [];
  let finished = 0;
  const onProgress = (progress: Progress): void => {
    ({ finished } = progress);
    listeners.onProgress?.(progress);
  };
  const onTest = (rows: readonly Row[], progress: Progress): void => {
    ({ finished } = progress);
    if (rows.some((row) => row.verdict === 'fail' && !row.unreliable)) failed.push(rows[0].test);
    listeners.onTest?.(rows, progress);
  };
  try {
    return await job({ ...run, listeners: { ...listeners, onProgress, onTest } });
  } catch (error) {
    // The sieve has told `onLook` how far it came.
    if (!listeners.signal?.aborted || run.request.setting.battery === 'sieve') throw error;
    const found = failed.length > 0 ? `; test ${formatTests(failed.toSorted((a, b) => a - b))} failed` : '';
    const saved = `"prand report ${folder ?? ''}" shows them${source.fingerprint ? ', and the same command resumes' : ''}`;
    const unsaved = source.fingerprint ? 'With --out DIR, the same command would resume' : 'This input cannot resume';
    listeners.onNote?.(
      `stopped with ${finished} of ${battery.tests.length} tests finished${found}. ${folder === undefined ? unsaved : saved}`,
    );
    throw error;
  }
}

async function runPlaced(
  given: RunRequest,
  placement: Placement,
  battery: Battery,
  listeners: RunListeners,
): Promise<BatteryResult> {
  const under = placement.kind === 'here' && placement.folder === undefined ? placement.under : undefined;
  const released = under === undefined ? undefined : asReleased(given);
  const earlier = [placement.folder, released && defaultFolder(under, released)].find(
    (each) => each !== undefined && existsSync(each),
  );
  const request = earlier === undefined ? given : (await import('./resume.js')).alignedWith(earlier, given);
  return withRun(request, battery, listeners, (run) => {
    const folder = earlier ?? placement.folder ?? defaultFolder(under, manifestOf(run));
    return tellingOfStops(run, folder, (told) =>
      folder === undefined ? execute(told) : inFolder(told, folder, placement),
    );
  });
}

/**
 * Does what `prand crush` does. The p-values are those of stock TestU01 run sequentially on the same words.
 * A source that ends early gives a result with `incomplete` set; a worker that dies, a RunError.
 *
 * @example
 * const { verdict } = await runBattery({ code: 'mygen.c' }, { battery: 'crush', seed: 7 });
 */
export function runBattery(target: Testable, options?: BatteryOptions): Promise<BatteryResult>;
/** Runs the battery on each view that the values' width has, plain and reversed. */
export function runBattery(target: Testable, options: AllViewsOptions): Promise<ViewsResult>;
export async function runBattery(
  target: Testable,
  options: BatteryOptions | AllViewsOptions = {},
): Promise<BatteryResult | ViewsResult> {
  const { request, placement, allViews } = parseBatteryOptions(target, options);
  const listeners = listenersOf(options);
  const battery = await loadBattery(request.setting);
  if (!allViews) return runPlaced(request, placement, battery, listeners);
  return runViews(request, placement, (each, place, name) => {
    listeners.onNote?.(`testing the view: ${name}`);
    return runPlaced(each, place, battery, listeners);
  });
}
