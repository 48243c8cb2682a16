// Weights as one list: in brackets, as programs print them, or on a single line.
import { InputError } from '../../base/errors.js';
import { isNumber, type Mark, WeightCollector } from './numbers.js';
import type { Text } from './text.js';

const COMMENTS = /^(?:[ \t]*(?:#(?!N\/A|\w+[!?/])[^\n]*)?\n)*[ \t]*/;
/** Such as `[`, `w = np.array([` or `c(`, before a number. */
const OPENING = /^(?:[\w.]+ *(?:=|<-) *)?(?:[\w.]*\( *\[|c\(|[[({])(?=\s*"?[-+.\d])/;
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
  const tokens = bySemicolons ? /[;\n\])}]|[^;\n\])}]+/g : /[,\n\])}]|[^,\s\])}]+/g;
  let [rest, skip, afterItem, lines] = ['', start, false, 0];
  let closing: string | undefined;

  const take = (token: string): void => {
    if (token === '\n') line++;
    else if (token === (bySemicolons ? ';' : ',')) {
      if (!afterItem) collector.add('');
      afterItem = false;
    } else if (token.trim() !== '') {
      if (!bracketed && (lines ||= line) !== line)
        throw new InputError(`${place()}: a list without brackets must be on one line; put one weight on each line`);
      collector.add(token.trim().replace(/^"(.*)"$/, '$1'));
      afterItem = true;
    }
  };
  for (const piece of pieces) {
    const all = rest + piece.slice(skip);
    [rest, skip] = ['', 0];
    if (closing !== undefined) closing += all;
    tokens.lastIndex = 0;
    for (let match; closing === undefined && (match = tokens.exec(all));) {
      if (/^[\])}]/.test(match[0])) closing = all.slice(match.index);
      // The last token may go on in the next piece.
      else if (tokens.lastIndex === all.length && match[0].length < LONGEST_ITEM) rest = match[0];
      else take(match[0]);
    }
    if (closing !== undefined && !(bracketed && (CLOSING.test(closing) || closing.length < LONGEST_ITEM))) break;
    closing = closing?.replace(/\s+$/, ' ');
  }
  take(rest);
  if (closing === undefined ? bracketed : !(bracketed && CLOSING.test(closing)))
    throw new InputError(`${place()}: the list must end in its closing bracket, with nothing after that`);
  return collector.finish();
}
