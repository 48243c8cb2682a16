// The second step from an outside source to words: decoding its bytes into values.
import { InputError } from '../../../base/errors.js';
import type { InputFormat } from '../../results/result.js';
import type { ByteInput } from '../bytes/input.js';

export type Width = 8 | 16 | 32 | 64;

/** Unsigned integers, however they were written. */
export interface Values {
  /** The values, little-endian, in `width` bits each. This is the input itself if that needs no decoding. */
  readonly bytes: ByteInput;
  /** For narrow values it is the least that holds them, whatever they took in the input. */
  readonly width: Width;
  /** How many of a value's low bits carry data; the others are 0. */
  readonly bits: number;
  /** Whether words are made of the values' bits, high bit first. Otherwise they are made of `bytes` as they lie. */
  readonly narrow?: boolean;
  /** The options that read the input in this way, with nothing left to detect. */
  readonly format: InputFormat;
  /** What the user should know of how the input was read. */
  readonly notes?: readonly string[];
  /** For a form of fixed size: how many bytes of input hold this many values. */
  inputBytes?(values: bigint): bigint;
}

export type Decoder = (input: ByteInput, format: InputFormat) => Promise<Values>;

/** The least width that holds so many bits. */
export function widthFor(bits: number): Width {
  return bits <= 8 ? 8 : bits <= 16 ? 16 : bits <= 32 ? 32 : 64;
}

/** The size of values that take `width` bits in the input, of which the user or a header may say that fewer count. */
export function sizeOf(width: Width, bits: number | undefined): Pick<Values, 'width' | 'bits' | 'narrow'> {
  if (bits === undefined || (bits === 32 && width === 32)) return { width, bits: width };
  if (bits > width) throw new InputError(`values of ${bits} bits need --width ${widthFor(bits)}, not ${width}`);
  return { width: widthFor(bits), bits, narrow: true };
}

/** A width as results store it. */
export const storedWidth = (width: Width): Width | undefined => (width === 32 ? undefined : width);

/** Refuses options that mean nothing for a form, since to ignore one would test other words than the user meant. */
export function refuseOptions(format: InputFormat, keys: readonly (keyof InputFormat)[], form: string): void {
  const stray = keys.find((key) => format[key] !== undefined);
  if (stray) throw new InputError(`--${stray} does not apply to ${form}: drop it`);
}
