// A caller's function or iterable as a source.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, quote } from '../../../base/errors.js';
import type { InputFormat } from '../../results/result.js';
import { CHUNK_WORDS, type OpenInput } from '../source.js';
import { InOrder } from './in-order.js';

/** An unsigned or signed 32-bit integer, or with `width: 64` a bigint. */
export type Value = number | bigint;
/** A function that gives the next value, or an iterable of values or of arrays of their bytes. */
export type ValueSource = (() => Value) | Iterable<Value | ArrayBufferView> | AsyncIterable<Value | ArrayBufferView>;

/** Collects single values as little-endian bytes. */
class Batch {
  #view = new DataView(new ArrayBuffer(4 * CHUNK_WORDS));
  #bytes = 0;

  constructor(private readonly format: InputFormat) {}

  get full(): boolean {
    return this.#bytes === this.#view.byteLength;
  }

  add(value: unknown): void {
    if (this.format.width !== 64 && typeof value === 'number' && (value >>> 0 === value || (value | 0) === value)) {
      this.#view.setUint32(this.#bytes, value, true);
    } else if (this.format.width === 64 && typeof value === 'bigint' && value >= -(2n ** 63n) && value < 2n ** 64n) {
      this.#view.setBigUint64(this.#bytes, value, true);
    } else {
      const wanted =
        this.format.width === 64
          ? 'a 64-bit bigint'
          : `a 32-bit integer (${typeof value === 'bigint' ? 'for bigints give width: 64' : 'for a uniform u, give Math.floor(u * 2 ** 32)'})`;
      throw new InputError(`the source gave ${quote(value)}, which is not ${wanted}`);
    }
    this.#bytes += (this.format.width ?? 32) / 8;
  }

  take(): Uint8Array {
    const bytes = new Uint8Array(this.#view.buffer.slice(0, this.#bytes));
    this.#bytes = 0;
    return bytes;
  }
}

function* repeatedly(next: () => Value, batch: Batch): Generator<Uint8Array> {
  for (;;) {
    while (!batch.full) batch.add(next());
    yield batch.take();
  }
}

/** Adds an item to the batch, and gives the pieces that are then ready. */
function accept(item: Value | ArrayBufferView, batch: Batch): Uint8Array[] | undefined {
  if (!ArrayBuffer.isView(item)) {
    batch.add(item);
    return batch.full ? [batch.take()] : undefined;
  }
  if (/^\[object Float/.test(Object.prototype.toString.call(item))) {
    throw new InputError('the source gave an array of floats, whose bits are not uniform: give its integer words');
  }
  return [batch.take(), new Uint8Array(item.buffer, item.byteOffset, item.byteLength).slice()];
}

async function* piecesOf(values: ValueSource, format: InputFormat): AsyncGenerator<Uint8Array> {
  const batch = new Batch(format);
  const items = typeof values === 'function' ? repeatedly(values, batch) : values;
  // `for await` over single values would cost a turn of the event loop each.
  if (Symbol.iterator in items) {
    for (const item of items) {
      const ready = accept(item, batch);
      if (ready) yield* await nextTurn(ready);
    }
  } else {
    for await (const item of items) yield* accept(item, batch) ?? [];
  }
  yield batch.take();
}

export function openIterable(values: ValueSource, format: InputFormat): Promise<OpenInput> {
  const pieces = piecesOf(ArrayBuffer.isView(values) ? [values] : values, format);
  // Not awaited: a generator that is waiting for its own input would never answer.
  const close = (): Promise<void> => Promise.resolve(void pieces.return(undefined).catch(() => undefined));
  return Promise.resolve({ bytes: InOrder.of('the source', pieces), close });
}
