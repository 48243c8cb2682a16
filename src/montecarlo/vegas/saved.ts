// The files of one iteration in a Slurm folder: its strata and grid, and the sums of its chunks.
import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../base/errors.js';
import { readIfWhole, readStored, store } from '../../files/stored.js';
import type { Iteration } from './iteration.js';
import { PEAKS, type Sums } from './sums.js';

/** Doubles as their bytes, which is exact for every value. */
const doubles = z
  .base64()
  .transform((text) => Uint8Array.from(Buffer.from(text, 'base64')))
  .refine((bytes) => bytes.length % 8 === 0)
  .transform((bytes) => new Float64Array(bytes.buffer));
const encode = (values: Float64Array): string =>
  Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString('base64');

const iterationShape = z.object({
  ...{ position: z.string(), strata: z.array(z.number()), cubes: z.number(), each: z.number(), extra: z.number() },
  ...{ bins: z.number(), edges: doubles, byVariance: z.boolean() },
  /** prand 0.1.1 wrote none. */
  digest: z.string().optional(),
});

const sumsShape = z.union([
  z.object({
    ...{ digest: z.string(), totals: doubles, weights: doubles, peaks: doubles },
    sightings: z.array(z.object({ logValue: z.number(), logJacobian: z.number(), point: z.array(z.number()) })),
  }),
  /** From prand 0.1.1: the mean, the variance and the weights. */
  z.object({ sums: doubles }),
  /** Why the integrand is refused. */
  z.object({ refusal: z.string() }),
]);

/** prand 0.1.1 did not scale its terms, so beyond this factor from 1 its squares may have left a double's range. */
const UNSCALED_RANGE = 1e100;

function digestOf({ position, strata, each, extra, edges }: Iteration): string {
  return createHash('sha256')
    .update(JSON.stringify([position, strata, each, extra]))
    .update(edges)
    .digest('hex');
}

const pathOf = (folder: string, kind: string, id: string | number): string => join(folder, `${kind}-${id}.json`);

/**
 * Sums name the iteration that they came from, by its digest, because those of two grids must never be added.
 * Those of prand 0.1.1 do not. They are used only while that version's grid is the one that this version would choose.
 */
export class SavedIteration {
  readonly #digest: string;

  private constructor(
    private readonly folder: string,
    readonly iteration: Iteration,
    private readonly inherited: boolean,
  ) {
    this.#digest = digestOf(iteration);
  }

  /** Saves the iteration for the tasks, unless the same one is there. */
  static async begin(folder: string, index: number, iteration: Iteration): Promise<SavedIteration> {
    const [path, digest] = [pathOf(folder, 'iteration', index), digestOf(iteration)];
    const earlier = readIfWhole(path, iterationShape);
    const same = earlier !== undefined && digestOf(earlier) === digest;
    if (!same) await store(path, { ...iteration, edges: encode(iteration.edges), digest });
    return new SavedIteration(folder, iteration, same && earlier.digest === undefined);
  }

  static read(folder: string, index: number): SavedIteration {
    const path = pathOf(folder, 'iteration', index);
    return new SavedIteration(folder, readStored(path, iterationShape, 'an iteration of an integral'), false);
  }

  #outcome(id: string): Sums | InputError | undefined {
    const path = pathOf(this.folder, 'sums', id);
    const saved = existsSync(path) ? readIfWhole(path, sumsShape) : undefined;
    if (!saved) return undefined;
    if ('refusal' in saved) return new InputError(saved.refusal);
    if ('digest' in saved) {
      const { digest, totals, ...arrays } = saved;
      const [exponent, mean, variance, squaredVariances, magnitude] = totals;
      const sums = { exponent, mean, variance, squaredVariances, magnitude, rounding: 0, ...arrays };
      return digest === this.#digest ? sums : undefined;
    }
    const [mean, variance] = saved.sums;
    const size = Math.max(Math.abs(mean), Math.sqrt(variance));
    if (!this.inherited || !(size === 0 || (size > 1 / UNSCALED_RANGE && size < UNSCALED_RANGE))) return undefined;
    const unknown = { squaredVariances: NaN, magnitude: NaN, peaks: new Float64Array(PEAKS).fill(NaN), sightings: [] };
    return { exponent: 0, mean, variance, rounding: 0, weights: saved.sums.subarray(2), ...unknown };
  }

  has(id: string): boolean {
    return this.#outcome(id) !== undefined;
  }

  /** Throws if a task has refused the integrand. */
  sums(id: string): Sums | undefined {
    const outcome = this.#outcome(id);
    if (outcome instanceof InputError) throw outcome;
    return outcome;
  }

  save(id: string, sums: Sums): Promise<void> {
    const { exponent, mean, variance, squaredVariances, magnitude, weights, peaks, sightings } = sums;
    const totals = encode(Float64Array.of(exponent, mean, variance, squaredVariances, magnitude));
    const content = { digest: this.#digest, totals, weights: encode(weights), peaks: encode(peaks), sightings };
    return store(pathOf(this.folder, 'sums', id), content, 0);
  }

  refuse(id: string, refusal: string): Promise<void> {
    return store(pathOf(this.folder, 'sums', id), { refusal });
  }

  remove(id: string): void {
    rmSync(pathOf(this.folder, 'sums', id));
  }
}
