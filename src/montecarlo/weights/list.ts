// Weights as one list: in brackets, as programs print them, or on a single line.
import { InputError, quote } from '../../base/errors.js';
import { isNumber, type Mark, WeightCollector } from './numbers.js';
import type { Text } from './text.js';

const COMMENTS = /^(?:[ \t]*(?:(?:#(?!N\/A|\w+[!?/])|\/\/)[^\n]*)?\n)*[ \t]*/;
/** Such as `[`, `w = np.array([` or `c(`. */
const OPENING = /^(?:[\w.]+ *(?:=|<-) *)?(?:[\w.]*\( *\[|c\(|[[({])/;
const CLOSING = /^[\])}](?:, *dtype=[\w.]+)?\)?;?\s*$/;
const LONGEST_ITEM = 1000;

export interface List {
  /** Where the first item starts in the text. */
  readonly start: number;
  readonly bracketed: boolean;
  /** Whether the items lie between semicolons, so that a comma may be a decimal mark. */
  readonly bySemicolons: boolean;
}

/** How the text is a list, if it is one. `[0,1),5` is not: it is a row of a table. */
export function listOf({ head, name }: Text, mark: Mark | undefined): List | undefined {
  const skipped = COMMENTS.exec(head)?.[0].length ?? 0;
  const opening = OPENING.exec(head.slice(skipped))?.[0] ?? '';
  const start = skipped + opening.length;
  const end = head.slice(start).search(/[\])}]|$/) + start;
  const items = head.slice(start, end).trim();
  const bySemicolons = items.includes(';');
  if (end < head.length && !(opening && CLOSING.test(head.slice(end)))) return undefined;
  if (!opening) {
    const cells = items.slice(0, LONGEST_ITEM).split(bySemicolons ? /\s*;\s*/ : /\s*,\s*|\s+/);
    // Two cells may be a row's number and its weight, or one number such as 1,5.
    if (items.includes('\n') || cells.length < 3 || !cells.slice(0, -1).every(isNumber)) return undefined;
  }
  if (!bySemicolons && /\d,\d/.test(items) && (mark === ',' || /\d,?[ \t]+\d/.test(items)))
    throw new InputError(`${name}: a comma could be part of a number or lie between two; put one weight on each line`);
  return { start, bracketed: opening !== '', bySemicolons };
}

export function readList(text: Text, { start, bracketed, bySemicolons }: List, mark: Mark | undefined): Float64Array {
  const { name, head, pieces } = text;
  let line = head.slice(0, start).split('\n').length;
  const place = (): string => `${name}, line ${line}, item ${collector.count + 1}`;
  const collector: WeightCollector = new WeightCollector(place, bySemicolons ? mark : (mark ?? '.'));
  const separator = bySemicolons ? ';' : ',';
  const ends = bySemicolons ? /[;\n\])}]/g : /[,\s\])}]/g;
  let [rest, skip, afterItem, itemLine] = ['', start, false, 0];
  const bracket = { closed: false };

  const take = (item: string): void => {
    if (item === '') return;
    if (!bracketed && (itemLine ||= line) !== line)
      throw new InputError(`${place()}: a list without brackets must be on one line; put one weight on each line`);
    collector.add(item.startsWith('"') && item.endsWith('"') ? item.slice(1, -1) : item);
    afterItem = true;
  };
  /** Takes the items that end in the text, and returns what is left. */
  const scan = (all: string): string => {
    let at = 0;
    for (ends.lastIndex = 0; ends.test(all); at = ends.lastIndex) {
      take(all.slice(at, ends.lastIndex - 1).trim());
      const end = all[ends.lastIndex - 1];
      if (end === '\n') line++;
      else if (end === separator) {
        if (!afterItem) collector.add('');
        afterItem = false;
      } else if ('])}'.includes(end)) {
        bracket.closed = true;
        return all.slice(ends.lastIndex - 1);
      }
    }
    return all.slice(at);
  };
  for (const piece of pieces) {
    rest = bracket.closed ? rest + piece : scan(rest + piece.slice(skip));
    skip = 0;
    if (rest.trimEnd().length > LONGEST_ITEM)
      throw new InputError(`${place()}: ${quote(rest)} is neither a weight nor the list's closing bracket`);
    if (rest.length > LONGEST_ITEM) rest = `${rest.trimEnd()} `;
  }
  if (!bracket.closed) take(rest.trim());
  if (bracket.closed !== bracketed || (bracketed && !CLOSING.test(rest)))
    throw new InputError(`${place()}: the list must end in its closing bracket, with nothing after that`);
  return collector.finish();
}
