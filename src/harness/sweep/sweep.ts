// One battery over many streams and seeds.
import fs from 'node:fs';
import { join } from 'node:path';
import { openStream } from '../../library/open.js';
import { InputError, quote, RunError } from '../../base/errors.js';
import { forEachInParallel } from '../../executors/local.js';
import { runOnSlurm } from '../../executors/slurm.js';
import { claimFolder, differentRun } from '../../files/folder.js';
import { writeFailure } from '../../files/failure.js';
import { store } from '../../files/stored.js';
import { clusterListeners } from '../run/cluster.js';
import { type Progress, secondsLeft } from '../run/progress.js';
import type { BatteryResult } from '../results/result.js';
import { savedFiles } from '../run/folder.js';
import { namedFolder } from '../run/folder-name.js';
import { type Listeners, type RunRequest, alignmentFor, settingOf } from '../run/request.js';
import { execute, withRun } from '../run/run.js';
import { parseSource, storedSource } from '../sources/request.js';
import { loadBattery } from '../batteries/catalog.js';
import {
  addressOfCell,
  type Cell,
  cellsOf,
  readSweepManifest,
  runPath,
  savedRun,
  SWEEP_MANIFEST,
  sweepDifference,
  type SweepManifest,
} from './folder.js';
import { gather, type SweepResult } from './gather.js';
import { planSweep, type SweepPlan } from './plan.js';
import { parseSweep, type Sweepable, type SweepOptions } from './request.js';

function requestOf(manifest: SweepManifest, cell: Cell, backend: SweepOptions['backend']): RunRequest {
  const { address, source, format, reverseBits, cwd = '' } = manifest;
  const setting = settingOf(manifest);
  if (source) {
    const stored = storedSource({ ...source, seed: cell.seed }, cwd, alignmentFor(setting));
    return { source: { ...stored, format: format ?? stored.format }, setting };
  }
  if (!address) throw new InputError('the manifest of the sweep has neither an address nor a source');
  const stream = openStream(addressOfCell(address, manifest, cell), { backend });
  return { source: parseSource(stream, { reverseBits }), setting };
}

async function runCell(
  { battery, manifest, jobs }: Pick<SweepPlan, 'battery' | 'manifest' | 'jobs'>,
  folder: string,
  cell: Cell,
  options: Listeners & Pick<SweepOptions, 'backend'>,
): Promise<BatteryResult> {
  const request = { ...requestOf(manifest, cell, options.backend), jobs };
  const path = runPath(folder, cell.id);
  try {
    fs.mkdirSync(path, { recursive: true });
  } catch (error) {
    throw writeFailure(path, error);
  }
  const result = await withRun(request, battery, options, (run) => {
    if (run.source.program !== manifest.program)
      throw new RunError("the generator's source has changed since the sweep began");
    return execute(run, path);
  }).catch((error: unknown) => {
    if (error instanceof InputError) throw new InputError(`${cell.label}: ${error.message}`);
    throw error instanceof RunError ? new RunError(`${cell.label}: ${error.message}`) : error;
  });
  // A run that the input cut short is no result of its seed.
  if (result.incomplete !== undefined) throw new RunError(`${cell.label}: ${result.incomplete}`);
  await store(`${path}.json`, result, 0);
  fs.rmSync(path, { recursive: true, force: true });
  return result;
}

async function runLocally(plan: SweepPlan, folder: string, options: SweepOptions): Promise<void> {
  const { signal, backend } = options;
  const began = performance.now();
  let failures = 0;
  const todo = plan.cells.filter((cell) => {
    const saved = savedRun(folder, cell.id);
    failures += Number(saved?.verdict === 'fail');
    return !saved;
  });
  const [total, running] = [plan.cells.length, new Map<string, number>()];
  let made = 0;
  const progress = (): Progress => {
    const done = [...running.values()].reduce((sum, fraction) => sum + fraction, made);
    return {
      ...{ finished: total - todo.length + made, total, fraction: (total - todo.length + done) / total, failures },
      secondsLeft: secondsLeft(began, done, todo.length - done),
      running: [...running].map(([label, fraction]) => ({ label, fraction })),
    };
  };
  // Whole runs side by side need no scans. Only where there are too few of them does a run get several jobs.
  const { jobs } = plan;
  const jobsEach = Math.max(1, Math.floor(jobs / todo.length));
  await forEachInParallel(todo, jobs, async (cell) => {
    const onProgress = ({ fraction }: Progress): void => {
      running.set(cell.label, fraction);
      options.onProgress?.(progress());
    };
    const onNote = (note: string): void => options.onNote?.(`${cell.label}: ${note}`);
    const result = await runCell({ ...plan, jobs: jobsEach }, folder, cell, { signal, backend, onProgress, onNote });
    running.delete(cell.label);
    made++;
    failures += Number(result.verdict === 'fail');
    options.onRun?.({ stream: cell.stream, seed: cell.seed, ...result }, progress());
  });
}

const canResume = ({ address, fingerprint }: SweepManifest): boolean => (address ?? fingerprint) !== undefined;

/** A sweep that has no run yet, as after a mistyped command, gives way to another. */
function claimSweepFolder(folder: string, manifest: SweepManifest): Promise<() => void> {
  return claimFolder(folder, SWEEP_MANIFEST, manifest, async () => {
    const difference = sweepDifference(readSweepManifest(folder), manifest);
    if (!difference && canResume(manifest)) return;
    const saved = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
    if (!saved.some((name) => name.includes('/') && name.endsWith('.json')))
      return store(join(folder, SWEEP_MANIFEST), manifest);
    if (difference) throw differentRun(folder, difference);
    throw new InputError(
      `the folder ${quote(folder, 400)} holds an earlier sweep, and a generator that gives other words for the same seed cannot resume; choose another with --out`,
    );
  });
}

function defaultFolder(under: string, manifest: SweepManifest): string {
  const { address, source, fingerprint } = manifest;
  const identity = { ...manifest, versions: undefined, once: address ?? fingerprint ?? `${Date.now()} ${process.pid}` };
  return namedFolder(under, source ?? { address }, 'sweep', identity);
}

/**
 * Does what `prand sweep` does, for one of prand's generators. Each run equals `runBattery` on its stream.
 *
 * @example
 * const { passing } = await sweep('gm55', { streams: '0..99', out: 'runs/gm55' });
 */
export function sweep(
  generator: string,
  options: SweepOptions,
): Promise<SweepResult & Required<Pick<SweepResult, 'address'>>>;
/** The same for any generator, the user's own included. */
export function sweep(target: Sweepable, options: SweepOptions): Promise<SweepResult>;
export async function sweep(target: Sweepable, options: SweepOptions): Promise<SweepResult> {
  const request = parseSweep(target, options);
  const plan = await planSweep(request, options);
  const { manifest, cells, secondsEach } = plan;
  const { folder = defaultFolder(request.under ?? '', manifest), slurm } = request;
  const release = await claimSweepFolder(folder, manifest);
  try {
    options.onNote?.(
      `saving each finished test in ${folder}${canResume(manifest) ? '; the same command resumes' : ''}`,
    );
    if (slurm) {
      const units = cells.map(({ id }) => ({ id, seconds: secondsEach }));
      const isDone = (id: string): boolean =>
        fs.existsSync(`${runPath(folder, id)}.json`) && Boolean(savedRun(folder, id));
      const savedParts = (id: string): number =>
        fs.existsSync(runPath(folder, id)) ? savedFiles(runPath(folder, id)).tests.length : 0;
      const { megabytes } = plan.battery;
      await runOnSlurm(
        { kind: 'sweep', folder, units, isDone, megabytes, savedParts, ...clusterListeners(options, units.length) },
        slurm,
      );
    } else {
      await runLocally(plan, folder, options);
    }
    return { ...gather(manifest, [folder], cells), shard: request.shard?.text };
  } catch (error) {
    if (options.signal?.aborted) {
      const finished = cells.filter(({ id }) => fs.existsSync(`${runPath(folder, id)}.json`)).length;
      options.onNote?.(
        `stopped with ${finished} of ${cells.length} runs finished. "prand report ${folder}" shows them${canResume(manifest) ? ', and the same command resumes' : ''}`,
      );
    }
    throw error;
  } finally {
    release();
  }
}

/** A Slurm task's side: runs these cells of the sweep in the folder. The submitting command holds the lock. */
export async function runSweepUnits(folder: string, ids: readonly string[], listeners: Listeners): Promise<void> {
  const manifest = readSweepManifest(folder);
  const plan = { manifest, battery: await loadBattery(manifest), jobs: 1 };
  const own = new Set(ids);
  for (const cell of cellsOf(manifest)) {
    if (own.has(cell.id) && !savedRun(folder, cell.id)) await runCell(plan, folder, cell, listeners);
  }
}
