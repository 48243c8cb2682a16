// What turns a stream into values of some distribution.
import { InputError } from '../base/errors.js';
import type { Stream } from '../streams/stream.js';

export interface Sampler<Values extends Uint32Array | Float64Array = Uint32Array | Float64Array> {
  /** The array that `fill` takes: `u32` for a Uint32Array, `f64` for a Float64Array. */
  readonly type: Values extends Uint32Array ? 'u32' : 'f64';
  /** The values of one sample, such as 2 for a point in the plane. */
  readonly columns: number;
  /** The words that a sample takes, so that `stream.skip(n * words)` passes over n. For `integers`, at least so many. */
  readonly words: number;
  /** Fills the array with the next samples, and returns it. */
  fill(stream: Stream, values: Values): Values;
  /** As `fill`, on any back end. */
  fillAsync(stream: Stream, values: Values): Promise<Values>;
}

/** Makes samples from all the words, and gives how many. It may reject some words and so make fewer than they allow. */
export type Conversion<Values> = (words: Uint32Array, out: Values) => number;

const PIECE_WORDS = 1 << 14;

export function makeSampler<Values extends Uint32Array | Float64Array>(
  shape: Pick<Sampler<Values>, 'type' | 'columns' | 'words'>,
  convert: Conversion<Values>,
): Sampler<Values> {
  const { columns, words } = shape;
  /** Yields each array that is to be filled with words. It never asks for a word that it does not use. */
  function* pieces(values: Values): Generator<Uint32Array> {
    const wanted = shape.type === 'u32' ? 'Uint32Array' : 'Float64Array';
    if (!ArrayBuffer.isView(values) || values[Symbol.toStringTag] !== wanted || values.length % columns !== 0) {
      throw new InputError(`these samples go into a ${wanted}${columns > 1 ? `, ${columns} values each` : ''}`);
    }
    const buffer = new Uint32Array(Math.min(PIECE_WORDS, (values.length / columns) * words));
    for (let done = 0; done < values.length;) {
      const piece = buffer.subarray(0, ((values.length - done) / columns) * words);
      yield piece;
      done += columns * convert(piece, values.subarray(done) as Values);
    }
  }
  return {
    ...shape,
    fill(stream, values) {
      for (const piece of pieces(values)) stream.fill(piece);
      return values;
    },
    async fillAsync(stream, values) {
      for (const piece of pieces(values)) await stream.fillAsync(piece);
      return values;
    },
  };
}

/** The high word of the product of two words, given its low word. The double is within 2^12 of the product. */
export function highProduct(a: number, b: number, low: number): number {
  return Math.floor((a * b - low) * 2 ** -32 + 0.5);
}
