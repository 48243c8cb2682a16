// Filling a caller's buffer on the caller's device, with no copy to the host.
import { checkFields } from '../../base/arguments.js';
import { InputError } from '../../base/errors.js';
import type { Stream } from '../../streams/stream.js';
import { checkDevice, checkStream } from './arguments.js';
import { checkAlive, checked } from './device.js';
import { FILL_TYPES, type FillOptions, parseFill } from './fill-options.js';
import { writersFor } from './open.js';
import { type Request, wordsFor, type Writer } from './writer.js';

/** Writes a stream's values to buffers on one device. Each call takes the next ones, and moves the stream on. */
export interface BufferFiller {
  /**
   * Resolves when the kernels have been compiled and seen to agree with the CPU. Rejects with a RunError if they do
   * not, or if the device cannot run them.
   */
  readonly ready: Promise<void>;
  /**
   * Records a fill of a storage buffer in your encoder, which must have no open pass. It neither waits nor submits, and
   * throws an InputError until `ready` has resolved. The values are settled by this call, so encoders may be submitted
   * in any order, or dropped. What the device refuses is reported as for your own commands.
   */
  encode(encoder: GPUCommandEncoder, buffer: GPUBuffer, options?: FillOptions): void;
  /**
   * Fills a storage buffer, with one submit. Once `ready` has resolved, that is made before the call returns, so work
   * that you submit next sees the values; until then the fill waits. Resolves when the device has accepted the work,
   * and rejects with a RunError if it refused it or was lost.
   */
  fill(buffer: GPUBuffer, options?: FillOptions): Promise<void>;
  /** Frees the filler's memory on the device. Submit first what you have encoded. */
  destroy(): void;
}

/** As `bufferFiller`, but it compiles only the kernels of these types, and must be asked for no other. */
export function fillerOfTypes(device: GPUDevice, stream: Stream, types: readonly Request['type'][]): BufferFiller {
  checkDevice(device);
  checkStream(stream);
  let writerAt: ((position: bigint) => Writer) | undefined;
  let writer: Writer | undefined;
  let destroyed = false;
  /** The fills that were called too early. They go first, so that none is overtaken. */
  const waiting: (() => void)[] = [];

  async function prepare(): Promise<void> {
    const { position } = stream;
    const make = await writersFor(device, stream.selection, types);
    writer = await checked(device, () => make(position));
    writerAt = make;
    for (const resume of waiting.splice(0)) resume();
    if (destroyed) destroy();
  }

  function destroy(): void {
    writer?.destroy();
    writer = undefined;
    destroyed = true;
  }

  function claim(buffer: GPUBuffer, options: FillOptions): Request {
    const request = { ...parseFill(buffer, options), position: stream.position };
    stream.skip(wordsFor(request));
    return request;
  }

  async function submit(make: (position: bigint) => Writer, request: Request): Promise<void> {
    let used: Writer | undefined;
    try {
      const confirm = await checked(device, () => (used = writer ??= make(request.position)).submit(request));
      confirm();
    } catch (error) {
      // The device may have refused one of the writer's own buffers, so the next fill starts afresh.
      used?.destroy('unlent');
      if (writer === used) writer = undefined;
      throw error;
    }
  }

  const ready = prepare();
  // A caller who only uses `fill` gets the failure from that, so it must not count as unhandled.
  let failure: Error | undefined;
  ready.catch((error: unknown) => (failure = error as Error));

  return {
    ready,
    destroy,
    encode(encoder, buffer, options = {}) {
      if (failure) throw failure;
      if (!writerAt)
        throw new InputError('await filler.ready before encode: the kernels have not passed their self-check');
      checkFields(encoder, ['beginComputePass'], 'a GPUCommandEncoder');
      checkAlive(device);
      const request = claim(buffer, options);
      (writer ??= writerAt(request.position)).encode(encoder, request);
    },
    async fill(buffer, options = {}) {
      const request = claim(buffer, options);
      await new Promise<void>((resolve, reject) => {
        const start = (): void => {
          if (writerAt) resolve(submit(writerAt, request));
          else waiting.push(start);
        };
        start();
        if (!writerAt) ready.catch(reject);
      });
    },
  };
}

/**
 * Makes a filler, and starts its self-check.
 *
 * @example
 * const filler = bufferFiller(device, openStream('philox4x32', { seed: 1 }));
 * await filler.ready;
 * filler.encode(encoder, buffer, { type: 'normal' }); // in each frame
 */
export function bufferFiller(device: GPUDevice, stream: Stream): BufferFiller {
  return fillerOfTypes(device, stream, FILL_TYPES);
}
