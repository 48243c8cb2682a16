// Writing samples, as `prand gen --dist` and `prand sample` do.
import { checkKeys } from '../base/names.js';
import { WRITE_KEYS, type WriteOptions, writeValues } from '../output/write.js';
import { valueReader } from '../streams/reader.js';
import type { Stream } from '../streams/stream.js';
import type { Sampler } from './sampler.js';

/** `count` counts samples. The stream is read from its position, and left after the words that they took. */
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
  const { type, columns } = sampler;
  await writeValues(
    {
      ...valueReader(stream, type, sampler.words),
      columns,
      read: (values) => stream.unchecked(() => sampler.fillAsync(stream, values as Uint32Array | Float64Array)),
    },
    options,
  );
}
