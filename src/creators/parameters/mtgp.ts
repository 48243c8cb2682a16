// Parameter files as people have them: the Creator's lines, after any editor or spreadsheet, or a toolkit's C header.
import { LINE_END } from '../../base/encoding.js';
import { InputError } from '../../base/errors.js';
import { cellsOf, fieldError, parseSet } from '../../generators/engines/mtgp32-line.js';
import { type ParameterSet, span } from '../../generators/engines/mtgp32-set.js';

export interface PlacedSet {
  readonly set: ParameterSet;
  /** The file and line, for errors. */
  readonly place: string;
}

const LONGEST_LINE = 4096;

/** Taking a damaged set for a title would shift every stream, so a line with a few numbers in it is always a set. */
function isProse(cells: readonly string[]): boolean {
  const words = cells.flatMap((cell) => cell.split(/[\s,;]+/));
  return words.filter((word) => /^(0x)?[\da-f]+$/i.test(word)).length < 6 && !/^[\da-f]{16}/i.test(cells[0]);
}

function parseLines(text: string, name: string): PlacedSet[] {
  const sets: PlacedSet[] = [];
  text.split(LINE_END).forEach((line, index) => {
    const place = `${name}, line ${index + 1}`;
    if (/^["\s]*#/.test(line)) return;
    if (line.length > LONGEST_LINE) throw new InputError(`${place}: it is over ${LONGEST_LINE} characters long`);
    const cells = cellsOf(line.replaceAll('\x1a', ''));
    // Titles come before the first set. A header row may come again where files were joined.
    const header = (): boolean => sets.length === 0 || cells.some((cell) => /^mexp$/i.test(cell));
    if (cells.length === 0 || (isProse(cells) && header())) return;
    sets.push({ set: parseSet(cells, place), place });
  });
  return sets;
}

/** In a header a set is: mexp, pos, sh1, sh2, three tables of 16, the mask, and the SHA-1 as bytes. */
const HEADER_SET = /\{([^{}]*)\{([^{}]*)\}\s*,\s*\{([^{}]*)\}\s*,\s*\{[^{}]*\}([^{}]*)\{([^{}]*)\}\s*,?\s*\}\s*,?\s*/y;

function numbersIn(source: string): number[] {
  return (source.match(/\b(?:0x[\da-f]+|\d+)/gi) ?? []).map(Number);
}

/** The four rows that a table of 16 is spanned by. */
function rowsOf(source: string, field: string, place: string): string[] {
  const table = numbersIn(source);
  const rows = [1, 2, 4, 8].map((entry) => table[entry]);
  if (span(rows).join() !== table.join())
    throw fieldError(place, field, 'it must be the 16 sums of its entries 1, 2, 4 and 8');
  return rows.map((row) => row.toString(16));
}

function parseHeader(text: string, name: string, start: number): PlacedSet[] {
  // Comments become spaces of the same shape, so that positions and line numbers hold.
  const code = text.replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, (comment) => comment.replace(/[^\n]/g, ' '));
  const sets: PlacedSet[] = [];
  let at = start + code.slice(start).search(/\S|$/);
  for (let line = text.slice(0, at).split('\n').length; code[at] !== '}'; at = HEADER_SET.lastIndex) {
    const place = `${name}, line ${line}`;
    HEADER_SET.lastIndex = at;
    const parts = HEADER_SET.exec(code);
    const scalars = numbersIn(parts?.[1] ?? '');
    if (!parts || scalars.length !== 4) {
      throw new InputError(`${place}: expected a set of mexp, pos, sh1, sh2, three tables, the mask and the SHA-1`);
    }
    const remark = (key: string): string => new RegExp(`${key}:(\\d+)`).exec(text.slice(at, at + 200))?.[1] ?? '0';
    const sha1 = numbersIn(parts[5])
      .slice(0, 20)
      .map((byte) => byte.toString(16).padStart(2, '0'));
    const [mexp, ...shifts] = scalars.map(String);
    const cells = [
      ...[sha1.join(''), mexp, 'uint32_t', String(sets.length), ...shifts],
      ...[...rowsOf(parts[2], 'tbl', place), ...rowsOf(parts[3], 'tmp_tbl', place)],
      ...[numbersIn(parts[4]).at(0)?.toString(16) ?? '', remark('weight'), remark('delta')],
    ];
    sets.push({ set: parseSet(cells, place), place });
    line += parts[0].split('\n').length - 1;
  }
  return sets;
}

/** `name` names the file in errors. */
export function parseParameters(text: string, name: string): PlacedSet[] {
  const array = /mtgp\w{0,80}\s*\[\w{0,80}\]\s*=\s*\{/.exec(text);
  const sets = array ? parseHeader(text, name, array.index + array[0].length) : parseLines(text, name);
  if (sets.length === 0) throw new InputError(`${name} holds no MTGP32 parameter set; "prand mtgp-create" makes some`);
  return sets;
}
