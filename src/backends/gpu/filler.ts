// Filling a caller's buffer on the caller's device, with no copy to the host.
import { InputError } from '../../base/errors.js';
import { parseBounded } from '../../base/integers.js';
import { checkKeys, parseChoice } from '../../base/names.js';
import type { Stream } from '../../streams/stream.js';
import type { Cursor } from './cursor.js';
import { checked, finished, USAGE } from './device.js';
import { openCursor } from './open.js';

export interface FillOptions {
  /** `u32` if not given. */
  readonly type?: 'u32' | 'f32';
  /** In bytes, a multiple of 4. */
  readonly offset?: number;
  /** How many values; by default as many as fit. */
  readonly count?: number;
}

export interface BufferFiller {
  /**
   * Writes the stream's next values to a storage buffer, and moves the stream past them. Resolves when they are there,
   * and rejects with a RunError if the device refused the work or was lost.
   */
  fill(buffer: GPUBuffer, options?: FillOptions): Promise<void>;
  /** Frees the states on the device. */
  destroy(): void;
}

export function bufferFiller(device: GPUDevice, stream: Stream): BufferFiller {
  let open: { cursor: Cursor; position: bigint } | undefined;
  let queue = Promise.resolve();
  const destroy = (): void => {
    open?.cursor.destroy();
    open = undefined;
  };

  async function write(buffer: GPUBuffer, position: bigint, at: number, count: number, floats: boolean): Promise<void> {
    // The states stay on the device for as long as nothing else reads from the stream.
    if (open?.position !== position) destroy();
    const { cursor } = (open ??= { cursor: await openCursor(device, stream.selection, position), position });
    try {
      await checked(device, () => {
        cursor.write(buffer, at, count, floats);
      });
      await finished(device);
      open = { cursor, position: position + BigInt(count) };
    } catch (error) {
      destroy();
      throw error;
    }
  }

  return {
    destroy,
    async fill(buffer, options = {}) {
      checkKeys(options, ['type', 'offset', 'count'], 'the options');
      const floats = parseChoice(options.type ?? 'u32', ['u32', 'f32'], 'type on the GPU') === 'f32';
      const offset = parseBounded(options.offset ?? 0, 'offset', 0, buffer.size);
      if (offset % 4 !== 0) throw new InputError('offset must be a multiple of 4');
      if (!(buffer.usage & USAGE.storage)) throw new InputError('the buffer needs the usage STORAGE');
      const room = Math.floor((buffer.size - offset) / 4);
      const count = parseBounded(options.count ?? room, 'count', 0, room);
      // The words are claimed at once, so that fills that overlap in time get them in the order of their calls.
      const { position } = stream;
      stream.skip(count);
      const writing = queue.then(() => write(buffer, position, offset / 4, count, floats));
      queue = writing.catch(() => undefined);
      await writing;
    },
  };
}
