// One of prand's own streams as a source.
import { createHash } from 'node:crypto';
import { overlapWarning } from '../../streams/limits.js';
import { openAsyncSource, kernelSetupFor } from '../../streams/source.js';
import type { Stream } from '../../streams/stream.js';
import { CHUNK_WORDS, type Source } from './source.js';

/** Tests the stream from its present position, and leaves it there. */
export async function builtinSource(stream: Stream): Promise<Source> {
  const { selection, backend, address, position } = stream;
  async function* read(start: bigint, count: number): AsyncGenerator<Uint32Array> {
    const words = await openAsyncSource(selection, start, backend);
    const buffer = new Uint32Array(Math.min(count, CHUNK_WORDS));
    try {
      for (let left = count; left > 0; left -= buffer.length) {
        const chunk = buffer.subarray(0, Math.min(left, buffer.length));
        await words.fill(chunk);
        yield chunk;
      }
    } finally {
      words.close?.();
    }
  }
  const hash = createHash('sha256');
  for await (const chunk of read(position, 64)) hash.update(chunk);
  return {
    info: { address, skip: String(position) },
    seekable: true,
    fingerprint: hash.digest('hex'),
    linearDegree: selection.generator.linearDegree,
    read,
    kernelSetup: (start) => kernelSetupFor(selection, start, backend),
    cautions: (end) => [...stream.warnings, ...(end > stream.safeLength ? [overlapWarning(selection)] : [])],
    shortage: () => Promise.resolve('a worker lost its words'),
    close: () => Promise.resolve(),
  };
}
