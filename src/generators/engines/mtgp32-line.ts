// One line of an MTGP32 parameter file, in every form that the authors' Dynamic Creators have written.
import { fieldError, Fields, hexadecimalWord } from './cells.js';
import { maskOf, windowSize } from './linear.js';
import { EXPONENTS, type ParameterSet } from './mtgp32-set.js';

export const FIELDS =
  'sha1 mexp type id pos sh1 sh2 tbl_0 tbl_1 tbl_2 tbl_3 tmp_0 tmp_1 tmp_2 tmp_3 mask weight delta'.split(' ');
/** One Creator appends three tables of 16 that follow from the other fields. */
const WITH_TABLES = FIELDS.length + 48;

/** `place` names the file and line in errors. The SHA-1 is not checked here. */
export function parseSet(cells: readonly string[], place: string): ParameterSet {
  const fields = new Fields(FIELDS, cells, place);
  const hexadecimal = (field: string): number =>
    parseInt(fields.text(field, /^(0x)?[\da-f]{1,8}$/i, 'a hexadecimal word'), 16);
  const rows = (name: string): number[] => [0, 1, 2, 3].map((b) => hexadecimal(`${name}_${b}`));

  const sha1 = fields.text('sha1', /^[\da-f]{40}$/i, '40 hexadecimal digits').toLowerCase();
  const mexp = fields.oneOf('mexp', EXPONENTS);
  fields.text('type', /^uint32_t$/i, 'uint32_t (uint64_t marks MTGP64, which is another generator)');
  const set = {
    ...{ sha1, mexp, id: fields.decimal('id', 0, 2 ** 32 - 1), pos: fields.decimal('pos', 2, windowSize(mexp) - 1) },
    ...{ sh1: fields.decimal('sh1', 1, 31), sh2: fields.decimal('sh2', 1, 31), tbl: rows('tbl'), tmp: rows('tmp') },
  };
  if (hexadecimal('mask') !== maskOf(mexp)) {
    throw fieldError(place, 'mask', `at exponent ${mexp} it must be 0x${maskOf(mexp).toString(16)}`);
  }
  const scores = { weight: fields.decimal('weight', 0, mexp + 1), delta: fields.decimal('delta', 0, 2 ** 32 - 1) };
  fields.checkCount(FIELDS.length, WITH_TABLES);
  return { ...set, ...scores };
}

/** As the authors' Dynamic Creator writes it. */
export function formatSet({ sha1, mexp, id, pos, sh1, sh2, tbl, tmp, weight, delta }: ParameterSet): string {
  const words = [...tbl, ...tmp, maskOf(mexp)].map(hexadecimalWord);
  return [`"${sha1}"`, mexp, 'uint32_t', id, pos, sh1, sh2, ...words, weight, delta].join(',');
}
