// The options that say how to read an outside source, and their checks.
import { InputError, quote } from '../../../base/errors.js';
import { type IntegerLike, parseBounded, parseRange } from '../../../base/integers.js';
import { parseChoice } from '../../../base/names.js';
import { ALIGNS, ENDIANS, INPUT_FORMATS, VIEWS, WIDTHS } from '../../results/format.js';
import type { InputFormat } from '../../results/result.js';
import type { Width } from './form.js';

/**
 * How an outside source's bytes become words. A form that is certain from the first bytes needs no option.
 *
 * @example
 * await runBattery({ file: 'adc.bin' }, { battery: 'alphabit', width: 16, bits: 12, endian: 'big' });
 */
export interface FormatOptions {
  /**
   * The form of the input: `binary` values, a `text` of integers, the characters 0 and 1 (`bits`), `hex`, `base64`,
   * values in [0, 1) as text (`float`) or raw (`f64`, `f32`), or NumPy's `npy`.
   */
  readonly inputFormat?: 'binary' | 'text' | 'bits' | 'hex' | 'base64' | 'float' | 'f64' | 'f32' | 'npy';
  /** The bits that a value takes in the input. It is 32 unless the form shows another. */
  readonly width?: 8 | 16 | 32 | 64 | '8' | '16' | '32' | '64';
  /** How many low bits of a value carry data, from 1 to 63. Of a float or a `range`, how many bits to take. */
  readonly bits?: IntegerLike;
  /** The order of a binary value's bytes; `little` if not given. */
  readonly endian?: 'little' | 'big';
  /** The column of a table to read: its title, its number from 1, or `all` for every value, row by row. */
  readonly column?: string | number;
  /** For integers that are uniform on `'A..B'`, both ends included, such as `'1..6'`: draws unbiased bits from them. */
  readonly range?: string;
  /** Unpacks gzip even where `inputFormat` is `binary`. Otherwise gzip is detected. */
  readonly gzip?: boolean;
  /** Which halves of 64-bit values to test. `both`, the default, is the low half and then the high one. */
  readonly view?: 'both' | 'high' | 'low';
  /**
   * How narrow values become words: `packed` end to end, high bit first, or each at the `top` of a word of its own.
   * The default is `packed`, except for 30 and 31 bits, not reversed, under SmallCrush, Crush and BigCrush.
   */
  readonly align?: 'packed' | 'top';
  /** Reverses each word, or each packed value within its own bits, to bring the low bits under the tests. */
  readonly reverseBits?: boolean;
}

export const FORMAT_KEYS = [
  ...(['width', 'view', 'gzip', 'inputFormat', 'endian', 'column', 'range', 'bits', 'align', 'reverseBits'] as const),
] as const;

function parseColumn(column: unknown): string {
  const text = typeof column === 'string' || typeof column === 'number' ? String(column).trim() : '';
  if (text === '') throw new InputError(`column must be a title or a number from 1, not ${quote(column)}`);
  return text;
}

function parseIntegers(range: unknown): string {
  const { first, last } = parseRange(range, 'range');
  if (first < last && last < 2n ** 32n) return `${first}..${last}`;
  throw new InputError(`range must be A..B with 0 <= A < B < 2^32, such as 1..6, not ${quote(range)}`);
}

function parseGzip(gzip: unknown): boolean {
  if (gzip === undefined || typeof gzip === 'boolean') return gzip === true;
  throw new InputError(`gzip must be true or false, not ${quote(gzip)}`);
}

/** Checks each option by itself, and gives only those that were set. How they fit together depends on the input. */
export function parseFormat(options: FormatOptions): InputFormat {
  const { width, view, gzip, inputFormat, endian, column, range, bits, align, reverseBits } = options;
  const format: InputFormat = {
    ...(width !== undefined && { width: Number(parseChoice(width, WIDTHS.map(String), 'width')) as Width }),
    ...(view !== undefined && { view: parseChoice(view, VIEWS, 'view') }),
    ...(parseGzip(gzip) && { gzip: true }),
    ...(inputFormat !== undefined && { inputFormat: parseChoice(inputFormat, INPUT_FORMATS, 'input format') }),
    ...(endian !== undefined && parseChoice(endian, ENDIANS, 'byte order') === 'big' && { endian: 'big' }),
    ...(column !== undefined && { column: parseColumn(column) }),
    ...(range !== undefined && { range: parseIntegers(range) }),
    ...(bits !== undefined && { bits: parseBounded(bits, 'bits', 1, 63) }),
    ...(align !== undefined && { align: parseChoice(align, ALIGNS, 'alignment') }),
    ...(reverseBits && { reverseBits }),
  };
  if (format.bits !== undefined && (format.view === 'high' || format.view === 'low')) {
    throw new InputError(`--bits takes each value whole, and --view ${format.view} takes half: drop one of them`);
  }
  if (format.view && (format.width ?? 64) !== 64)
    throw new InputError('--view chooses among halves of 64-bit values: give --width 64');
  return format;
}
