// Writing samples, as `prand gen --dist` and `prand sample` do.
import { InputError } from '../base/errors.js';
import { checkKeys } from '../base/names.js';
import { WRITE_KEYS, type WriteOptions, writeValues } from '../output/write.js';
import type { Stream } from '../streams/stream.js';
import type { ValueArray } from '../streams/values.js';
import { conversionOf, type Sampler } from './sampler.js';

/** A sample must fit a batch of the output with room to spare. */
const MOST_COLUMNS = 1 << 20;

function checkSampler(sampler: Partial<Sampler> | null | undefined): void {
  const { type, columns = 0, words = -1, fillAsync } = sampler ?? {};
  const counts = Number.isInteger(columns) && columns >= 1 && Number.isSafeInteger(words) && words >= 0;
  if (!(type === 'u32' || type === 'f64') || !counts || typeof fillAsync !== 'function') {
    throw new InputError(
      'the second argument must be a sampler, such as normal(), with type, columns, words and fillAsync',
    );
  }
  if (columns > MOST_COLUMNS) throw new InputError(`a sample has at most ${MOST_COLUMNS} columns, not ${columns}`);
}

/**
 * Does what `prand gen --dist` and `prand sample` do. The stream is read from its position, and left after the words
 * that the samples took. Until the promise has settled, any other read from it throws an `InputError`.
 *
 * @param options - As for `writeStream`, but `count` counts samples, each of which is a line of text.
 * @example
 * await writeSamples(openStream('philox4x32'), normal(), { count: 1e6, format: 'npy', output: 'normal.npy' });
 */
export async function writeSamples(
  stream: Stream,
  sampler: Sampler,
  options: Omit<WriteOptions, 'type'> = {},
): Promise<void> {
  checkKeys(
    options,
    WRITE_KEYS.filter((key) => key !== 'type'),
    'the options',
  );
  checkSampler(sampler);
  const { type, columns, words } = sampler;
  const fill = (from: Stream, values: ValueArray): unknown => sampler.fill(from, values as Uint32Array | Float64Array);
  await writeValues(
    stream,
    {
      ...{ type, columns, words: Math.max(1, words) },
      fillAsync: (from, values) => sampler.fillAsync(from, values as Uint32Array | Float64Array),
      fill: conversionOf(sampler) ? fill : undefined,
    },
    options,
  );
}
