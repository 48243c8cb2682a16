// Tables of parameter sets, for the generators that give each stream a recurrence of its own.
import type { DcmtSet } from './dcmt-set.js';
import type { ParameterSet } from './mtgp32-set.js';

export interface Table<Kind, Set> {
  readonly kind: Kind;
  /** The file's name. */
  readonly name: string;
  readonly rows: number;
  /** The least exponent among the sets. */
  readonly mexp: number;
  /** Throws an InputError for a set that is not sound. */
  set(row: number): Set;
  /** The set as it is written. */
  unchecked(row: number): Set;
  /** That, as a line of a parameter file, for passing on. */
  line(row: number): string;
  /** Checks the set. Two sets have the same text here just when they have the same characteristic polynomial. */
  polynomialName(row: number): string;
}

export type MtgpTable = Table<'MTGP32', ParameterSet>;
export type DcmtTable = Table<'dcmt', DcmtSet>;
export type ParameterTable = MtgpTable | DcmtTable;
export type TableKind = ParameterTable['kind'];
