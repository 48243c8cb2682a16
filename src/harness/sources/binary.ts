// Little-endian bytes to words: the views of 64-bit values, narrow values, and input that is not binary at all.
import { decodeText, LINE_END } from '../../base/encoding.js';
import { InputError } from '../../base/errors.js';
import type { InputFormat } from '../results/result.js';

/** The bytes of input that make one word. */
export function bytesPerWord({ width, view }: InputFormat): number {
  return width === 64 && view !== 'both' ? 8 : 4;
}

/** The bytes of one value. A trailing part of one is ignored. */
export function bytesPerValue({ width }: InputFormat): number {
  return width === 64 ? 8 : 4;
}

/** Turns the 32-bit halves of whole values into the words to test, in place. */
export function applyView(halves: Uint32Array, format: InputFormat): Uint32Array {
  const { view, bits = 32 } = format;
  if (bytesPerWord(format) === 8) {
    const offset = view === 'high' ? 1 : 0;
    for (let i = 0; 2 * i < halves.length; i++) halves[i] = halves[2 * i + offset];
    return halves.subarray(0, halves.length / 2);
  }
  for (let i = 0; bits < 32 && i < halves.length; i++) {
    if (halves[i] >>> bits !== 0) throw new InputError(`the value ${halves[i]} does not fit in --bits ${bits}`);
    halves[i] <<= 32 - bits;
  }
  return halves;
}

/** How much of the start of the input `refuseText` needs. */
export const HEAD_BYTES = 1024;

/** Text tested as binary would fail every test, and the user would blame the generator. */
export function refuseText(head: Uint8Array): void {
  if (Buffer.from(head.subarray(0, 6)).toString('latin1') === '\x93NUMPY') {
    throw new InputError(
      'the input is a NumPy file, whose header is not random: save the bare values, as with tofile()',
    );
  }
  const text = decodeText(head.subarray(0, HEAD_BYTES & ~1));
  const lines = text.split(LINE_END).filter((line) => !/^\s*(#|type:|count:|numbit:)/.test(line));
  // The first line may be a column's title.
  const body = lines.slice(lines.length > 3 ? 1 : 0).join('\n');
  if (/^[\s\da-fx.,;+"-]*$/i.test(body) && (/\d[\s,;]+\S+[\s,;]/.test(body) || /^numbit: *\d+\s/m.test(text))) {
    throw new InputError('the input is a text of numbers, not binary words: give --input-format text to read it');
  }
}

/** Words from bytes that arrive in pieces of any size. Every chunk is a fresh array. */
export async function* binaryWords(
  pieces: AsyncIterable<Uint8Array>,
  format: InputFormat,
): AsyncGenerator<Uint32Array> {
  const size = bytesPerValue(format);
  let rest = new Uint8Array(0);
  for await (const piece of pieces) {
    const bytes = new Uint8Array(rest.length + piece.length);
    bytes.set(rest);
    bytes.set(piece, rest.length);
    const whole = bytes.length - (bytes.length % size);
    rest = bytes.slice(whole);
    yield applyView(new Uint32Array(bytes.buffer, 0, whole / 4), format);
  }
}

/** The same bytes, with at least `HEAD_BYTES` of them in the first piece if there are so many. */
export async function* withWholeHead(
  pieces: AsyncIterable<Uint8Array>,
  inspect: (head: Uint8Array) => void,
): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array(0);
  for await (const piece of pieces) {
    if (!head) {
      yield piece;
    } else if ((head = Buffer.concat([head, piece])).length >= HEAD_BYTES) {
      inspect(head);
      yield head;
      head = undefined;
    }
  }
  if (!head) return;
  inspect(head);
  yield head;
}

export function bytesShortage(what: string, has: bigint, end: bigint, exact: boolean, format: InputFormat): string {
  const needed = `${exact ? '' : 'about '}${end * BigInt(bytesPerWord(format))}`;
  return `${what} ended after ${has} bytes, and this run needs ${needed} bytes; input is never rewound`;
}
