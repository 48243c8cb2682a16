// Narrow values end to end, high bit first.
import type { Elements } from './fixed.js';

/** Packs values that come in pieces. The bits that do not yet fill a word wait for the next piece. */
export class Packer {
  #words = new Uint32Array(0);
  /** The word being filled, from its top. */
  #word = 0;
  #filled = 0;

  constructor(private readonly bits: number) {}

  /** The words that these values complete, valid until the next call. */
  pack(elements: Elements): Uint32Array {
    if (this.#words.length <= elements.length) this.#words = new Uint32Array(elements.length + 1);
    const words = this.#words;
    // A value of over 32 bits goes in as two: its high half, which is the odd element, and then its low half.
    const split = Number(this.bits > 32);
    const highBits = this.bits - 32 * split;
    let [word, filled, count] = [this.#word, this.#filled, 0];
    for (let i = 0; i < elements.length; i++) {
      const value = elements[i ^ split];
      filled += (i & split) === 0 ? highBits : 32;
      if (filled < 32) {
        word |= value << (32 - filled);
      } else {
        filled -= 32;
        words[count++] = word | (value >>> filled);
        word = filled === 0 ? 0 : value << (32 - filled);
      }
    }
    [this.#word, this.#filled] = [word, filled];
    return words.subarray(0, count);
  }
}
