// Which form a list's first tokens are in, and how wide their values are.
import { InputError, quote } from '../../../../base/errors.js';
import type { InputFormat } from '../../../results/result.js';
import { type Width, widthFor } from '../form.js';
import { type Head, lineError, shareOf } from './head.js';
import { parseToken } from './integers.js';

export type ListForm = 'text' | 'bits' | 'hex' | 'float';

/** What the header of a dieharder input file says. */
export interface DieharderHeader {
  readonly form?: ListForm;
  readonly bits?: number;
}

const DIEHARDER_TYPES: Partial<Record<string, ListForm>> = {
  d: 'text',
  u: 'text',
  i: 'text',
  x: 'hex',
  X: 'hex',
  b: 'bits',
};
export const DIEHARDER_FIELD = /^\s*(type|count|numbit)\s*:\s*(\S+)\s*$/i;

/** Reads the lines before the offset at which the data starts. */
export function dieharderHeader({ lines }: Head, start: number, format: InputFormat): DieharderHeader {
  let [form, bits]: [ListForm?, number?] = [];
  for (const { text, number } of lines.filter((line) => line.start < start)) {
    const [, key = '', value = ''] = DIEHARDER_FIELD.exec(text) ?? [];
    // A banner may have a line such as `Type: LCG`.
    if (key.toLowerCase() === 'type' && value.length === 1) {
      form = DIEHARDER_TYPES[value];
      if (!form)
        throw lineError(number, `dieharder's type ${quote(value)} is not read; write decimal integers (type: d)`);
    }
    if (key.toLowerCase() !== 'numbit' || format.bits !== undefined) continue;
    const size = Number(value);
    // dieharder writes numbit: 32 whatever the values are.
    if (format.width === 64 && !(size > 32 && size < 64 && format.view === undefined)) continue;
    if (!Number.isInteger(size) || size < 1 || size > 64)
      throw lineError(number, `numbit must be from 1 to 64, not ${quote(value)}`);
    bits = size;
  }
  return { form, bits };
}

/** Whether the tokens are 0 and 1, but for a slip or two, which the decoder then refuses by its line. */
function areBits(tokens: readonly string[], fewest: number): boolean {
  const text = tokens.join('');
  return text.length >= fewest && text.replace(/[01]/g, '').length <= text.length / 500;
}

/** Binary numerals without their leading zeros all start with 1, which as a stream of bits would be a false bias. */
function refuseUnpadded(tokens: readonly string[]): void {
  const whole = tokens.slice(0, -1);
  if (whole.length < 24 || new Set(whole.map(({ length }) => length)).size < 3) return;
  if (whole.some((token) => token.length > 1 && token.startsWith('0'))) return;
  throw new InputError(
    'the input is binary numerals without their leading zeros: pad them to one length, or write 0b before each and give --bits',
  );
}

function refuseDoubtfulDecimals(tokens: readonly string[]): void {
  if (shareOf(tokens, (token) => /^\d{21}/.test(token)) > 0.5) {
    throw new InputError(
      'the input is a long string of decimal digits, and a value has at most 64 bits: if each digit is a value, put one ' +
        "on a line (grep -o '[0-9]') and give their --range, such as 0..9; if it is hexadecimal, give --input-format hex",
    );
  }
  const octal = tokens.every((token) => /^[0-7]{3,}$/.test(token)) && new Set(tokens).size >= 48;
  if (octal) {
    throw new InputError(
      'the numbers have no digit 8 or 9, so they may be octal, as od writes them: give the binary file or od -An -tx1 -v, ' +
        'or --input-format text if they are decimal',
    );
  }
}

export function chooseForm(tokens: readonly string[], format: InputFormat, header: DieharderHeader): ListForm {
  const given = format.inputFormat as ListForm | undefined;
  if (given !== undefined && given !== 'text') return given;
  if (header.form) return header.form;
  // Single digits are values where something says how large a value is.
  const sized =
    (format.bits ?? header.bits ?? format.range) !== undefined && tokens.every(({ length }) => length === 1);
  if (!sized && areBits(tokens, given ? 64 : 1)) {
    refuseUnpadded(tokens);
    return 'bits';
  }
  if (given) return given;
  const fraction = (token: string): boolean =>
    /^[^.,]*[.,][^.,]*$|e-/i.test(token) && parseToken(token, 10) === undefined && !/e\+0*[1-9]/i.test(token);
  if (shareOf(tokens, fraction) > 0.5) return 'float';
  if (shareOf(tokens, (token) => /^-?0x/i.test(token)) === 1) return 'hex';
  // Three hexadecimal digits in eight are letters. A few among decimals are slips.
  const digits = tokens.filter((token) => /^-?[\da-f]+$/i.test(token) && !/^0b[01]+$/.test(token)).join('');
  if (digits.replace(/[^a-f]/gi, '').length > digits.length / 20) return 'hex';
  refuseDoubtfulDecimals(tokens);
  return 'text';
}

/** A few tokens that are too large are slips, which the decoder refuses by their line. */
const MANY = 1 / 8;

export function decimalWidth(tokens: readonly string[], bits: number | undefined): Width {
  if (bits !== undefined) return bits > 32 ? 64 : 32;
  const values = tokens.map((token) => parseToken(token, 10) ?? 0n);
  return tokens.length > 1 && shareOf(values, (value) => value >= 2n ** 32n || value < -(2n ** 31n)) > MANY ? 64 : 32;
}

/** The width of hexadecimal tokens by their digits; undefined for strings that are longer than any value. */
export function hexWidth(tokens: readonly string[]): Width | undefined {
  const lengths = tokens.map((token) => token.replace(/^[+-]?(?:0x)?|[uln]+$/gi, '').length);
  const digits = [2, 4, 8, 16].find((most) => shareOf(lengths, (length) => length > most) <= MANY);
  return digits === undefined ? undefined : widthFor(4 * digits);
}
