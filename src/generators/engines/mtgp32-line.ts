// Reading one line of an MTGP32 parameter file, in every form that the authors' Dynamic Creators have written.
import { InputError, quote } from '../../base/errors.js';
import { EXPONENTS, maskOf, type ParameterSet, windowSize } from './mtgp32-set.js';

const FIELDS = 'sha1 mexp type id pos sh1 sh2 tbl_0 tbl_1 tbl_2 tbl_3 tmp_0 tmp_1 tmp_2 tmp_3 mask weight delta'.split(
  ' ',
);
/** One Creator appends three tables of 16 that follow from the other fields. */
const WITH_TABLES = FIELDS.length + 48;

/** The cells of a line, by whichever separator it uses most, without quotes or empty cells at the end. */
export function cellsOf(line: string): string[] {
  const [cells] = [',', ';', '\t', '|'].map((separator) => line.split(separator)).sort((a, b) => b.length - a.length);
  const bare = cells.map((cell) =>
    cell
      .trim()
      .replace(/^["'“”]+|["'“”]+$/g, '')
      .trim(),
  );
  return bare.slice(0, bare.findLastIndex((cell) => cell !== '') + 1);
}

export function fieldError(place: string, field: string, problem: string): InputError {
  return new InputError(`${place}, field ${field}: ${problem}`);
}

/** `place` names the file and line in errors. The SHA-1 is not checked here. */
export function parseSet(cells: readonly string[], place: string): ParameterSet {
  const cell = (field: string, form: RegExp, wanted: string): string => {
    const text = cells.at(FIELDS.indexOf(field));
    if (text === undefined)
      throw fieldError(place, field, `it is missing: a set has ${FIELDS.length} fields, not ${cells.length}`);
    if (!form.test(text)) throw fieldError(place, field, `it must be ${wanted}, not ${quote(text)}`);
    return text;
  };
  const decimal = (field: string, least: number, most: number): number => {
    const value = Number(cell(field, /^\d+$/, 'a plain decimal integer'));
    if (value < least || value > most)
      throw fieldError(place, field, `it must be from ${least} to ${most}, not ${value}`);
    return value;
  };
  const hexadecimal = (field: string): number =>
    parseInt(cell(field, /^(0x)?[\da-f]{1,8}$/i, 'a hexadecimal word'), 16);
  const rows = (name: string): number[] => [0, 1, 2, 3].map((b) => hexadecimal(`${name}_${b}`));

  const sha1 = cell('sha1', /^[\da-f]{40}$/i, '40 hexadecimal digits').toLowerCase();
  const mexp = Number(cell('mexp', new RegExp(`^(${EXPONENTS.join('|')})$`), `one of ${EXPONENTS.join(', ')}`));
  cell('type', /^uint32_t$/i, 'uint32_t (uint64_t marks MTGP64, which is another generator)');
  const set = {
    ...{ sha1, mexp, id: decimal('id', 0, 2 ** 32 - 1), pos: decimal('pos', 2, windowSize(mexp) - 1) },
    ...{ sh1: decimal('sh1', 1, 31), sh2: decimal('sh2', 1, 31), tbl: rows('tbl'), tmp: rows('tmp') },
  };
  if (hexadecimal('mask') !== maskOf(mexp)) {
    throw fieldError(place, 'mask', `at exponent ${mexp} it must be 0x${maskOf(mexp).toString(16)}`);
  }
  const scores = { weight: decimal('weight', 0, mexp + 1), delta: decimal('delta', 0, 2 ** 32 - 1) };
  if (cells.length !== FIELDS.length && cells.length !== WITH_TABLES) {
    throw fieldError(
      place,
      String(FIELDS.length + 1),
      `a set has ${FIELDS.length} or ${WITH_TABLES} fields, not ${cells.length}`,
    );
  }
  return { ...set, ...scores };
}
