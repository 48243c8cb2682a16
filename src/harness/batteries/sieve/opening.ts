// The first values of a source, kept for the tests that search them for an arithmetic relation.
import type { Counts } from './counts.js';
import { nameField } from './words.js';

/** Some bits of each value, as fractions of 2^32. */
export interface Sequence {
  /** The bits are at the top of each word, and the rest is 0. */
  readonly words: Int32Array;
  readonly bits: number;
  readonly name: string;
}

/** Enough for a lag of 2^16, and for the values that confirm it. */
const KEPT_VALUES = 2 ** 16 + 128;

/** Each further search costs as much as some MiB of the other tests, so they wait for this many frames. */
const REARRANGED_FROM = 2 ** 21;

/** Undoes what hides a relation at no cost: a rotation, or another order of the bits or the bytes. */
function rearrangements({ words, bits, name }: Sequence): Sequence[] {
  if (bits < 16) return [];
  const bytes = Buffer.from(words.slice().buffer).swap32();
  const mirrored = Uint8Array.from({ length: 256 }, (_, byte) =>
    parseInt(byte.toString(2).padStart(8, '0').split('').reverse().join(''), 2),
  );
  const fromBytes = (each: Uint8Array, how: string): Sequence => ({
    words: new Int32Array(new Uint8Array(each).buffer).map((word) => word << (32 - bits)),
    bits,
    name: `${name}, with their ${how} reversed,`,
  });
  // A relation survives the loss of its top bits, so it is enough to come within a quarter of the right rotation.
  const quarter = Math.ceil(bits / 4);
  const rotated = (by: number): Sequence => ({
    words: words.map((word) => ((word << by) | (word >>> (bits - by))) & (-1 << (32 - bits + quarter))),
    bits: bits - quarter,
    name: `${name}, rotated left by ${by},`,
  });
  return [
    ...[1, 2, 3].map((turns) => rotated(turns * quarter)),
    fromBytes(
      bytes.map((byte) => mirrored[byte]),
      'bits',
    ),
    ...(bits % 8 === 0 ? [fromBytes(bytes, 'bytes')] : []),
  ];
}

export class Opening {
  readonly #bytes: Uint8Array;
  readonly #memory = new Map<string, unknown>();
  #length = 0;

  constructor(
    private readonly bits: number,
    private readonly valueBytes: number,
  ) {
    this.#bytes = new Uint8Array(KEPT_VALUES * Math.max(4, valueBytes));
  }

  add(bytes: Uint8Array): void {
    const part = bytes.subarray(0, this.#bytes.length - this.#length);
    this.#bytes.set(part, this.#length);
    this.#length += part.length;
  }

  /** Gives the same result again for the same key, as a search on the same values need not be repeated. */
  once<Result>(key: string, search: () => Result): Result {
    if (!this.#memory.has(key)) this.#memory.set(key, search());
    return this.#memory.get(key) as Result;
  }

  /** The ways to read the values that are worth a search, after so many frames. */
  sequences({ frames }: Pick<Counts, 'frames'>): Sequence[] {
    const plain = this.once(`sequences ${this.#length}`, () => this.#plainSequences());
    if (frames < REARRANGED_FROM) return plain;
    return [...plain, ...this.once('rearranged', () => rearrangements(this.#field(0, Math.min(32, this.bits))))];
  }

  /** The top and the low 32 bits of wide values. Bytes may be the parts of words, and words of 64-bit values. */
  #plainSequences(): Sequence[] {
    const { bits, valueBytes } = this;
    if (bits > 32) return [this.#field(bits - 32, 32), this.#field(0, 32)];
    const own = this.#field(0, bits);
    if (bits === 32)
      return [own, { words: own.words.filter((_, i) => i % 2 === 0), bits, name: 'the values in even places' }];
    if (bits < 8 * valueBytes) return [own];
    const words = new Int32Array(this.#bytes.buffer, 0, this.#length >> 2);
    return [own, { words, bits: 32, name: 'the 32-bit words of the data' }];
  }

  #field(shift: number, bits: number): Sequence {
    const { valueBytes } = this;
    const words = new Int32Array(Math.min(KEPT_VALUES, Math.floor(this.#length / valueBytes)));
    const view = new DataView(this.#bytes.buffer);
    for (let i = 0, at = 0; i < words.length; i++, at += valueBytes) {
      const low = view.getUint32(at, true);
      const high = shift === 0 ? 0 : view.getUint32(at + 4, true);
      words[i] = (shift === 32 ? high : (low >>> shift) | (high << (32 - shift))) << (32 - bits);
    }
    return { words, bits, name: nameField({ shift, width: bits }, { width: this.bits }) };
  }
}
