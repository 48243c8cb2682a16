// `prand crush` as a function: the source, the folder, and where the tests run.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { InputError } from '../../base/errors.js';
import { shardOf } from '../../executors/shard.js';
import { loadBattery } from '../batteries/catalog.js';
import type { BatteryResult } from '../results/result.js';
import { withSource } from '../sources/open.js';
import type { Testable } from '../sources/request.js';
import type { Manifest } from './folder.js';
import { type BatteryOptions, listenersOf, parseBatteryOptions, type Placement } from './request.js';
import { execute, manifestOf, type OpenRun } from './run.js';

const LONG_BATTERIES = ['crush', 'bigcrush', 'dieharder'];

/** The same for the same command, unless the source cannot resume. */
function folderFor(manifest: Manifest, placement: Placement): string | undefined {
  if (placement.kind !== 'here' || placement.folder !== undefined) return placement.folder;
  if (placement.under === undefined || !LONG_BATTERIES.includes(manifest.battery)) return undefined;
  const { battery, tests, ntuple, stock, source, fingerprint = `${Date.now()} ${process.pid}` } = manifest;
  const identity = [tests, ntuple, stock, { ...source, address: { ...source.address, allowOverlap: undefined } }];
  const hash = createHash('sha256').update(JSON.stringify([...identity, fingerprint]));
  return join(placement.under, `${source.address?.generator ?? 'input'}-${battery}-${hash.digest('hex').slice(0, 8)}`);
}

async function inFolder(run: OpenRun, folder: string, placement: Placement): Promise<BatteryResult> {
  const { source, battery, listeners } = run;
  if (placement.kind !== 'here' && !source.seekable) {
    throw new InputError(
      'only a generator or a binary file can be split over machines: save the words to a file first',
    );
  }
  const shard = placement.kind === 'shard' ? placement.shard : undefined;
  const share = shard && new Set(shardOf(battery.tests, shard, (test) => test.seconds).map(({ id }) => id));
  // Loaded here because checking stored files needs a library that is slow to load.
  const { claimRunFolder, saveResult } = await import('./folder.js');
  const release = await claimRunFolder(folder, manifestOf(run));
  try {
    listeners.onNote?.(
      `saving each finished test in ${folder}${source.fingerprint ? '; the same command resumes' : ''}`,
    );
    if (placement.kind === 'slurm') await (await import('./cluster.js')).runTestsOnSlurm(run, folder, placement.slurm);
    const result = await execute(run, folder, share);
    if (shard) return { ...result, shard: shard.text };
    await saveResult(folder, result);
    return result;
  } finally {
    release();
  }
}

/**
 * Does what `prand crush` does. The p-values are those of stock TestU01 run sequentially on the same words.
 * A source that ends early gives a result with `incomplete` set; a worker that dies, a RunError.
 *
 * @example
 * const { verdict } = await runBattery({ file: 'capture.bin' }, { battery: 'rabbit', nb: 2 ** 20 });
 */
export async function runBattery(target: Testable, options: BatteryOptions = {}): Promise<BatteryResult> {
  const [request, placement] = parseBatteryOptions(target, options);
  const listeners = listenersOf(options);
  const battery = await loadBattery(request.setting);
  return withSource(request.source, listeners.signal, (source) => {
    const run = { request, battery, source, listeners };
    const folder = folderFor(manifestOf(run), placement);
    return folder === undefined ? execute(run) : inFolder(run, folder, placement);
  });
}
