// Turning words into other values, on whichever back end makes the words.

/** In the order of ValueKind in kernels/values/values.h, which says what each takes as its parameters. */
export const ValueKind = {
  f32: 0,
  f64: 1,
  f53: 2,
  uniform: 3,
  normal: 4,
  exponential: 5,
  integersU32: 6,
  integersF64: 7,
  alias: 8,
} as const;

export type Converted = Uint32Array | Float32Array | Float64Array;

/** A rule that makes a value from each attempt of one or two words. Only attempts at integers can fail. */
export interface Conversion {
  /** The kernels' name for the rule, and its parameters. */
  readonly kind: (typeof ValueKind)[keyof typeof ValueKind];
  readonly first: number;
  readonly second: number | Uint32Array;
  /** The words of an attempt. */
  readonly words: 1 | 2;
  /** Makes an attempt from all the words, and gives how many values came of them. This is the kernels' reference. */
  convert(words: Uint32Array, out: Converted): number;
}

/** Does what `conversion.convert` does. */
export type Converter = (conversion: Conversion, words: Uint32Array, out: Converted) => number;

export const convertPlainly: Converter = (conversion, words, out) => conversion.convert(words, out);

/** Words that wait for their conversion stay in the cache, if they are no more than this. */
export const PIECE_WORDS = 1 << 14;
let scratch = new Uint32Array(0);

/** So many words, at most a piece, of memory that is the caller's only until it returns or waits. */
export function scratchWords(count: number): Uint32Array {
  if (scratch.length === count) return scratch;
  const buffer = scratch.length === 0 ? new ArrayBuffer(4 * PIECE_WORDS) : scratch.buffer;
  return (scratch = new Uint32Array(buffer, 0, count));
}

/**
 * Fills `values`, and yields each array that must first be filled with words, of at most `most`. It never asks for a
 * word that it does not use.
 */
export function* piecesFor(
  conversion: Conversion,
  values: Converted,
  most: number,
  convert = convertPlainly,
): Generator<Uint32Array> {
  const words = new Uint32Array(Math.min(most, values.length * conversion.words));
  for (let done = 0; done < values.length;) {
    const piece = words.subarray(0, (values.length - done) * conversion.words);
    yield piece;
    done += convert(conversion, piece, values.subarray(done));
  }
}
