// Walker's alias method, with the table built in linear time (Vose, 1991). kernels/wgsl/alias.wgsl draws the same cells.
import { InputError } from '../base/errors.js';
import { highProduct, makeSampler, type Sampler } from './sampler.js';

export const MOST_CELLS = 2 ** 24;

/** Draws indices into the weights. */
export interface AliasTable extends Sampler<Uint32Array> {
  /** For each column: the share out of 2^32 that goes to its own cell, and the cell that gets the rest. */
  readonly entries: Uint32Array;
}

/** The weights scaled to an average of 1. */
function normalised(weights: ArrayLike<number>): Float64Array {
  const count = weights.length;
  if (!(count >= 1 && count <= MOST_CELLS))
    throw new InputError(`there must be from 1 to ${MOST_CELLS} weights, not ${count}`);
  let largest = 0;
  for (let i = 0; i < count; i++) {
    if (!Number.isFinite(weights[i]) || weights[i] < 0)
      throw new InputError(`weight ${i} is ${weights[i]}; each must be finite and not negative`);
    largest = Math.max(largest, weights[i]);
  }
  if (largest === 0) throw new InputError('all the weights are zero, so there is nothing to draw');
  // Dividing by the largest first keeps the sum finite.
  const scaled = new Float64Array(count).map((_, i) => weights[i] / largest);
  const mean = scaled.reduce((sum, weight) => sum + weight) / count;
  return scaled.map((weight) => weight / mean);
}

function build(weights: ArrayLike<number>): Uint32Array {
  const left = normalised(weights);
  const count = left.length;
  const entries = new Uint32Array(2 * count);
  // Cells below 1 stack up from the front of this array, and the others from its back.
  const stacks = new Uint32Array(count);
  let [small, large] = [0, count];
  left.forEach((weight, cell) => (stacks[weight < 1 ? small++ : --large] = cell));
  let donor = left.findIndex((weight) => weight > 0);
  while (small > 0) {
    const cell = stacks[--small];
    // Rounding can leave a last small cell with no large one. It keeps its own share all the same, so a zero stays zero.
    if (large < count) donor = stacks[large];
    entries[2 * cell] = Math.min(2 ** 32 - 1, Math.round(left[cell] * 2 ** 32));
    entries[2 * cell + 1] = donor;
    if (large === count) continue;
    left[donor] += left[cell] - 1;
    if (left[donor] < 1) stacks[small++] = stacks[large++];
  }
  for (const cell of stacks.subarray(large)) entries[2 * cell + 1] = cell;
  return entries;
}

/** Two words are a fraction of 56 bits. Times the number of cells, its whole part is the column and the rest the coin. */
function draw(entries: Uint32Array, words: Uint32Array, out: Uint32Array): number {
  const count = entries.length / 2;
  for (let i = 0; i < words.length; i += 2) {
    const low = Math.imul(words[i], count) >>> 0;
    const sum = low + Math.floor((words[i + 1] >>> 8) * count * 2 ** -24);
    const column = (highProduct(words[i], count, low) + Number(sum >= 2 ** 32)) | 0;
    const own = -Number(sum >>> 0 < entries[2 * column]);
    out[i >>> 1] = (column & own) | (entries[2 * column + 1] & ~own);
  }
  return words.length / 2;
}

/** Negative, infinite, NaN or all-zero weights are refused. A sample takes two words. */
export function aliasTable(weights: ArrayLike<number>): AliasTable {
  const entries = build(weights);
  return {
    ...makeSampler<Uint32Array>({ type: 'u32', columns: 1, words: 2 }, (words, out) => draw(entries, words, out)),
    entries,
  };
}
