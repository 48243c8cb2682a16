// From a text to values: find where its data starts, tell its form, and start that form's decoder.
import { InputError, quote } from '../../../../base/errors.js';
import type { InputFormat } from '../../../results/result.js';
import { type ByteInput, firstBytes } from '../../bytes/input.js';
import { binaryValues } from '../binary.js';
import { refuseEncodedContainer } from '../containers.js';
import { type Decoder, refuseOptions, sizeOf, storedWidth, type Values, type Width, widthFor } from '../form.js';
import { findBase64 } from './base64.js';
import { BitDecoder } from './bits.js';
import { type ChunkDecoder, decodeChunks, kindsOf, type Layout, LINE_END, TOKEN } from './chunks.js';
import { chooseForm, decimalWidth, DIEHARDER_FIELD, dieharderHeader, hexWidth } from './classify.js';
import { floatDecoder } from './decimals.js';
import { findDump } from './dump.js';
import { narrowText, readable } from './encoding.js';
import { type Head, headOf, isComment, lineError, SEPARATORS, tokensOf } from './head.js';
import { HexStringDecoder } from './hex.js';
import { IntegerDecoder } from './integers.js';
import { findList, refuseMixedTable } from './list.js';
import { findColumn } from './table.js';
import { Tokens } from './tokens.js';

/** The head starts small, for a slow source's sake, and doubles until it holds enough of the data. */
const FIRST_HEAD = 4096;
const LONGEST_HEADER = 65536;
const ENOUGH_TOKENS = 160;
const ENOUGH_CHARACTERS = 3000;

/** A decoder of bytes gives binary, and any other gives values. */
async function asBinary(
  text: ByteInput,
  [layout, decoder]: [Layout, ChunkDecoder],
  format: InputFormat,
): Promise<Values> {
  const bytes = decodeChunks(text, layout, decoder);
  await refuseEncodedContainer(bytes, format.inputFormat ?? 'text');
  const values = binaryValues(bytes, { ...format, column: undefined });
  return { ...values, format: { ...values.format, column: format.column }, inputBytes: undefined };
}

/** The tokens of the head. The last is left out if it may be cut, unless it is too long for that to matter. */
function firstTokens({ bytes, whole }: Head, { start, kinds, select, newline }: Layout): string[] {
  let end = bytes.length;
  const mayEnd = (byte: number): boolean => (select ? kinds[byte] === LINE_END : kinds[byte] !== TOKEN);
  while (!whole && end > start && !mayEnd(bytes[end - 1])) end--;
  if (!select && bytes.length - end > 128) end = bytes.length;
  const rows = Buffer.concat([bytes.subarray(start, end), Uint8Array.of(newline)]);
  const chunk = rows.subarray(0, select?.(rows)?.at);
  const tokens = new Tokens(kinds);
  return Array.from({ length: tokens.split(chunk) }, (_, i) => tokens.text(chunk, i)).filter(Boolean);
}

async function decodeList(
  text: ByteInput,
  head: Head,
  layout: Layout,
  tokens: string[],
  given: InputFormat,
): Promise<Values> {
  const { kinds } = layout;
  const header = dieharderHeader(head, layout.start, given);
  const inputFormat = chooseForm(tokens, given, header);
  const format = { ...given, inputFormat };
  if (inputFormat === 'float') {
    const [decoder, size] = floatDecoder(tokens, kinds, format);
    return { ...size, bytes: decodeChunks(text, layout, decoder), format };
  }
  const bits = given.bits ?? (header.bits === 64 ? undefined : header.bits);
  const written = inputFormat === 'hex' && header.form === undefined ? hexWidth(tokens) : 32;
  if (written === undefined) {
    const lengths = new Set(tokens.slice(0, -1).map(({ length }) => length));
    const folded = lengths.size === 1 && tokens[0].length % 2 === 1;
    return asBinary(text, [layout, new HexStringDecoder(kinds, folded)], format);
  }
  if (written === 8) {
    const decoder = new IntegerDecoder(
      kinds,
      16,
      sizeOf(8, undefined),
      ', as the first tokens do; give tokens of one size',
    );
    const small = given.range !== undefined || (bits ?? 32) <= 8;
    const width = given.width ?? (small ? 8 : undefined);
    const values = await asBinary(text, [layout, decoder], { ...format, width });
    return small ? { ...values, format: { ...values.format, width } } : values;
  }
  refuseOptions(given, ['endian'], 'values that are written out as text');
  const shown: Width = inputFormat === 'text' ? decimalWidth(tokens, bits) : written;
  const width = given.width ?? (Math.max(shown, widthFor(header.bits ?? bits ?? 1)) as Width);
  const size = sizeOf(width, bits);
  const cure = size.bits < 64 && bits === undefined ? `; try --width ${2 * width}` : '';
  const decoder =
    inputFormat === 'bits'
      ? new BitDecoder(kinds, size)
      : new IntegerDecoder(kinds, inputFormat === 'hex' ? 16 : 10, size, cure);
  // Hexadecimal tokens show a width of their own, so one of 32 that overrules it must be stored.
  const stored = inputFormat === 'hex' && width !== written ? width : storedWidth(width);
  return { ...size, bytes: decodeChunks(text, layout, decoder), format: { ...format, width: stored } };
}

function refuseUnknown(head: Head, { inputFormat, column }: InputFormat): never {
  if (column === undefined) refuseMixedTable(head);
  const line = head.lines.find((each) => !isComment(each)) ?? { text: '', number: 1 };
  const where = head.whole ? '' : ` in its first ${LONGEST_HEADER} bytes, the limit of a header`;
  const cure =
    (inputFormat ?? column)
      ? `check --${column === undefined ? 'input-format' : 'column'}`
      : 'give its --input-format (text, bits, hex, base64 or float), or --input-format binary to test the characters themselves';
  const place = column === undefined ? 'list of numbers' : `numbers in column ${quote(column)}`;
  throw lineError(
    line.number,
    `this text, which starts ${quote(readable(line.text))}, has no ${place}${where}: ${cure}`,
  );
}

function findLayout(head: Head, { column }: InputFormat): Layout | undefined {
  const all = column?.toLowerCase() === 'all';
  const layout = column === undefined || all ? findList(head, all) : findColumn(head, column);
  const empty =
    head.whole &&
    head.lines.every((line) => isComment(line) || DIEHARDER_FIELD.test(line.text) || tokensOf(line.text).length === 0);
  return (
    layout ??
    (empty ? { start: head.bytes.length, line: 1, newline: head.newline, kinds: kindsOf(SEPARATORS) } : undefined)
  );
}

export const decodeText: Decoder = async (input, format) => {
  const text = await narrowText(input);
  const { inputFormat: given, column } = format;
  if (given === 'base64') refuseOptions(format, ['column'], 'base64');
  for (let length = FIRST_HEAD; ; length *= 2) {
    const start = await firstBytes(text, length);
    const head = headOf(start, start.length < length);
    const dump = column === undefined && given !== 'base64' ? findDump(head) : undefined;
    if (dump && (given ?? 'hex') !== 'hex')
      throw new InputError('the input is a dump with offsets: give --input-format hex, or none');
    if (dump) return asBinary(text, dump, { ...format, inputFormat: 'hex' });
    const base64 =
      column === undefined && (given ?? 'base64') === 'base64' ? findBase64(head, given !== undefined) : undefined;
    if (base64) return asBinary(text, base64, { ...format, inputFormat: 'base64' });

    const layout = findLayout(head, format);
    if ((layout?.start ?? length) > LONGEST_HEADER || (!layout && head.whole)) refuseUnknown(head, format);
    if (!layout) continue;
    const tokens = firstTokens(head, layout);
    const enough = tokens.length >= ENOUGH_TOKENS || tokens.join('').length >= ENOUGH_CHARACTERS;
    if (enough || head.whole || length > LONGEST_HEADER) return decodeList(text, head, layout, tokens, format);
  }
};
