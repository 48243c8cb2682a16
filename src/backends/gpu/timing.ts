// The speed at which a device fills a buffer of its own.
import type { Stream } from '../../streams/stream.js';
import { sharedDevice } from './dawn.js';
import { bufferOf, checked, finished } from './device.js';
import { fillerOfTypes } from './filler.js';

const LEAST_WORDS = 2 ** 18;
/** A fill of 256 MiB is larger than any cache, and has work for all of a large GPU. */
const MOST_WORDS = 2 ** 26;
/** Waiting for the device takes up to a millisecond, so a round must be much longer. */
const ROUND_MILLISECONDS = 40;
const ROUNDS = 3;

/** GB/s of 32-bit words, with nothing read back: the best of a few rounds. It moves the stream on. */
export async function rateOnDevice(stream: Stream): Promise<number> {
  const { device } = await sharedDevice();
  const filler = fillerOfTypes(device, stream, ['u32']);
  let buffer = await checked(device, () => bufferOf(device, LEAST_WORDS));
  let fills = 1;
  const milliseconds = async (): Promise<number> => {
    const start = performance.now();
    await Promise.all(Array.from({ length: fills }, () => filler.fill(buffer)));
    await finished(device);
    return performance.now() - start;
  };
  try {
    await filler.ready;
    // The first fill of a size computes jumps and allocates memory, so the second one is judged.
    while (Math.min(await milliseconds(), await milliseconds()) < ROUND_MILLISECONDS) {
      const words = buffer.size / 4;
      if (words === MOST_WORDS) {
        fills *= 2;
      } else {
        buffer.destroy();
        buffer = await checked(device, () => bufferOf(device, 2 * words));
      }
    }
    let least = Infinity;
    for (let round = 0; round < ROUNDS; round++) least = Math.min(least, await milliseconds());
    return (fills * buffer.size) / least / 1e6;
  } finally {
    for (const each of [buffer, filler]) each.destroy();
  }
}
