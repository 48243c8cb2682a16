// Running one battery on one open source.
import { jobCount } from '../../executors/local.js';
import { packageVersion } from '../../installation/package.js';
import type { Battery, Test } from '../batteries/test.js';
import type { BatteryResult } from '../results/result.js';
import type { Source } from '../sources/source.js';
import { assemble, rowsOf } from './assemble.js';
import type { Manifest } from './folder.js';
import { progressOf } from './progress.js';
import type { RunListeners, RunRequest } from './request.js';
import { retest } from './retest.js';
import { endOf, runTests, type ScheduledTest } from './schedule.js';

/** A request whose battery is loaded and whose source is open. */
export interface OpenRun {
  readonly request: RunRequest;
  readonly battery: Battery;
  readonly source: Source;
  readonly listeners: RunListeners;
}

function plannedEnd({ battery, request }: OpenRun): bigint {
  return endOf(
    battery.tests.map((test) => ({ test })),
    request.source.skip,
  );
}

export function versionsOf(battery: Battery): Record<string, string> {
  return { prand: packageVersion(), node: process.versions.node, ...battery.versions };
}

export function manifestOf(run: OpenRun): Manifest {
  const { request, battery, source } = run;
  const { info, fingerprint, linearDegree } = source;
  return {
    ...request.setting,
    source: info,
    fingerprint,
    linearDegree,
    versions: versionsOf(battery),
    notes: [...battery.notes, ...source.cautions(plannedEnd(run))],
    plan: battery.tests.map(({ id, number, ntuple, name, exposesDegree, unreliable }) => ({
      ...{ id, number, ntuple, name, exposesDegree, unreliable },
    })),
  };
}

/**
 * Runs the tests, and saves each in `folder`. The caller holds the folder's lock, or knows that none is needed.
 * `share` has the ids of the tests to run, where the others are left to other workers.
 */
export async function execute(run: OpenRun, folder?: string, share?: ReadonlySet<string>): Promise<BatteryResult> {
  const began = performance.now();
  const { request, battery, source } = run;
  const { signal, onProgress, onTest, onWarning } = run.listeners;
  const { linearDegree } = source;
  const jobs = Math.min(jobCount(request.jobs, battery.megabytes), source.seekable ? Infinity : 1);
  const start = request.source.skip;
  const stored = folder === undefined ? undefined : await import('./folder.js');

  const runRound = (chosen: readonly Test[], from: bigint, round = 0): Promise<ScheduledTest[]> => {
    const roundBegan = performance.now();
    return runTests(chosen, source, from, {
      jobs,
      signal,
      share: round === 0 ? share : undefined,
      checkpoints: stored?.folderCheckpoints(folder ?? '', round === 0 ? 'test' : `retest${round}`),
      onChange(entries, finished) {
        if (finished) onTest?.(rowsOf(finished, linearDegree), progressOf(entries, roundBegan));
        else onProgress?.(progressOf(entries, roundBegan));
      },
    });
  };

  const planned = plannedEnd(run);
  source.cautions(planned).forEach((caution) => onWarning?.(caution));
  if (source.length !== undefined && source.length * 100n < planned * 99n) {
    onWarning?.('the input is too short for all the tests; running those that fit');
  }

  const entries = await runRound(battery.tests, start);
  let end = endOf(entries, start);
  let short = entries.some(({ state }) => state === 'short');
  const exact = entries.every(({ length }) => length !== undefined);
  const whole = entries.every(({ finished }) => finished);
  const again = request.retest && whole ? await retest(entries, end, request.retest, runRound) : undefined;
  if (again) ({ end, short } = again);

  const manifest = manifestOf(run);
  const failed = entries.some(({ finished }) => finished?.statistics.some(({ verdict }) => verdict === 'fail'));
  return assemble(
    manifest,
    entries.filter(({ state }) => state !== 'other'),
    {
      linearDegree,
      retests: again?.retests,
      incomplete: short ? await source.shortage(end, exact && !again) : undefined,
      notes: [...battery.notes, ...source.cautions(end), ...(failed ? await source.diagnose() : [])],
      versions: manifest.versions,
      timings: {
        wallSeconds: Math.round(performance.now() - began) / 1000,
        jobs,
        resumedTests: entries.filter(({ state }) => state === 'resumed').length,
      },
    },
  );
}
