// Tables of parameter sets, from a file or an address. Each set is checked before its first use.
import { decodeText } from '../../base/encoding.js';
import { InputError, quote } from '../../base/errors.js';
import { parseBounded } from '../../base/integers.js';
import { remembered } from '../../base/lazy.js';
import { readBytes } from '../../files/read.js';
import { cellsOf } from '../../generators/engines/cells.js';
import { notCarried, type ParameterTable, type Table, type TableKind } from '../../generators/engines/table.js';
import { findGenerator } from '../../generators/registry.js';
import type { Address } from '../../streams/address.js';
import { DCMT_FORMAT, parseRecords } from './dcmt.js';
import { type Format, parseLines, type Placed } from './format.js';
import { HEADER_START, MTGP_FORMAT, parseHeader } from './mtgp.js';

const LARGEST_MEBIBYTES = 32;

/** A table of which only the rows from `first` on are known. */
function tableOf<Kind extends TableKind, Set extends { readonly mexp: number }>(
  format: Format<Kind, Set>,
  name: string,
  sets: readonly Placed<Set>[],
  first = 0,
): Table<Kind, Set> {
  if (sets.length === 0) {
    throw new InputError(
      `${quote(name, 400)} holds no ${format.kind} parameter set; "prand ${format.creator}" makes some`,
    );
  }
  const placed = (row: number): Placed<Set> => {
    if (row < first) throw notCarried(row);
    return sets[row - first];
  };
  const checked = remembered((each: Placed<Set>) => {
    format.check(each);
    return each.set;
  });
  return {
    kind: format.kind,
    name,
    rows: first + sets.length,
    mexp: sets.reduce((least, { set }) => Math.min(least, set.mexp), Infinity),
    set: (row) => checked(placed(row)),
    unchecked: (row) => placed(row).set,
    line: (row) => format.write(placed(row).set),
    polynomialName: (row) => format.polynomialName(placed(row).set),
  };
}

/** The kind of the first line that is plainly a set, outside comments. */
function kindShownBy(text: string): TableKind | undefined {
  const found = /^(?:["“' \t]*([\da-f]{40})|(?:["“”' \t]*\d{1,10}["“”' \t]*[,;\t|]){2}["“' \t]*0x[\da-f]{8})\b/im.exec(
    text,
  );
  return found ? (found.at(1) ? 'MTGP32' : 'dcmt') : undefined;
}

/** A binary record has zero bytes, since the low bits of C are zero, or else bytes that no text has. */
const isBinary = (text: string): boolean => /[\0\ufffd]/.test(text) || !/[ -~]{3}/.test(text);

/** `expected` is the kind in whose terms a file is refused when it does not show its own. */
export function readParameterFile(path: string, expected?: TableKind): ParameterTable {
  const [bytes, name] = [readBytes(path, LARGEST_MEBIBYTES), quote(path, 400)];
  const text = decodeText(bytes);
  const header = HEADER_START.exec(text);
  if (header) return tableOf(MTGP_FORMAT, path, parseHeader(text, name, header.index + header[0].length));
  const shown = kindShownBy(text);
  if (!shown && expected !== 'MTGP32' && bytes.length > 3 && isBinary(text))
    return tableOf(DCMT_FORMAT, path, parseRecords(bytes, name));
  return (shown ?? expected) === 'dcmt'
    ? tableOf(DCMT_FORMAT, path, parseLines(DCMT_FORMAT, text, name))
    : tableOf(MTGP_FORMAT, path, parseLines(MTGP_FORMAT, text, name));
}

/** The rows that an address carries, if it carries any. */
export function tableOfAddress(address: Address): ParameterTable | undefined {
  const { generator, params = '', sets, stream, interleave } = address;
  if (sets === undefined) return undefined;
  const lines: unknown = sets;
  if (!Array.isArray(lines) || lines.length === 0 || lines.some((line) => typeof line !== 'string')) {
    throw new InputError('the "sets" of an address must be a list of parameter lines');
  }
  const first = parseBounded(interleave?.split('..')[0] ?? stream, 'stream', 0, 2 ** 32);
  const read = <Set>(format: Format<unknown, Set>): Placed<Set>[] =>
    sets.map((line, i) => {
      const place = `the parameter set of stream ${first + i}`;
      return { set: format.parse(cellsOf(line), place), place };
    });
  const table =
    findGenerator(generator).tableKind === 'dcmt'
      ? tableOf(DCMT_FORMAT, params, read(DCMT_FORMAT), first)
      : tableOf(MTGP_FORMAT, params, read(MTGP_FORMAT), first);
  return { ...table, partial: true };
}
