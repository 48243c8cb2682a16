// One battery on Slurm: a task that finds every test's start, and then the tests.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { RunError } from '../../base/errors.js';
import type { SlurmOptions } from '../../executors/choice.js';
import { runOnSlurm, type Work } from '../../executors/slurm.js';
import { store } from '../../files/stored.js';
import { readManifest, runDifference, savedTest } from './folder.js';
import { secondsLeft } from './progress.js';
import { type Listeners, storedRun } from './request.js';
import { execute, manifestOf, type OpenRun, withRun } from './run.js';
import { loadBattery } from '../batteries/catalog.js';

const SCANS = 'scans';
const SCANS_DONE = 'scans.json';

/** Reports a cluster's progress as that of a run. Failures show only when the results are gathered. */
export function clusterListeners(
  { signal, onNote, onProgress }: Listeners,
  total: number,
): Pick<Work, 'signal' | 'onNote' | 'onProgress'> {
  const began = performance.now();
  let first: number | undefined;
  return {
    signal,
    onNote,
    onProgress(left, running, waiting, reason) {
      const [finished, fraction] = [total - left, (total - left) / total];
      const label = `Slurm: ${running} tasks running, ${waiting} waiting${reason ? ` (${reason})` : ''}`;
      const estimate = secondsLeft(began, (first ??= left) - left, left);
      onProgress?.({ finished, total, fraction, secondsLeft: estimate, failures: 0, running: [{ label, fraction }] });
    },
  };
}

export async function runTestsOnSlurm(
  { request, battery, source, listeners }: OpenRun,
  folder: string,
  slurm: SlurmOptions,
): Promise<void> {
  const isDone = (id: string): boolean =>
    id === SCANS ? existsSync(join(folder, SCANS_DONE)) : Boolean(savedTest(folder, id));
  const { origin } = request.source;
  const cwd = 'cwd' in origin ? origin.cwd : undefined;
  const stage = (units: Work['units'], megabytes?: number): Promise<void> =>
    runOnSlurm(
      { kind: 'crush', folder, cwd, units, megabytes, isDone, ...clusterListeners(listeners, units.length) },
      slurm,
    );
  const words = battery.tests.reduce((sum, test) => sum + BigInt(test.words), BigInt(source.info.skip));
  if (source.length !== undefined && source.length < words) throw new RunError(await source.shortage(words, false));
  if (battery.tests.slice(0, -1).some((test) => test.scan)) await stage([{ id: SCANS, seconds: 0 }]);
  await stage(battery.tests, battery.megabytes);
}

/** A task's side: runs these units of the run in the folder. The submitting command holds the lock. */
export async function runCrushUnits(
  folder: string,
  ids: readonly string[],
  cwd: string,
  listeners: Listeners,
): Promise<void> {
  const manifest = readManifest(folder);
  const request = storedRun(manifest, cwd);
  const battery = await loadBattery(request.setting);
  await withRun(request, battery, listeners, async (run) => {
    const difference = runDifference(manifest, manifestOf(run));
    if (difference) throw new RunError(`on this node the ${difference} differs from the submitting machine's`);
    const share = new Set(ids.filter((id) => id !== SCANS));
    const { incomplete } = await execute(run, folder, share);
    if (incomplete) throw new RunError(incomplete);
    if (share.size === 0) await store(join(folder, SCANS_DONE), {});
  });
}
