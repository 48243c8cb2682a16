// One battery over many streams and seeds.
import fs from 'node:fs';
import { openStream } from '../../library/open.js';
import { InputError } from '../../base/errors.js';
import { slurmChosen } from '../../executors/choice.js';
import { forEachInParallel } from '../../executors/local.js';
import { runOnSlurm } from '../../executors/slurm.js';
import { claimFolder, differentRun } from '../../files/folder.js';
import { writeFailure } from '../../files/failure.js';
import { store } from '../../files/stored.js';
import { clusterListeners } from '../run/cluster.js';
import { type Progress, secondsLeft } from '../run/progress.js';
import type { BatteryResult } from '../results/result.js';
import { alignmentFor, type Listeners, settingOf } from '../run/request.js';
import { execute } from '../run/run.js';
import { parseSource } from '../sources/request.js';
import { loadBattery } from '../batteries/catalog.js';
import { withSource } from '../sources/open.js';
import {
  addressOfCell,
  type Cell,
  cellsOf,
  readSweepManifest,
  runPath,
  savedRun,
  SWEEP_MANIFEST,
  sweepDifference,
} from './folder.js';
import { describeCell, gather, type SweepResult } from './gather.js';
import { planSweep, type SweepOptions, type SweepPlan } from './plan.js';

async function runCell(
  { battery, manifest, jobs }: Pick<SweepPlan, 'battery' | 'manifest' | 'jobs'>,
  folder: string,
  cell: Cell,
  options: Listeners & Pick<SweepOptions, 'backend'>,
): Promise<BatteryResult> {
  const stream = openStream(addressOfCell(manifest, cell), { backend: options.backend });
  const path = runPath(folder, cell.id);
  try {
    fs.mkdirSync(path, { recursive: true });
  } catch (error) {
    throw writeFailure(path, error);
  }
  const setting = settingOf(manifest);
  const request = {
    source: parseSource(stream, { reverseBits: manifest.reverseBits }, alignmentFor(setting)),
    setting,
    jobs,
  };
  const result = await withSource(request.source, options.signal, (source) =>
    execute({ request, battery, source, listeners: options }, path),
  );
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
      running.set(describeCell(cell), fraction);
      options.onProgress?.(progress());
    };
    const result = await runCell({ ...plan, jobs: jobsEach }, folder, cell, { signal, backend, onProgress });
    running.delete(describeCell(cell));
    made++;
    failures += Number(result.verdict === 'fail');
    options.onRun?.({ stream: cell.stream, seed: cell.seed, ...result }, progress());
  });
}

/** Does what `prand sweep` does. Each run equals `runBattery` on its stream. */
export async function sweep(generator: string, options: SweepOptions): Promise<SweepResult> {
  const plan = await planSweep(generator, options);
  const { manifest, cells, secondsEach } = plan;
  const { out: folder, shard } = options;
  if (folder === undefined) throw new InputError('a sweep needs --out DIR for its results');
  const slurm = slurmChosen(options, folder);
  const release = await claimFolder(folder, SWEEP_MANIFEST, manifest, () => {
    const difference = sweepDifference(readSweepManifest(folder), manifest);
    if (difference) throw differentRun(folder, difference);
  });
  try {
    options.onNote?.(`saving each finished test in ${folder}; the same command resumes`);
    if (slurm) {
      const units = cells.map(({ id }) => ({ id, seconds: secondsEach }));
      const isDone = (id: string): boolean =>
        fs.existsSync(`${runPath(folder, id)}.json`) && Boolean(savedRun(folder, id));
      await runOnSlurm({ kind: 'sweep', folder, units, isDone, ...clusterListeners(options, units.length) }, slurm);
    } else {
      await runLocally(plan, folder, options);
    }
    return { ...gather(manifest, [folder], cells), shard };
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
