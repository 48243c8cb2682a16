// The characters 0 and 1, high bit first.
import { bytesOf, type Elements, elementsOf } from '../fixed.js';
import type { Values } from '../form.js';
import { type ChunkDecoder, COMMENT, TOKEN } from './chunks.js';
import { Comments, strayFault } from './tokens.js';

export class BitDecoder implements ChunkDecoder {
  readonly #comments: Comments;
  /** The element being filled, and the bits that it lacks. A value of over 32 bits fills its high half first. */
  #element = 0;
  #lacking: number;
  #high: number | undefined;
  #filled = 0;

  constructor(
    private readonly kinds: Uint8Array,
    private readonly size: Pick<Values, 'width' | 'bits'>,
  ) {
    this.#comments = new Comments(kinds);
    this.#lacking = ((size.bits - 1) % 32) + 1;
  }

  /** Stores a full element, and gives the bits of the next. */
  #store(element: number, target: Elements): number {
    const { bits } = this.size;
    if (bits > 32 && this.#high === undefined) {
      this.#high = element;
      return 32;
    }
    target[this.#filled++] = element;
    if (this.#high === undefined) return bits;
    target[this.#filled++] = this.#high;
    this.#high = undefined;
    return bits - 32;
  }

  /** Gives the offset of the first stray character, or else the chunk's length. */
  #convert(chunk: Buffer, target: Elements): number {
    const { kinds } = this;
    let [element, lacking, at] = [this.#element, this.#lacking, this.#comments.resume(chunk)];
    for (const length = chunk.length; at < length; at++) {
      const byte = chunk[at];
      if ((byte | 1) === 49) {
        element = (element << 1) | (byte & 1);
        if (--lacking > 0) continue;
        lacking = this.#store(element, target);
        element = 0;
      } else if (kinds[byte] === TOKEN) {
        break;
      } else if (kinds[byte] === COMMENT) {
        at = this.#comments.skip(chunk, at) - 1;
      }
    }
    [this.#element, this.#lacking] = [element, lacking];
    return at;
  }

  *decode(chunk: Buffer): Generator<Uint8Array> {
    const { width, bits } = this.size;
    const target = elementsOf(new Uint8Array((Math.ceil(chunk.length / bits) * width) / 8), width);
    this.#filled = 0;
    const end = this.#convert(chunk, target);
    yield bytesOf(target.subarray(0, this.#filled));
    if (end < chunk.length) throw strayFault(chunk, end, 'is not made of 0 and 1, but the input is being read as bits');
  }
}
