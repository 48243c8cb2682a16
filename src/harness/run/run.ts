// Running one battery on one open source.
import { jobCount } from '../../executors/local.js';
import { packageVersion } from '../../installation/package.js';
import type { Battery, Test } from '../batteries/test.js';
import type { BatteryResult } from '../results/result.js';
import { withSource } from '../sources/open.js';
import type { Source } from '../sources/source.js';
import { assemble, rowsOf } from './assemble.js';
import type { Manifest } from './folder.js';
import { type Progress, progressOf } from './progress.js';
import type { RunListeners, RunRequest } from './request.js';
import { retest } from './retest.js';
import { type Checkpoints, endOf, runTests, type ScheduledTest } from './schedule.js';
import { executeSieve } from './sieve.js';
import { adviceFor, unreadNote, watchSupply } from './supply.js';

/** A request whose battery is loaded and whose source is open. */
export interface OpenRun {
  readonly request: RunRequest;
  readonly battery: Battery;
  readonly source: Source;
  readonly listeners: RunListeners;
}

export function withRun<Result>(
  request: RunRequest,
  battery: Battery,
  listeners: RunListeners,
  job: (run: OpenRun) => Promise<Result>,
): Promise<Result> {
  const context = { onNote: listeners.onNote, environment: battery.environment };
  return withSource(
    request.source,
    listeners.signal,
    (source) => job({ request, battery, source, listeners }),
    context,
  );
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

function jobsFor(run: OpenRun): number {
  const { request, battery, source } = run;
  if (!source.seekable) return 1;
  // Each job of a source that has to be replayed makes all the words, which pays only if the tests cost much more.
  const replay = (source.replaySeconds ?? 0) * Number(plannedEnd(run));
  const testing = battery.tests.reduce((sum, test) => sum + test.seconds, 0);
  return request.jobs === undefined && 2 * replay > testing ? 1 : jobCount(request.jobs, battery.megabytes);
}

async function describeShortage({ request, source }: OpenRun, end: bigint, exact: boolean): Promise<string> {
  const advice = await adviceFor(source.wordsReceived() - request.source.skip);
  return `${await source.shortage(end, exact)}${advice ? `\n${advice}` : ''}`;
}

async function runBatteryAndRetests(
  run: OpenRun,
  share?: ReadonlySet<string>,
  checkpoints?: (round: number) => Checkpoints,
): Promise<BatteryResult> {
  const began = performance.now();
  const { request, battery, source } = run;
  const { signal, onProgress, onTest, onWarning } = run.listeners;
  const { linearDegree } = source;
  const [jobs, start, planned] = [jobsFor(run), request.source.skip, plannedEnd(run)];
  source.cautions(planned).forEach((caution) => onWarning?.(caution));
  if (source.length !== undefined && source.length * 100n < planned * 99n) {
    onWarning?.('the input is too short for all the tests; running those that fit');
  }

  let current = { entries: [] as readonly ScheduledTest[], began };
  const progress = (): Progress => {
    const input = supply.slowInput();
    return { ...progressOf(current.entries, current.began), ...(input && { input, secondsLeft: input.secondsLeft }) };
  };
  const supply = watchSupply(run, planned, () => onProgress?.(progress()));
  const runRound = (chosen: readonly Test[], from: bigint, round = 0): Promise<ScheduledTest[]> => {
    const roundBegan = performance.now();
    return runTests(chosen, source, from, {
      ...{ jobs, signal, share: round === 0 ? share : undefined, checkpoints: checkpoints?.(round) },
      onChange(entries, finished) {
        current = { entries, began: roundBegan };
        if (finished) onTest?.(rowsOf(finished, linearDegree), progress());
        else onProgress?.(progress());
      },
    });
  };

  const entries = await runRound(battery.tests, start).finally(supply.stop);
  let end = endOf(entries, start);
  let short = entries.some(({ state }) => state === 'short');
  const exact = entries.every(({ length }) => length !== undefined);
  const whole = entries.every(({ finished }) => finished);
  const again = request.retest && whole ? await retest(entries, end, request.retest, runRound) : undefined;
  if (again) ({ end, short } = again);

  const failed = entries.some(({ finished }) => finished?.statistics.some(({ verdict }) => verdict === 'fail'));
  const remarks = failed ? await source.diagnose() : whole ? await unreadNote(run, end) : [];
  const manifest = manifestOf(run);
  return assemble(
    manifest,
    entries.filter(({ state }) => state !== 'other'),
    {
      linearDegree,
      retests: again?.retests,
      incomplete: short ? await describeShortage(run, end, exact && !again) : undefined,
      sourceFailure: short ? undefined : await source.failure?.(),
      notes: [...battery.notes, ...source.cautions(end), ...remarks],
      versions: manifest.versions,
      timings: {
        wallSeconds: Math.round(performance.now() - began) / 1000,
        jobs,
        resumedTests: entries.filter(({ state }) => state === 'resumed').length,
      },
    },
  );
}

/**
 * Runs the tests, and saves each in `folder`. The caller holds the folder's lock, or knows that none is needed.
 * `share` has the ids of the tests to run, where the others are left to other workers.
 */
export async function execute(run: OpenRun, folder?: string, share?: ReadonlySet<string>): Promise<BatteryResult> {
  if (run.request.setting.battery === 'sieve') return executeSieve(run);
  if (folder === undefined) return runBatteryAndRetests(run, share);
  const { withCheckpoints } = await import('./resume.js');
  return withCheckpoints(run, folder, (checkpoints) => runBatteryAndRetests(run, share, checkpoints));
}
