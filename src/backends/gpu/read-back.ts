// Words from a device to the host. While one batch is being copied out, the next is already being made.
import type { AsyncWordSource } from '../../streams/backend.js';
import type { Selection } from '../../streams/selection.js';
import { bufferOf, checkAlive, checked, isSoftware, mappedAfter, USAGE } from './device.js';
import { layoutOf } from './layout.js';
import { writersFor } from './open.js';

/** A batch is made before it is asked for. On a software adapter that takes time from the caller, so it is shorter. */
const LARGEST_BATCH = { hardware: 2 ** 22, software: 2 ** 19 };
const FIRST_BATCH = 2 ** 12;

export async function readBack(device: GPUDevice, selection: Selection, position: bigint): Promise<AsyncWordSource> {
  const writerAt = await writersFor(device, selection, ['u32']);
  // A word of a leapfrog can cost as much as a whole section.
  const { stride, sectionWords } = layoutOf(selection, device.limits);
  const shrunk = (words: number): number => Math.ceil(words / Math.min(Number(stride), sectionWords));
  const largest = shrunk(LARGEST_BATCH[isSoftware(device.adapterInfo) ? 'software' : 'hardware']);
  const [writer, buffer, ...stagings] = await checked(device, () => {
    const buffers = [USAGE.storage, USAGE.mapRead, USAGE.mapRead].map((usage) => bufferOf(device, largest, usage));
    return [writerAt(position), ...buffers] as const;
  });

  // Batches start small, so that a short read does little work. Less than a row would save none.
  let [size, ahead] = [Math.max(shrunk(FIRST_BATCH), selection.origins.length), position];
  const request = (staging: GPUBuffer): { staging: GPUBuffer; words: Promise<Uint32Array> } => {
    const wanted = { position: ahead, type: 'u32', buffer, at: 0, count: size } as const;
    ahead += BigInt(size);
    size = Math.min(2 * size, largest);
    const calls = (): void => {
      // The anchor can move at once: if this batch fails, no word of a later one is given.
      writer.submit(wanted, (encoder) => {
        encoder.copyBufferToBuffer(buffer, 0, staging, 0, 4 * wanted.count);
      })();
    };
    const words = mappedAfter(device, calls, staging, wanted.count);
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
        // Destroying a device takes away its mapped memory at once, and reports the loss later.
        if (words.length === 0) await device.lost;
        checkAlive(device);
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
      for (const each of [writer, buffer, ...stagings]) each.destroy();
    },
  };
}
