// The start of a text, from which its layout and form are told.
import { InputError } from '../../../../base/errors.js';

export interface Line {
  /** Without its end, and with a character for each byte. */
  readonly text: string;
  /** The offset of its first byte. */
  readonly start: number;
  /** Counted from 1. */
  readonly number: number;
  /** Whether it goes on past the head. */
  readonly cut: boolean;
}

export interface Head {
  readonly bytes: Buffer;
  /** Whether this is all of the text. */
  readonly whole: boolean;
  /** The lines that are not blank. */
  readonly lines: readonly Line[];
  /** The byte by which lines are counted. */
  readonly newline: number;
}

export function headOf(start: Uint8Array, whole: boolean): Head {
  const bytes = Buffer.from(start);
  const text = bytes.toString('latin1');
  const lines: Line[] = [];
  const pattern = /([^\r\n]*)(\r*\n|\r|$)/y;
  pattern.lastIndex = text.startsWith('\xef\xbb\xbf') ? 3 : 0;
  for (let number = 1; pattern.lastIndex < text.length; number++) {
    const offset = pattern.lastIndex;
    const [, line, end] = pattern.exec(text) ?? ['', '', ''];
    if (line.trim() !== '') lines.push({ text: line, start: offset, number, cut: end === '' && !whole });
  }
  return { bytes, whole, lines, newline: text.includes('\r') && !text.includes('\n') ? 13 : 10 };
}

/** A spreadsheet's errors, such as #N/A and #DIV/0!, are cells and not comments. */
export const startsComment = (text: string): boolean => /^\s*#(?!N\/A|[A-Z/0]+[!?])/.test(text);
export const isComment = ({ text }: Line): boolean => startsComment(text);

/** What separates the numbers of a list. */
export const SEPARATORS = ' \t\n\v\f\r\x1a,;|[](){}"\'';
const SEPARATOR_RUN = new RegExp(`[${SEPARATORS.replace(/[[\]]/g, '\\$&')}]+`);

/** The tokens of a line, without its comment. */
export const tokensOf = (text: string): string[] => text.split('#', 1)[0].split(SEPARATOR_RUN).filter(Boolean);

/** Whether a token is a number in any of the forms, however wrong it may be for the one that is being read. */
export const isNumber = (token: string): boolean =>
  /^[+-]?(?:(?:0x)?[\da-f]+[uln]{0,3}|(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?f?|nan|inf)$/i.test(token.trim());

/** The share of the items that pass a test; 0 if there are none. */
export const shareOf = <Item>(items: readonly Item[], test: (item: Item) => boolean): number =>
  items.filter((item) => test(item)).length / Math.max(1, items.length);

export const lineError = (line: number, problem: string): InputError =>
  new InputError(`line ${line} of the input: ${problem}`);
