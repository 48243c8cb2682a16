// The hexadecimal dumps of xxd, hexdump and od: an offset, groups of digits, and perhaps the bytes as characters.
import { PIECE_BYTES } from '../../bytes/input.js';
import { type ChunkDecoder, Fault, kindsOf, type Layout } from './chunks.js';
import { type Head, isNumber, type Line, lineError, tokensOf } from './head.js';
import { HEX_DIGITS } from './integers.js';

interface Shape {
  /** Of the offsets. */
  readonly radix: number;
  /** The offset of the first row. */
  readonly first: number;
  /** For each byte of a full row, where its two digits lie, counted from the end of the offset. */
  readonly places: readonly number[];
}

const ROW = /^([\da-f]{6,16})(:?[ \t].*)$/i;
const CANNOT_UNDO = 'give the binary file itself, or dump it with xxd, hexdump -C or od -An -tx1 -v';

/** Undoes rows in order. A `*` stands for copies of the last row, and od and hexdump end with the length alone. */
class DumpDecoder implements ChunkDecoder {
  readonly unit = 'row';
  readonly #places: Int32Array;
  /** The last row is held back, because only the next offset shows whether its last group was padded. */
  readonly #row: Uint8Array;
  #rowLength = 0;
  #offset: number;
  #repeats = false;
  #target = new Uint8Array(0);
  #filled = 0;

  constructor(private readonly shape: Shape) {
    this.#places = Int32Array.from(shape.places);
    this.#row = new Uint8Array(shape.places.length);
    this.#offset = shape.first;
  }

  #release(length: number): void {
    const [row, target, filled] = [this.#row, this.#target, this.#filled];
    for (let i = 0; i < length; i++) target[filled + i] = row[i];
    this.#filled += length;
    this.#offset += length;
  }

  #take(room: number): Uint8Array {
    const piece = this.#target.subarray(0, this.#filled);
    [this.#target, this.#filled] = [new Uint8Array(room + this.#row.length), 0];
    return piece;
  }

  #readRow(chunk: Buffer, from: number, end: number): void {
    const [places, row] = [this.#places, this.#row];
    let length = 0;
    for (; length < places.length && from + places[length] + 1 < end; length++) {
      const at = from + places[length];
      const byte = (HEX_DIGITS[chunk[at]] << 4) | HEX_DIGITS[chunk[at + 1]];
      if (byte < 0) break;
      row[length] = byte;
    }
    this.#rowLength = length;
  }

  /** Undoes rows from an offset of the chunk, until it ends or the piece is full. Gives where it stopped. */
  #convert(chunk: Buffer, from: number): number {
    const { radix } = this.shape;
    const size = this.#row.length;
    let start = from;
    for (let end = start; start < chunk.length; start = ++end) {
      let offset = 0;
      for (; HEX_DIGITS[chunk[end]] >= 0; end++) offset = offset * radix + HEX_DIGITS[chunk[end]];
      const digitsEnd = end;
      while (chunk[end] > 13 || (chunk[end] !== 10 && chunk[end] !== 13)) end++;
      if (digitsEnd === start) {
        if (chunk[start] === 42) this.#repeats = true;
        else if (chunk.toString('latin1', start, end).trim() !== '')
          throw new Fault(start, 'this is not a row of the dump');
        continue;
      }
      while (this.#repeats && offset - this.#offset > size && this.#rowLength === size) {
        if (this.#filled + 2 * size > this.#target.length) return start;
        this.#release(size);
      }
      if (this.#filled + size > this.#target.length) return start;
      const gap = offset - this.#offset;
      const bare = digitsEnd === end;
      if (gap !== this.#rowLength && !(bare && gap > 0 && gap < this.#rowLength)) {
        // A pipe that was cut may end inside an offset.
        if (bare && !this.#repeats && offset < this.#offset) continue;
        throw new Fault(start, "the dump's offset does not follow from the row before: a row is damaged or lost");
      }
      this.#release(gap);
      this.#repeats = false;
      this.#readRow(chunk, digitsEnd, end);
    }
    return start;
  }

  *decode(chunk: Buffer): Generator<Uint8Array> {
    for (let at = 0; at < chunk.length;) {
      this.#take(this.#repeats ? PIECE_BYTES : chunk.length >> 1);
      try {
        at = this.#convert(chunk, at);
      } finally {
        yield this.#take(0);
      }
    }
  }

  finish(): Uint8Array {
    return this.#row.slice(0, this.#rowLength);
  }
}

/** The places of a row's first `size` bytes, in the order in which they are written, and the bytes in a group. */
function placesOf(rest: string, size: number): [places: number[], group: number] | undefined {
  const groups = [...rest.matchAll(/[^\s:]+/g)];
  const digits = groups[0]?.[0].length ?? 0;
  const places: number[] = [];
  for (const { 0: text, index } of groups) {
    if (places.length >= size) break;
    if (!/^(?:[\da-f]{2})+$/i.test(text) || text.length > digits) return undefined;
    for (let i = 0; i < text.length; i += 2) places.push(index + i);
  }
  // Digits that are left over belong to a dump in another radix. Characters at the side stand two spaces off.
  const after = rest.slice((places.at(-1) ?? 0) + 2);
  return places.length === size && /^(?:\s*$| {2})/.test(after) && !/^ +\d+ +\d+ +\d+\b[ \d]*$/.test(after)
    ? [places, digits / 2]
    : undefined;
}

/** Whether the characters at the side of xxd's rows show the bytes at these places. */
function agreesWithSide(rests: readonly string[], places: readonly number[]): boolean {
  return rests.every((rest) => {
    const bytes = places.map((place) => parseInt(rest.slice(place, place + 2), 16));
    const side = String.fromCharCode(...bytes.map((byte) => (byte >= 32 && byte < 127 ? byte : 46)));
    return rest.trimEnd().endsWith(side.trimEnd());
  });
}

function shapeOf(rests: readonly string[], size: number, offsets: readonly string[], radix: number): Shape | undefined {
  const found = placesOf(rests[0], size);
  if (!found) return undefined;
  const [written, group] = found;
  const swapped = written.map((_, i) => written[i + group - 1 - 2 * (i % group)]);
  // od and hexdump write little-endian groups. xxd, with its colon, does so only under -e, which its characters show.
  const full = rests.length > 1 ? rests.slice(0, -1) : rests;
  const little = !rests[0].startsWith(':') || (!agreesWithSide(full, written) && agreesWithSide(full, swapped));
  if (little && size % group !== 0) return undefined;
  return { radix, first: parseInt(offsets[0], radix), places: little ? swapped : written };
}

/** The step between the offsets of successive rows, if it is constant and could be a row's bytes. */
function stepOf(offsets: readonly string[], radix: number): number | undefined {
  const steps = offsets.slice(1).map((offset, i) => parseInt(offset, radix) - parseInt(offsets[i], radix));
  return steps[0] > 1 && steps[0] <= 256 && steps.every((step) => step === steps[0]) ? steps[0] : undefined;
}

const RADIXES = [16, 8, 10];

/** Gives `other` for rows with offsets whose groups are not hexadecimal, or whose radix is in doubt. */
function findShape(lines: readonly Line[]): Shape | 'other' | undefined {
  const rows = lines.map(({ text }) => ROW.exec(text));
  const [first] = rows;
  if (!first?.[1].startsWith('0') && !first?.[2].startsWith(':')) return undefined;
  const run = rows
    .slice(0, rows.includes(null) ? rows.indexOf(null) : undefined)
    .slice(0, 12)
    .filter((row) => row !== null);
  const [offsets, rests] = [run.map((row) => row[1]), run.map((row) => row[2])];
  if (run.length > 2) {
    const steps = RADIXES.map((radix) => stepOf(offsets, radix));
    if (steps.every((step) => step === undefined)) return undefined;
    return RADIXES.map((radix, i) => steps[i] && shapeOf(rests, steps[i], offsets, radix)).find(Boolean) || 'other';
  }
  // Under three rows come before a `*` or the end, so the radix must be the only one that fits the later rows.
  if (!/^0+$/.test(offsets[0]) || !(run.length === lines.length || /^(?:\*|[\da-f]+)$/i.test(lines[run.length].text)))
    return undefined;
  const later = lines.flatMap(({ text }) => /^[\da-f]+/i.exec(text) ?? []);
  const fits = (radix: number): boolean =>
    later.every((offset) => parseInt(offset, radix).toString(radix) === offset.replace(/^0+(?=.)/, '').toLowerCase()) &&
    lines.every(({ text }, i) => {
      const [row, next] = [ROW.exec(text), /^[\da-f]+/i.exec(lines.at(i + 1)?.text ?? '')];
      return !row || !next || !ROW.test(lines[i + 1].text) || parseInt(next[0], radix) - parseInt(row[1], radix) === 16;
    });
  const radixes = offsets[0].length === 8 ? [16] : RADIXES.filter(fits);
  return (radixes.length === 1 && shapeOf(rests, 16, offsets, radixes[0])) || 'other';
}

/** The layout and decoder of a text that is a dump. One that cannot be undone is refused. */
export function findDump(head: Head): [Layout, ChunkDecoder] | undefined {
  const first = head.lines.findIndex(
    ({ text }) => ROW.test(text) || (tokensOf(text).some(isNumber) && tokensOf(text).every(isNumber)),
  );
  const lines = head.lines.slice(first).filter(({ cut }) => !cut);
  const shape = first < 0 ? undefined : findShape(lines);
  if (!shape) return undefined;
  const { start, number } = lines[0];
  if (shape === 'other') throw lineError(number, `this dump with offsets cannot be undone: ${CANNOT_UNDO}`);
  return [{ start, line: number, newline: head.newline, kinds: kindsOf('') }, new DumpDecoder(shape)];
}
