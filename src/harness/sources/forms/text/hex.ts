// Bytes as unbroken strings of hexadecimal digits.
import { type ChunkDecoder, COMMENT, Fault, TOKEN } from './chunks.js';
import { HEX_DIGITS } from './integers.js';
import { Comments, strayFault } from './tokens.js';

export class HexStringDecoder implements ChunkDecoder {
  readonly #comments: Comments;
  /** The first digit of a byte, or -1. */
  #pending = -1;
  /** Whether a separator has come since that digit. */
  #parted = false;
  #filled = 0;

  /** `folded` says that lines were cut at an odd width, so that a byte may lie on two. */
  constructor(
    private readonly kinds: Uint8Array,
    private readonly folded: boolean,
  ) {
    this.#comments = new Comments(kinds);
  }

  /** Converts pairs of digits, and gives the offset of the first that is not one. */
  #convertPairs(chunk: Buffer, from: number, target: Uint8Array): number {
    let [at, filled] = [from, this.#filled];
    for (const last = chunk.length - 1; at < last; at += 2) {
      const byte = (HEX_DIGITS[chunk[at]] << 4) | HEX_DIGITS[chunk[at + 1]];
      if (byte < 0) break;
      target[filled++] = byte;
    }
    this.#filled = filled;
    return at;
  }

  #convert(chunk: Buffer, target: Uint8Array): Fault | undefined {
    for (let at = this.#comments.resume(chunk); at < chunk.length; at++) {
      if (this.#pending < 0) at = this.#convertPairs(chunk, at, target);
      if (at === chunk.length) break;
      const [digit, kind] = [HEX_DIGITS[chunk[at]], this.kinds[chunk[at]]];
      if (digit >= 0 && this.#pending < 0) {
        [this.#pending, this.#parted] = [digit, false];
      } else if (digit >= 0) {
        if (this.#parted)
          return new Fault(at, 'the string before this one has an odd number of digits; keep leading zeros');
        target[this.#filled++] = (this.#pending << 4) | digit;
        this.#pending = -1;
      } else if ((chunk[at] | 32) === 120 && this.#pending === 0 && !this.#parted) {
        // The pending 0 and this x are a prefix.
        this.#pending = -1;
      } else if (kind === TOKEN) {
        return strayFault(chunk, at, 'is not hexadecimal');
      } else {
        this.#parted = !this.folded;
        if (kind === COMMENT) at = this.#comments.skip(chunk, at) - 1;
      }
    }
    return undefined;
  }

  *decode(chunk: Buffer): Generator<Uint8Array> {
    const target = new Uint8Array((chunk.length + 1) >> 1);
    this.#filled = 0;
    const fault = this.#convert(chunk, target);
    yield target.subarray(0, this.#filled);
    if (fault) throw fault;
  }
}
