// One of prand's own streams as a source.
import { createHash } from 'node:crypto';
import { overlapWarning } from '../../streams/limits.js';
import { kernelSetupFor, openAsyncSource } from '../../streams/source.js';
import type { Stream } from '../../streams/stream.js';
import type { InputFormat } from '../results/result.js';
import { type ByteInput, PIECE_BYTES } from './bytes/input.js';
import type { Source } from './source.js';
import { viewOf } from './views.js';

function streamBytes({ selection, backend }: Stream): ByteInput {
  async function* read(offset: bigint, count: number): AsyncGenerator<Uint8Array> {
    const words = await openAsyncSource(selection, offset / 4n, backend);
    let before = Number(offset % 4n);
    const buffer = new Uint32Array(Math.ceil(Math.min(before + count, PIECE_BYTES) / 4));
    try {
      for (let left = before + count; left > 0; left -= buffer.byteLength, before = 0) {
        await words.fill(buffer.subarray(0, Math.ceil(left / 4)));
        yield new Uint8Array(buffer.buffer).subarray(before, left);
      }
    } finally {
      words.close?.();
    }
  }
  return { name: selection.generator.name, seekable: true, read, received: () => 2n ** 64n };
}

/** Tests the stream from its present position, and leaves it there. */
export async function builtinSource(stream: Stream, { reverseBits }: InputFormat): Promise<Source> {
  const { selection, backend, address, position } = stream;
  const bytes = streamBytes(stream);
  const hash = createHash('sha256');
  for await (const piece of bytes.read(4n * position, 256)) hash.update(piece);
  return {
    ...viewOf({ bytes, width: 32, bits: 32, format: { reverseBits } }, 'packed'),
    info: { address, skip: String(position), ...(reverseBits && { reverseBits }) },
    seekable: true,
    fingerprint: hash.digest('hex'),
    linearDegree: selection.generator.linearDegree,
    kernelSetup: (start) => {
      const setup = kernelSetupFor(selection, start, backend);
      return setup && { ...setup, reverseBits };
    },
    wordsReceived: () => bytes.received(),
    cautions: (end) => [...stream.warnings, ...(end > stream.safeLength ? [overlapWarning(selection)] : [])],
    diagnose: () => Promise.resolve([]),
    shortage: () => Promise.resolve('a worker lost its words'),
    close: () => Promise.resolve(),
  };
}
