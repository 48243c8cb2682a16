// VEGAS on Slurm: a job array for each iteration, whose chunks leave their sums in a shared folder.
import { join } from 'node:path';
import { z } from 'zod';
import { InputError, RunError } from '../../base/errors.js';
import type { SlurmOptions } from '../../executors/choice.js';
import { runOnSlurm, type Work } from '../../executors/slurm.js';
import { claimFolder, differentRun, firstDifference } from '../../files/folder.js';
import { readStored } from '../../files/stored.js';
import { chunksOf } from './iteration.js';
import { chunkSampler, loadIntegrand, type Problem } from './problem.js';
import { SavedIteration } from './saved.js';
import { OrderedSum, type Runner } from './sums.js';

const MANIFEST = 'integral.json';
/** A guess at an integrand's cost, for packing chunks into tasks. */
const SECONDS_A_COORDINATE = 2e-8;

const manifestShape = z.looseObject({
  problem: z.custom<Problem>((value) => typeof value === 'object' && value !== null),
});

/** `identity` is all that decides the iterations. With the same, a folder's finished work is used again. */
export async function withSlurm<Value>(
  identity: { problem: Problem },
  { folder, slurm, ...listeners }: Pick<Work, 'folder' | 'signal' | 'onNote'> & { slurm: SlurmOptions },
  job: (runner: Runner) => Promise<Value>,
): Promise<Value> {
  let noted = false;
  const runner: Runner = async (iteration, index) => {
    const saved = await SavedIteration.begin(folder, index, iteration);
    let total = saved.sums(String(index));
    if (!total) {
      const seconds = iteration.each * iteration.strata.length * SECONDS_A_COORDINATE;
      const units = chunksOf(iteration).map(([first, end], chunk) => ({
        id: `${index}-${chunk}`,
        seconds: (end - first) * seconds,
      }));
      await runOnSlurm({ kind: 'integrate', folder, units, isDone: (id) => saved.has(id), ...listeners }, slurm);
      const sum = new OrderedSum(iteration);
      units.forEach(({ id }, chunk) => {
        const sums = saved.sums(id);
        if (!sums) throw new RunError(`the sums of chunk ${id} have gone from the folder; run the same command again`);
        sum.add(chunk, sums);
      });
      total = sum.total;
      await saved.save(String(index), total);
      for (const { id } of units) saved.remove(id);
    }
    if (Number.isNaN(total.magnitude) && !noted) {
      noted = true;
      listeners.onNote?.(
        'some iterations were saved by prand 0.1.1, without what is needed to warn of a singularity or a lost peak; a new folder gets every check',
      );
    }
    return total;
  };
  const release = await claimFolder(folder, MANIFEST, identity, () => {
    const difference = firstDifference(
      readStored(join(folder, MANIFEST), manifestShape, 'a prand integral'),
      identity,
      ['schema'],
    );
    if (difference) throw differentRun(folder, difference);
  });
  try {
    return await job(runner);
  } finally {
    release();
  }
}

/** A Slurm task's side: samples these chunks, each named by its iteration and its place in that. */
export async function runIntegralUnits(folder: string, ids: readonly string[], signal: AbortSignal): Promise<void> {
  const { problem } = readStored(join(folder, MANIFEST), manifestShape, 'a prand integral');
  const sample = chunkSampler(problem, await loadIntegrand(problem));
  const saved = SavedIteration.read(folder, parseInt(ids[0]));
  const chunks = chunksOf(saved.iteration);
  for (const id of ids) {
    signal.throwIfAborted();
    try {
      await saved.save(id, sample(saved.iteration, chunks[Number(id.split('-')[1])]));
    } catch (error) {
      // Another try would meet the same point.
      if (!(error instanceof InputError)) throw error;
      await saved.refuse(id, error.message);
    }
  }
}
