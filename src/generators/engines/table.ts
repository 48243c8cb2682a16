// Tables of parameter sets, for the generators that give each stream a recurrence of its own.
import { InputError } from '../../base/errors.js';
import type { DcmtSet } from './dcmt-set.js';
import type { ParameterSet } from './mtgp32-set.js';

export interface Table<Kind, Set> {
  readonly kind: Kind;
  /** The file's name. */
  readonly name: string;
  readonly rows: number;
  /** Whether it is only what an address carries of a file. `rows` then counts up to the last of those sets. */
  readonly partial?: boolean;
  /** The least exponent among the sets. */
  readonly mexp: number;
  /** Throws an InputError for a set that is not sound. */
  set(row: number): Set;
  /** The set as it is written. */
  unchecked(row: number): Set;
  /** That, as a line of a parameter file, for passing on. */
  line(row: number): string;
  /** Two sound sets have the same text here just when they have the same characteristic polynomial. */
  polynomialName(row: number): string;
}

export type MtgpTable = Table<'MTGP32', ParameterSet>;
export type DcmtTable = Table<'dcmt', DcmtSet>;
export type ParameterTable = MtgpTable | DcmtTable;
export type TableKind = ParameterTable['kind'];

export const notCarried = (row: number | bigint): InputError =>
  new InputError(`the address does not carry the parameter set of stream ${row}; open the file`);

/**
 * Names the first two of these rows that have one polynomial, as where files with the same ids were joined. Such sets run
 * through the same cycle, at an unknown distance.
 */
export function twinsAmong(table: ParameterTable | undefined, first = 0, count = Infinity): string | undefined {
  const seen = new Map<string, number>();
  for (let row = first; table && row < Math.min(first + count, table.rows); row++) {
    const polynomial = table.polynomialName(row);
    const earlier = seen.get(polynomial);
    if (earlier !== undefined)
      return `streams ${earlier} and ${row} of this table have the same polynomial, so use only one of them`;
    seen.set(polynomial, row);
  }
  return undefined;
}
