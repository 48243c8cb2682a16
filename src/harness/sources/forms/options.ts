// The options that say how to read an outside source, and their checks.
import { InputError } from '../../../base/errors.js';
import { type IntegerLike, parseBounded } from '../../../base/integers.js';
import { parseChoice } from '../../../base/names.js';
import { INPUT_FORMATS, VIEWS } from '../../results/format.js';
import type { InputFormat } from '../../results/result.js';

/** How an outside source's bytes become words. */
export interface FormatOptions {
  /** The size of the input's values in bits; 32 if not given. */
  readonly width?: 32 | 64 | '32' | '64';
  /** Which halves of 64-bit values to test. `both`, the default, is the low half and then the high one. */
  readonly view?: 'both' | 'high' | 'low';
  /** `text` is one integer a line, with or without dieharder's header. */
  readonly inputFormat?: 'binary' | 'text';
  /** The size of values that are narrower than 32 bits. */
  readonly bits?: IntegerLike;
  /** Reverses each word, after the view, to bring the low bits under the tests. */
  readonly reverseBits?: boolean;
}

export const FORMAT_KEYS = ['width', 'view', 'inputFormat', 'bits', 'reverseBits'] as const;

/** Checks each option by itself, and gives only those that were set. How they fit together depends on the input. */
export function parseFormat({ width, view, inputFormat, bits, reverseBits }: FormatOptions): InputFormat {
  const wide = parseChoice(width ?? 32, ['32', '64'], 'width') === '64';
  if (bits !== undefined && wide) throw new InputError('--bits is for values narrower than 32 bits: drop --width 64');
  return {
    ...(width !== undefined && { width: wide ? 64 : 32 }),
    ...(view !== undefined && { view: parseChoice(view, VIEWS, 'view') }),
    ...(inputFormat !== undefined && { inputFormat: parseChoice(inputFormat, INPUT_FORMATS, 'input format') }),
    ...(bits !== undefined && { bits: parseBounded(bits, 'bits', 1, 32) }),
    ...(reverseBits && { reverseBits }),
  };
}
