// The second step from an outside source to words: decoding its bytes into values.
import type { InputFormat } from '../../results/result.js';
import type { ByteInput } from '../bytes/input.js';

/** Unsigned integers, however they were written. */
export interface Values {
  /** The values, little-endian, in `width` bits each. This is the input itself if that needs no decoding. */
  readonly bytes: ByteInput;
  readonly width: 8 | 16 | 32 | 64;
  /** How many of a value's low bits carry data; the others are 0. */
  readonly bits: number;
  /** The options that read the input in this way, with nothing left to detect. */
  readonly format: InputFormat;
  /** For a form of fixed size: how many bytes of input hold this many values. */
  inputBytes?(values: bigint): bigint;
}

export type Decoder = (input: ByteInput, format: InputFormat) => Promise<Values>;
