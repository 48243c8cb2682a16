// A caller's function or iterable as a source.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, quote } from '../../../base/errors.js';
import type { InputFormat } from '../../results/result.js';
import { CHUNK_WORDS, type OpenContext, type OpenInput } from '../source.js';
import { InOrder } from './in-order.js';
import { firstBytes } from './input.js';

/** An unsigned or signed 32-bit integer, a 64-bit bigint, or a float in [0, 1). A source gives one kind only. */
export type Value = number | bigint;
/**
 * A function that gives the next value, or an iterable of values or of typed arrays. Arrays of bytes are read as a
 * file would be, in any form; other arrays hold their values.
 *
 * @example
 * await runBattery(Math.random);
 * await runBattery(Uint16Array.from(samples), { battery: 'alphabit', bits: 12 });
 */
export type ValueSource = (() => Value) | Iterable<Value | ArrayBufferView> | AsyncIterable<Value | ArrayBufferView>;

/** An array of another realm fails `instanceof`. */
const typeOf = (view: ArrayBufferView): string => Object.prototype.toString.call(view).slice('[object '.length, -1);
const FLOAT_FORMS: Partial<Record<string, 'f64' | 'f32'>> = { Float64Array: 'f64', Float32Array: 'f32' };

function formatOfArray(view: ArrayBufferView, given: InputFormat): InputFormat {
  const type = typeOf(view);
  if (type.startsWith('Float')) {
    const inputFormat = FLOAT_FORMS[type];
    if (!inputFormat)
      throw new InputError(`the source gave a ${type}, whose values are too coarse: give float32 or float64`);
    return { ...given, inputFormat: given.inputFormat === 'binary' ? 'binary' : inputFormat };
  }
  const own = type.includes('64') ? 64 : type.includes('16') ? 16 : type.includes('32') ? 32 : undefined;
  if (own === undefined) return given;
  // The array's own width matters only to options that look at single values. Otherwise its bytes are the words.
  const byValue = (given.view ?? given.range ?? given.endian) !== undefined || (given.bits ?? Infinity) <= own;
  return { ...given, inputFormat: given.inputFormat ?? 'binary', width: given.width ?? (byValue ? own : undefined) };
}

/** A float may happen to be 0, so a source of numbers is told by its first few. */
function formatOfValues(first: readonly unknown[], given: InputFormat): InputFormat {
  const { inputFormat, width, bits = 32 } = given;
  const fractional = first.some((value) => typeof value === 'number' && value > 0 && value < 1);
  if (inputFormat === 'f32' || inputFormat === 'f64') return given;
  if (inputFormat === 'float' || (fractional && inputFormat === undefined)) return { ...given, inputFormat: 'f64' };
  if (inputFormat !== undefined && inputFormat !== 'binary') {
    throw new InputError(`the source gives values, and inputFormat ${quote(inputFormat)} is for bytes: drop it`);
  }
  return {
    ...given,
    inputFormat: 'binary',
    width: width ?? (typeof first[0] === 'bigint' || bits > 32 ? 64 : undefined),
  };
}

const FIRST_VALUES = 16;

/** Turns a source's items into pieces of little-endian bytes, in the format that the first of them show. */
class Collector {
  format: InputFormat | undefined;
  readonly #first: unknown[] = [];
  readonly #view = new DataView(new ArrayBuffer(4 * CHUNK_WORDS));
  #bytes = 0;

  constructor(private readonly given: InputFormat) {}

  #write(value: unknown, { inputFormat, width = 32, bits = 64 }: InputFormat): number {
    const [view, at] = [this.#view, this.#bytes];
    if (inputFormat === 'f64' || inputFormat === 'f32') {
      if (typeof value !== 'number') throw new InputError(`the source gave ${quote(value)}, which is not a float`);
      if (inputFormat === 'f64') view.setFloat64(at, value, true);
      else view.setFloat32(at, value, true);
      return inputFormat === 'f64' ? 8 : 4;
    }
    if (width === 64) {
      // A number holds 53 bits, so it can be a 64-bit value only if that is said to be narrow.
      const wide = bits <= 53 && Number.isSafeInteger(value) ? BigInt(value as number) : value;
      if (typeof wide !== 'bigint' || wide < -(2n ** 63n) || wide >= 2n ** 64n) {
        throw new InputError(`the source gave ${quote(value)}, which is not a 64-bit bigint`);
      }
      view.setBigUint64(at, wide, true);
      return 8;
    }
    const spare = 32 - width;
    if (typeof value !== 'number' || ((value << spare) >>> spare !== value && (value << spare) >> spare !== value)) {
      throw new InputError(
        `the source gave ${quote(value)}, which is not a ${width}-bit integer; it must give only those, only bigints, or only floats in [0, 1)`,
      );
    }
    if (width === 32) view.setUint32(at, value, true);
    else if (width === 16) view.setUint16(at, value, true);
    else view.setUint8(at, value);
    return width / 8;
  }

  /** Settles the format, if that is still open, and gives the single values that have come. */
  flush(): Uint8Array {
    if (!this.format && this.#first.length > 0) this.#settle();
    const bytes = new Uint8Array(this.#view.buffer.slice(0, this.#bytes));
    this.#bytes = 0;
    return bytes;
  }

  #settle(): void {
    const format = (this.format = formatOfValues(this.#first, this.given));
    for (const value of this.#first) this.#bytes += this.#write(value, format);
  }

  #acceptArray(view: ArrayBufferView): Uint8Array[] {
    const before = this.flush();
    const [type, first] = [typeOf(view), this.format === undefined];
    const { inputFormat } = (this.format ??= formatOfArray(view, this.given));
    const floats = inputFormat === 'f64' || inputFormat === 'f32';
    const foreign = type.startsWith('Float')
      ? FLOAT_FORMS[type] !== inputFormat
      : floats && this.given.inputFormat === undefined;
    if (foreign && !first && this.given.inputFormat !== 'binary') {
      throw new InputError(`the source gave a ${type} after values of another kind: give one kind only`);
    }
    return [before, new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice()];
  }

  /** Takes an item, and gives the pieces that are then ready. */
  accept(item: unknown): Uint8Array[] | undefined {
    if (ArrayBuffer.isView(item)) return this.#acceptArray(item);
    if (this.format) this.#bytes += this.#write(item, this.format);
    else if (this.#first.push(item) === FIRST_VALUES) this.#settle();
    return this.#bytes === this.#view.byteLength ? [this.flush()] : undefined;
  }
}

async function* piecesOf(values: ValueSource, collector: Collector, closed: AbortSignal): AsyncGenerator<Uint8Array> {
  if (typeof values === 'function') {
    for (;;) {
      let ready: Uint8Array[] | undefined;
      while (!ready) ready = collector.accept(values());
      yield* await nextTurn(ready);
    }
  }
  // `for await` over single values would cost a turn of the event loop each.
  if (Symbol.iterator in values) {
    for (const item of values) {
      const ready = collector.accept(item);
      if (ready) yield* await nextTurn(ready);
    }
  } else {
    for await (const item of values) {
      if (closed.aborted) return;
      const ready = collector.accept(item);
      if (ready) yield* ready;
    }
  }
  yield collector.flush();
}

/** Waits for the source's first values, which show their kind. */
export async function openIterable(values: ValueSource, given: InputFormat, { keep }: OpenContext): Promise<OpenInput> {
  const [collector, closing] = [new Collector(given), new AbortController()];
  const pieces = piecesOf(ArrayBuffer.isView(values) ? [values] : values, collector, closing.signal);
  let endWait: ((piece: undefined) => void) | undefined;
  const next = (): Promise<Uint8Array | undefined> =>
    new Promise((resolve, reject) => {
      endWait = resolve;
      pieces
        .next()
        .then((piece) => (piece.done ? undefined : piece.value))
        .then(resolve, reject);
    });
  const close = (): Promise<void> => {
    closing.abort();
    endWait?.(undefined);
    // The return is not awaited, because a generator that is waiting for its own input would never answer.
    return Promise.resolve(void pieces.return(undefined).catch(() => undefined));
  };
  const input = keep({ bytes: new InOrder('the source', next), close });
  await firstBytes(input.bytes, 1);
  return { ...input, format: collector.format };
}
