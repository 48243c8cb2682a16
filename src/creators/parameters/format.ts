// What each kind of parameter file provides, and the reading of its lines.
import { LINE_END } from '../../base/encoding.js';
import { InputError } from '../../base/errors.js';
import { cellsOf } from '../../generators/engines/cells.js';

export interface Placed<Set> {
  readonly set: Set;
  /** The file and line, for errors. */
  readonly place: string;
}

export interface Format<Kind, Set> {
  readonly kind: Kind;
  /** The command that makes such sets. */
  readonly creator: string;
  /** The names of a line's fields, in order. */
  readonly fields: readonly string[];
  /** Whether a line is words, and no set. Taking a damaged set for a title would shift every stream. */
  isProse(cells: readonly string[]): boolean;
  parse(cells: readonly string[], place: string): Set;
  write(set: Set): string;
  /** The slow check of a set. It throws an InputError. */
  check(placed: Placed<Set>): void;
  /** For a sound set, a name that only its polynomial has. */
  polynomialName(set: Set): string;
}

const LONGEST_LINE = 4096;
/** A spreadsheet's mark of an error also starts with #, but stands for the first field of a set. */
const COMMENT = /^["\s]*#(?!(N\/A|NAME\?|(REF|VALUE|DIV\/0|NUM|NULL)!)"?[,;\t])/;

/** Nothing else would show that two columns of tempering have changed places. */
function checkHeader({ fields }: Format<unknown, unknown>, cells: readonly string[], place: string): void {
  const [wanted, given] = [fields, cells].map((names) => names.map((name) => name.toLowerCase()));
  const known = given.filter((name) => wanted.includes(name));
  if (known.length >= wanted.length - 1 && known.some((name) => given.indexOf(name) !== wanted.indexOf(name)))
    throw new InputError(`${place}: the columns must be in the order ${fields.join(', ')}`);
}

/** Reads one set a line, as any editor or spreadsheet saves them. `name` names the file in errors. */
export function parseLines<Set>(format: Format<unknown, Set>, text: string, name: string): Placed<Set>[] {
  const sets: Placed<Set>[] = [];
  text.split(LINE_END).forEach((line, index) => {
    const place = `${name}, line ${index + 1}`;
    if (COMMENT.test(line)) return;
    if (line.length > LONGEST_LINE) throw new InputError(`${place}: it is over ${LONGEST_LINE} characters long`);
    const cells = cellsOf(line.replaceAll('\x1a', ''));
    // Titles come before the first set. A header row may come again where files were joined.
    const header = (): boolean => sets.length === 0 || cells.some((cell) => /^(mexp|p)$/i.test(cell));
    if (cells.length === 0) return;
    if (format.isProse(cells) && header()) checkHeader(format, cells, place);
    else sets.push({ set: format.parse(cells, place), place });
  });
  return sets;
}
