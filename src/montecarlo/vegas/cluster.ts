// VEGAS on Slurm: a job array for each iteration, whose chunks leave their sums in a shared folder.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError, RunError } from '../../base/errors.js';
import type { SlurmOptions } from '../../executors/choice.js';
import { runOnSlurm, type Work } from '../../executors/slurm.js';
import { claimFolder, differentRun, firstDifference } from '../../files/folder.js';
import { readIfWhole, readStored, store } from '../../files/stored.js';
import { chunksOf, type Iteration, OrderedSum, type Runner, type Sums } from './iteration.js';
import { chunkSampler, loadIntegrand, type Problem } from './problem.js';

const MANIFEST = 'integral.json';
/** A guess at an integrand's cost, for packing chunks into tasks. */
const SECONDS_A_COORDINATE = 2e-8;

/** Doubles as their bytes, which is exact for every value. */
const doubles = z.base64().transform((text) => new Float64Array(Uint8Array.from(Buffer.from(text, 'base64')).buffer));
const encode = (values: Float64Array): string =>
  Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString('base64');

const manifestShape = z.looseObject({
  problem: z.custom<Problem>((value) => typeof value === 'object' && value !== null),
});
const iterationShape: z.ZodType<Iteration> = z.object({
  ...{ position: z.string(), strata: z.array(z.number()), cubes: z.number(), each: z.number(), extra: z.number() },
  ...{ bins: z.number(), edges: doubles, byVariance: z.boolean() },
});
/** The mean, the variance and the weights; or why the integrand is refused. */
const sumsShape = z.union([z.object({ sums: doubles }), z.object({ refusal: z.string() })]);

const pathOf = (folder: string, name: string | number): string => join(folder, `${name}.json`);

function savedSums(folder: string, id: string): Sums | undefined {
  const saved = readIfWhole(pathOf(folder, `sums-${id}`), sumsShape);
  if (saved && 'refusal' in saved) throw new InputError(saved.refusal);
  return saved && { mean: saved.sums[0], variance: saved.sums[1], weights: saved.sums.subarray(2) };
}

function saveSums(folder: string, id: string, { mean, variance, weights }: Sums): Promise<void> {
  return store(pathOf(folder, `sums-${id}`), { sums: encode(Float64Array.from([mean, variance, ...weights])) });
}

/** `identity` is all that decides the iterations. With the same, a folder's finished work is used again. */
export async function withSlurm<Value>(
  identity: { problem: Problem },
  { folder, slurm, ...listeners }: Pick<Work, 'folder' | 'signal' | 'onNote'> & { slurm: SlurmOptions },
  job: (runner: Runner) => Promise<Value>,
): Promise<Value> {
  const runner: Runner = async (iteration, index) => {
    const whole = savedSums(folder, String(index));
    if (whole) return whole;
    await store(pathOf(folder, `iteration-${index}`), { ...iteration, edges: encode(iteration.edges) });
    const seconds = iteration.each * iteration.strata.length * SECONDS_A_COORDINATE;
    const units = chunksOf(iteration).map(([first, end], chunk) => ({
      id: `${index}-${chunk}`,
      seconds: (end - first) * seconds,
    }));
    const isDone = (id: string): boolean =>
      existsSync(pathOf(folder, `sums-${id}`)) && Boolean(readIfWhole(pathOf(folder, `sums-${id}`), sumsShape));
    await runOnSlurm({ kind: 'integrate', folder, units, isDone, ...listeners }, slurm);
    const sum = new OrderedSum(iteration);
    units.forEach(({ id }, chunk) => {
      const sums = savedSums(folder, id);
      if (!sums) throw new RunError(`the sums of chunk ${id} have gone from the folder; run the same command again`);
      sum.add(chunk, sums);
    });
    await saveSums(folder, String(index), sum.total);
    for (const { id } of units) rmSync(pathOf(folder, `sums-${id}`));
    return sum.total;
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
  const iteration = readStored(
    pathOf(folder, `iteration-${parseInt(ids[0])}`),
    iterationShape,
    'an iteration of an integral',
  );
  for (const id of ids) {
    signal.throwIfAborted();
    try {
      await saveSums(folder, id, sample(iteration, chunksOf(iteration)[Number(id.split('-')[1])]));
    } catch (error) {
      // Another try would meet the same point.
      if (!(error instanceof InputError)) throw error;
      await store(pathOf(folder, `sums-${id}`), { refusal: error.message });
    }
  }
}
