// One column of a table, as spreadsheets, pandas and R write them.
import { InputError, quote } from '../../../../base/errors.js';
import { suggestion } from '../../../../base/names.js';
import { COMMENT, Fault, kindsOf, type Layout, LINE_END, TOKEN } from './chunks.js';
import { readable } from './encoding.js';
import { type Head, isComment, isNumber, type Line, SEPARATORS, startsComment, tokensOf } from './head.js';

/** A space stands for any run of spaces and tabs. */
const DELIMITERS = ['\t', ';', ',', '|', ' '];

export interface Table {
  readonly delimiter: string;
  readonly columns: number;
}

export function fieldsOf(text: string, delimiter: string): string[] {
  const fields = [''];
  let quoted = false;
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    else if (quoted || (character !== delimiter && !(delimiter === ' ' && character === '\t')))
      fields[fields.length - 1] += character;
    else fields.push('');
  }
  return delimiter === ' ' ? fields.filter(Boolean) : fields.map((field) => field.trim());
}

const rowsOf = ({ lines }: Head): Line[] => lines.filter((line) => !line.cut && !isComment(line));

/** The delimiter that cuts most of the later rows into the same number of fields. */
export function findTable(head: Head): Table {
  const rows = rowsOf(head).filter(({ text }) => tokensOf(text).length > 0);
  const later = rows.slice(rows.length >> 1).slice(-64);
  for (const delimiter of DELIMITERS) {
    const counts = later.map(({ text }) => fieldsOf(text, delimiter).length).sort((a, b) => a - b);
    const columns = counts[counts.length >> 1];
    if (columns > 1 && counts.filter((count) => count === columns).length > counts.length / 2)
      return { delimiter, columns };
  }
  return { delimiter: ' ', columns: 1 };
}

/** The line's fields if they could be the table's titles. R and pandas give the column of row names none. */
export function titlesOf(line: Line, { delimiter, columns }: Table): string[] | undefined {
  const bare = readable(line.text).replace(/^\s*#/, '');
  // NumPy's savetxt writes its header as it is given, often with spaces whatever the delimiter.
  const between = bare.includes(delimiter) || !isComment(line) ? delimiter : ' ';
  const titles = columns === 1 ? [bare.replaceAll('"', '').trim()] : fieldsOf(bare, between);
  if (titles.length === columns) return titles;
  return titles.length === columns - 1 && delimiter === ' ' ? ['', ...titles] : undefined;
}

/** The kinds of byte that only a table has. */
const [DELIMITER, QUOTE] = [4, 5];

/** Keeps one field of each row. A row with no data at all is passed over, and any other must be like the first. */
function selector({ delimiter, columns }: Table, wanted: number, listKinds: Uint8Array): NonNullable<Layout['select']> {
  const spaced = delimiter === ' ';
  const kinds = listKinds.slice();
  for (const character of spaced ? ' \t' : delimiter) kinds[character.charCodeAt(0)] = DELIMITER;
  kinds['"'.charCodeAt(0)] = QUOTE;
  const [token, lineEnd, comment] = [TOKEN, LINE_END, COMMENT];
  return (chunk) => {
    for (let at = 0, start = 0; at < chunk.length; start = ++at) {
      // Between spaces a field starts with its first character, and otherwise at its delimiter.
      let field = spaced ? -1 : 0;
      let opening = spaced;
      let quoted = false;
      let tokens = 0;
      let kept = 0;
      for (let kind = kinds[chunk[at]]; kind !== lineEnd; kind = kinds[chunk[at]]) {
        if (kind === DELIMITER && !quoted) {
          if (spaced) opening = true;
          else field++;
          chunk[at++] = 32;
          continue;
        }
        if (opening) field++;
        opening = false;
        if (kind === token && field === wanted) {
          tokens++;
          kept++;
          while (kinds[chunk[++at]] === token);
        } else if (kind === token) {
          tokens++;
          do chunk[at] = 32;
          while (kinds[chunk[++at]] === token);
        } else if (kind === comment && tokens === 0 && startsComment(chunk.toString('latin1', at, at + 9))) {
          while (kinds[chunk[at]] !== lineEnd) chunk[at++] = 32;
        } else {
          if (kind === QUOTE) quoted = !quoted;
          chunk[at++] = 32;
        }
      }
      if (tokens === 0 || (field + 1 === columns && kept === 1 && !quoted)) continue;
      if (quoted) return new Fault(start, 'a quoted field does not end on its line');
      if (field + 1 !== columns)
        return new Fault(start, `the rows have ${columns} fields, but this one has ${field + 1}`);
      return new Fault(
        start,
        `column ${wanted + 1} ${kept === 0 ? 'is empty' : 'holds more than one number; write it without separators'}`,
      );
    }
    return undefined;
  };
}

const same = (title: string, column: string): boolean =>
  title.normalize().toLowerCase() === column.normalize().toLowerCase();

function findTitled(head: Head, table: Table, column: string): [titles: Line, index: number] | undefined {
  const lines = head.lines.filter(({ cut }) => !cut);
  for (const [i, line] of lines.entries()) {
    const titles = titlesOf(line, table);
    if (!titles) continue;
    // A row of numbers is data, unless its first field is empty, as above an index.
    if (
      titles.some((title) => /\d/.test(title) && isNumber(title)) &&
      titles[0] !== '' &&
      (i > 0 || /^\d+$/.test(column))
    )
      break;
    const matches = titles.flatMap((title, index) => (same(title, column) ? index : []));
    if (matches.length > 1) throw new InputError(`two columns have the title ${quote(column)}: give --column a number`);
    if (matches.length === 1) return [line, matches[0]];
  }
  return undefined;
}

function unknownColumn(head: Head, table: Table, column: string): InputError {
  const titles = head.lines
    .map((line) => titlesOf(line, table) ?? [])
    .findLast((fields, i) => i < 32 && fields.length > 0 && !fields.some((field) => /^[\d.+-]+$/.test(field)));
  const known = titles
    ? `, or one of the titles ${titles
        .map((title) => quote(title, 30))
        .slice(0, 12)
        .join(', ')}`
    : '';
  return new InputError(
    `the input has no column ${quote(column)}${suggestion(column, titles ?? [])}: give a number from 1 to ${table.columns}${known}`,
  );
}

/** The layout of the column with this title or number. Undefined if the head holds no row of it. */
export function findColumn(head: Head, column: string): Layout | undefined {
  const table = findTable(head);
  const { delimiter, columns } = table;
  if (rowsOf(head).length === 0) return undefined;
  const titled = findTitled(head, table, column);
  const wanted = titled?.[1] ?? (/^\d+$/.test(column) ? Number(column) - 1 : -1);
  if (wanted < 0 || wanted >= columns) {
    if (!head.whole && !rowsOf(head).some(({ text }) => tokensOf(text).some(isNumber))) return undefined;
    throw unknownColumn(head, table, column);
  }
  const rows = rowsOf(head).filter(
    ({ start, text }) => start > (titled?.[0].start ?? -1) && tokensOf(text.replaceAll('#', '')).length > 0,
  );
  const cells = rows.map(({ text }) => fieldsOf(text, delimiter));
  const holdsValue = (fields: readonly string[], next: readonly string[] = fields): boolean => {
    const tokens = tokensOf(fields.at(wanted) ?? '');
    const underIndex = fields[0] === '' && next[0] !== '';
    // Letters alone are a title, unless they are as long as the hexadecimal values below.
    const lettered = !/\d/.test(fields[wanted]) && fields.at(wanted)?.length !== next.at(wanted)?.length;
    return fields.length === columns && tokens.length > 0 && tokens.every(isNumber) && !underIndex && !lettered;
  };
  // Under its titles a table may have a rule or a row of units, but no row with a digit is passed over.
  const first = rows.find(
    ({ text }, i) => holdsValue(cells[i], cells.at(i + 1)) || (titled !== undefined && /\d/.test(text)),
  );
  if (!first) return undefined;
  // A comma inside a field is a decimal point, or else an error.
  const kinds = kindsOf(delimiter === ',' && !first.text.includes('"') ? SEPARATORS : SEPARATORS.replace(',', ''));
  return {
    start: first.start,
    line: first.number,
    newline: head.newline,
    kinds,
    select: selector(table, wanted, kinds),
  };
}
