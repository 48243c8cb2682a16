// Walker's alias method, with the table built in linear time (Vose, 1991). kernels/wgsl/alias.wgsl draws the same cells.
import { kindOf } from '../base/arguments.js';
import { InputError } from '../base/errors.js';
import { type Converted, ValueKind } from '../streams/conversion.js';
import { highProduct, makeSampler, type Sampler } from './sampler.js';

export const MOST_CELLS = 2 ** 24;

/** Draws indices into the weights, from 0. */
export interface AliasTable extends Sampler<Uint32Array> {
  /** For each column: the share out of 2^32 that goes to its own cell, and the cell that gets the rest. */
  readonly entries: Uint32Array;
}

function countOf(weights: unknown): number {
  const count = typeof weights === 'object' ? (weights as Partial<ArrayLike<unknown>> | null)?.length : undefined;
  if (count === undefined || !Number.isInteger(count)) {
    throw new InputError(`the weights must be an array of numbers, not ${kindOf(weights)}`);
  }
  if (count >= 1 && count <= MOST_CELLS) return count;
  throw new InputError(`there must be from 1 to ${MOST_CELLS} weights, not ${count}`);
}

/** The weights scaled to an average of 1. */
function normalised(weights: ArrayLike<number>): Float64Array {
  const count = countOf(weights);
  const scaled = new Float64Array(count);
  let largest = 0;
  for (let i = 0; i < count; i++) {
    const weight = weights[i];
    if (!Number.isFinite(weight) || weight < 0) {
      throw new InputError(`weight ${i} is ${kindOf(weight)}; each must be a number that is finite and not negative`);
    }
    largest = Math.max(largest, (scaled[i] = weight));
  }
  if (largest === 0) throw new InputError('all the weights are zero, so there is nothing to draw');
  // Dividing by the largest first keeps the sum finite.
  let sum = 0;
  for (let i = 0; i < count; i++) sum += scaled[i] /= largest;
  const mean = sum / count;
  for (let i = 0; i < count; i++) scaled[i] /= mean;
  return scaled;
}

function build(weights: ArrayLike<number>): Uint32Array {
  const left = normalised(weights);
  const count = left.length;
  const entries = new Uint32Array(2 * count);
  // Cells below 1 stack up from the front of this array, and the others from its back.
  const stacks = new Uint32Array(count);
  let [small, large] = [0, count];
  for (let cell = 0; cell < count; cell++) stacks[left[cell] < 1 ? small++ : --large] = cell;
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
function draw(entries: Uint32Array, words: Uint32Array, out: Converted): number {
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

/**
 * A sampler that draws index i in proportion to weight i, in constant time. A sample takes two words.
 *
 * @param weights - From 1 to 2^24 finite numbers, none negative and not all 0. They need not add up to 1.
 * @example
 * const cells = aliasTable([1, 0, 3]).fill(stream, new Uint32Array(1000));
 */
export function aliasTable(weights: ArrayLike<number>): AliasTable {
  const entries = build(weights);
  const convert = (words: Uint32Array, out: Converted): number => draw(entries, words, out);
  const conversion = { kind: ValueKind.alias, first: entries.length / 2, second: entries, words: 2, convert } as const;
  return makeSampler<Uint32Array, Pick<AliasTable, 'entries'>>('u32', conversion, { entries });
}
