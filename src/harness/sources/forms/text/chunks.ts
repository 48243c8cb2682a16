// Running a decoder over a text of any length, in chunks that never cut a token.
import { InOrder } from '../../bytes/in-order.js';
import type { ByteInput } from '../../bytes/input.js';
import { lineError } from './head.js';

/** The longest number, and the longest row of a table or a dump, in bytes. */
export const LONGEST_TOKEN = 4096;
export const LONGEST_ROW = 65536;
/** The most text that may follow the end of a list. */
const LONGEST_TRAILER = 256;

/** What is wrong at an offset of a chunk. */
export class Fault extends Error {
  constructor(
    readonly at: number,
    problem: string,
  ) {
    super(problem);
  }
}

/** Each byte's kind, by its code. */
export const [TOKEN, SEPARATOR, LINE_END, COMMENT] = [0, 1, 2, 3];

export function kindsOf(separators: string): Uint8Array {
  const kinds = new Uint8Array(256);
  for (const character of separators) kinds[character.charCodeAt(0)] = SEPARATOR;
  kinds[10] = kinds[13] = LINE_END;
  kinds['#'.charCodeAt(0)] = COMMENT;
  return kinds;
}

export interface ChunkDecoder {
  /** What a chunk must not cut. A decoder of single characters has no such unit. */
  readonly unit?: 'token' | 'row';
  /** Gives new arrays. It gives all that comes before a fault first, so that a run which ends sooner never meets it. */
  decode(chunk: Buffer): Iterable<Uint8Array>;
  /** What was held back until the end. */
  finish?(): Uint8Array;
}

/** Where the data lies in a text. */
export interface Layout {
  /** The offset and the line at which it starts. */
  readonly start: number;
  readonly line: number;
  readonly newline: number;
  readonly kinds: Uint8Array;
  /** Overwrites with spaces what is not data in whole rows, up to the first that is at fault. */
  readonly select?: (chunk: Buffer) => Fault | undefined;
  /** What may follow the data, from the first token that is no number to the end of the input. */
  readonly trailer?: RegExp;
}

/** Counts four bytes at a time. The chunk must start at a multiple of four. */
function countByte(chunk: Buffer, byte: number): number {
  const words = new Int32Array(chunk.buffer, chunk.byteOffset, chunk.length >> 2);
  const pattern = Math.imul(byte, 0x01010101);
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const differing = words[i] ^ pattern;
    const equal = ~(((differing & 0x7f7f7f7f) + 0x7f7f7f7f) | differing) & 0x80808080;
    count += Math.imul(equal >>> 7, 0x01010101) >>> 24;
  }
  for (let i = 4 * words.length; i < chunk.length; i++) count += Number(chunk[i] === byte);
  return count;
}

function* decodeChunk(chunk: Buffer, { select }: Layout, decoder: ChunkDecoder): Generator<Uint8Array> {
  const fault = select?.(chunk);
  yield* decoder.decode(chunk.subarray(0, fault?.at));
  if (fault) throw fault;
}

async function isTrailer(start: Buffer, rest: AsyncIterator<Uint8Array>, { trailer }: Layout): Promise<boolean> {
  if (!trailer) return false;
  for (let text = start.toString('latin1'); text.length <= LONGEST_TRAILER;) {
    const next = await rest.next();
    if (next.done) return trailer.test(text);
    text += Buffer.from(next.value).toString('latin1');
  }
  return false;
}

async function* decoded(input: ByteInput, layout: Layout, decoder: ChunkDecoder): AsyncGenerator<Uint8Array> {
  const { kinds, newline } = layout;
  const unit = layout.select ? 'row' : decoder.unit;
  const longest = unit === 'row' ? LONGEST_ROW : LONGEST_TOKEN;
  const mayEnd = (byte: number): boolean =>
    !unit || (unit === 'row' ? kinds[byte] === LINE_END : kinds[byte] !== TOKEN);
  const pieces = input.read(BigInt(layout.start), Infinity)[Symbol.asyncIterator]();
  let [buffer, held, line] = [Buffer.alloc(0), 0, layout.line];
  for (let ended = false; !ended;) {
    const next = await pieces.next();
    ended = next.done === true;
    const piece = next.done ? Uint8Array.of(newline) : next.value;
    const length = held + piece.length;
    if (buffer.length < length) buffer = grown(buffer, length);
    buffer.set(piece, held);
    let end = length;
    while (end > held && !mayEnd(buffer[end - 1])) end--;
    if (end === held) end = 0;
    const chunk = buffer.subarray(0, end);
    try {
      yield* decodeChunk(chunk, layout, decoder);
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      if (await isTrailer(buffer.subarray(fault.at, length), pieces, layout)) return;
      throw lineError(line + countByte(chunk.subarray(0, fault.at), newline), fault.message);
    }
    line += countByte(chunk, newline);
    held = buffer.copy(buffer, 0, end, length);
    if (held > longest) throw lineError(line, `a ${unit ?? 'token'} is over ${longest} characters long`);
  }
  if (decoder.finish) yield decoder.finish();
}

function grown(buffer: Buffer, length: number): Buffer<ArrayBuffer> {
  const larger = Buffer.alloc(length + LONGEST_TOKEN);
  larger.set(buffer);
  return larger;
}

export const decodeChunks = (input: ByteInput, layout: Layout, decoder: ChunkDecoder): ByteInput =>
  InOrder.of(input.name, decoded(input, layout, decoder));
