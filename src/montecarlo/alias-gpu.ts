// An alias table on a GPU. It draws the very cells that the CPU does.
import { checkDevice, checkStream } from '../backends/gpu/arguments.js';
import { bufferOf, checked, dispatch, programOf, readAfter } from '../backends/gpu/device.js';
import { type BufferFiller, fillerOfTypes } from '../backends/gpu/filler.js';
import { WGSL } from '../backends/gpu/wgsl.js';
import { checkFields } from '../base/arguments.js';
import { InputError } from '../base/errors.js';
import { remembered } from '../base/lazy.js';
import type { Stream } from '../streams/stream.js';
import type { AliasTable } from './alias.js';
import type { Sampler } from './sampler.js';

const BATCH = 1 << 20;
const THREADS = 128;

/**
 * An alias table as a sampler on a device, which draws the cells that the CPU does. The words and the cells are made
 * there, and only the cells come back. Use `fillAsync`, one call at a time.
 *
 * @example
 * const sampler = await aliasOnGpu(device, aliasTable([1, 2, 7]));
 * const cells = await sampler.fillAsync(openStream('philox4x32'), new Uint32Array(1e6));
 */
export async function aliasOnGpu(device: GPUDevice, alias: AliasTable): Promise<Sampler<Uint32Array>> {
  checkDevice(device);
  checkFields(alias, ['entries', 'columns'], 'a table from aliasTable');
  const { entries, type, columns, words: wordsEach } = alias;
  const [program, table, words, cells] = await checked(
    device,
    () =>
      [
        programOf(device, `${WGSL.arithmetic}\n${WGSL.alias}`, ['read-only-storage', 'read-only-storage', 'storage']),
        ...([bufferOf(device, entries), bufferOf(device, wordsEach * BATCH), bufferOf(device, BATCH)] as const),
      ] as const,
  );
  const fillerOf = remembered<Stream, BufferFiller>((stream) => fillerOfTypes(device, stream, ['u32']));
  return {
    ...{ type, columns, words: wordsEach },
    fill() {
      throw new InputError('a table on the GPU is drawn from with fillAsync');
    },
    async fillAsync(stream, values) {
      checkStream(stream);
      if (Object.prototype.toString.call(values) !== '[object Uint32Array]') {
        throw new InputError('the cells of a table go into a Uint32Array');
      }
      for (let done = 0; done < values.length; done += BATCH) {
        const count = Math.min(BATCH, values.length - done);
        await fillerOf(stream).fill(words, { count: wordsEach * count });
        const calls = (): void => {
          dispatch(
            device,
            program,
            'draw',
            [table, words, { buffer: cells, size: 4 * count }],
            Math.ceil(count / THREADS),
          );
        };
        values.set(await readAfter(device, calls, cells, count), done);
      }
      return values;
    },
  };
}
