// Tables of MTGP32 parameter sets, each checked against its SHA-1 before its first use.
import { createRequire } from 'node:module';
import { coefficient, exponents } from '../../algebra/gf2.js';
import { InputError, quote } from '../../base/errors.js';
import { remembered } from '../../base/lazy.js';
import { cellsOf, fieldError, parseSet } from '../../generators/engines/mtgp32-line.js';
import {
  type ParameterSet,
  type ParameterTable,
  polynomialOf,
  type Recursion,
} from '../../generators/engines/mtgp32-set.js';
import { parseBounded } from '../../base/integers.js';
import { readText } from '../../files/read.js';
import type { Address } from '../../streams/address.js';
import { parseParameters, type PlacedSet } from './text.js';

const LARGEST_MEBIBYTES = 32;

/** The weight of the characteristic polynomial, and the SHA-1 of its coefficients as text, constant term first. */
export function fingerprintOf(set: Recursion): Pick<ParameterSet, 'sha1' | 'weight'> {
  // Loaded here because it would add milliseconds to every start.
  const { createHash } = createRequire(import.meta.url)('node:crypto') as typeof import('node:crypto');
  const polynomial = polynomialOf(set);
  const digits = Array.from({ length: set.mexp + 1 }, (_, i) => coefficient(polynomial, i)).join('');
  return { sha1: createHash('sha1').update(digits).digest('hex'), weight: exponents(polynomial).length };
}

const verified = remembered(({ set, place }: PlacedSet): ParameterSet => {
  const { sha1 } = fingerprintOf(set);
  if (sha1 === set.sha1) return set;
  throw fieldError(
    place,
    'sha1',
    `the set's polynomial has SHA-1 ${sha1}, so this field, pos, a shift or tbl is damaged`,
  );
});

/** A table of which only the rows from `first` on are known. */
function tableOf(name: string, sets: readonly PlacedSet[], first = 0): ParameterTable {
  const placed = (row: number): PlacedSet => {
    if (row < first)
      throw new InputError(`the address does not carry the parameter set of stream ${row}; open the file`);
    return sets[row - first];
  };
  return {
    name,
    rows: first + sets.length,
    mexp: sets.reduce((least, { set }) => Math.min(least, set.mexp), Infinity),
    set: (row) => verified(placed(row)),
    unchecked: (row) => placed(row).set,
  };
}

export function readParameterFile(path: string): ParameterTable {
  return tableOf(path, parseParameters(readText(path, LARGEST_MEBIBYTES), quote(path, 400)));
}

/** The rows that an address carries, if it carries any. */
export function tableOfAddress({ params = '', sets, stream, interleave }: Address): ParameterTable | undefined {
  if (sets === undefined) return undefined;
  const lines: unknown = sets;
  if (!Array.isArray(lines) || lines.length === 0 || lines.some((line) => typeof line !== 'string')) {
    throw new InputError('the "sets" of an address must be a list of parameter lines');
  }
  const placed = sets.map((line, i) => {
    const place = `the address, set ${i + 1}`;
    return { set: parseSet(cellsOf(line), place), place };
  });
  return tableOf(params, placed, parseBounded(interleave?.split('..')[0] ?? stream, 'stream', 0, 2 ** 32));
}
