// The first values of a source, kept for the tests that search them for an arithmetic relation.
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

  /** The top 32 bits of the values, and the low 32 of wider ones. Plain bytes may be words, so they are read as such too. */
  sequences(): Sequence[] {
    return this.once(`sequences ${this.#length}`, () => {
      const { bits, valueBytes } = this;
      if (bits > 32) return [this.#field(bits - 32, 32), this.#field(0, 32)];
      if (bits < 8 * valueBytes || valueBytes >= 4) return [this.#field(0, bits)];
      const words = new Int32Array(this.#bytes.buffer, 0, this.#length >> 2);
      return [this.#field(0, bits), { words, bits: 32, name: 'the data as 32-bit words' }];
    });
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
