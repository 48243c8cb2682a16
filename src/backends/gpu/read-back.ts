// Words from a device to the host. While one batch is being copied out, the next is already being made.
import type { AsyncWordSource } from '../../streams/backend.js';
import type { Cursor } from './cursor.js';
import { bufferOf, checked, mappedAfter, USAGE } from './device.js';

/** Batches start small, so that a short read does little work, and double up to a round. */
const FIRST_BATCH = 1 << 12;
const LARGEST_BATCH = 1 << 22;

export async function readBack(device: GPUDevice, cursor: Cursor): Promise<AsyncWordSource> {
  const largest = Math.min(LARGEST_BATCH, cursor.wordsARound);
  const [source, ...stagings] = await checked(device, () =>
    [USAGE.storage, USAGE.mapRead, USAGE.mapRead].map((usage) => bufferOf(device, largest, usage)),
  );
  let size = Math.min(FIRST_BATCH, largest);
  const request = (staging: GPUBuffer): { staging: GPUBuffer; words: Promise<Uint32Array> } => {
    const count = size;
    size = Math.min(2 * size, largest);
    const calls = (): void => {
      cursor.write(source, 0, count, false);
    };
    const words = mappedAfter(device, calls, { source, staging, words: count });
    // A failure is thrown when its words are asked for, which may be never.
    words.catch(() => undefined);
    return { staging, words };
  };
  let [current, next] = stagings.map(request);
  let used = 0;
  return {
    async fill(out) {
      for (let done = 0; done < out.length;) {
        const words = await current.words;
        const part = words.subarray(used, used + out.length - done);
        out.set(part, done);
        done += part.length;
        used += part.length;
        if (used < words.length) continue;
        current.staging.unmap();
        [current, next, used] = [next, request(current.staging), 0];
      }
    },
    close() {
      for (const each of [cursor, source, ...stagings]) each.destroy();
    },
  };
}
