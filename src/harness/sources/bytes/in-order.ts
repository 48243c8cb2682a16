// Bytes that come once, in order: from pipes, functions and decoders.
import { RunError } from '../../../base/errors.js';
import { type ByteInput, SAMPLE_BYTES } from './input.js';

/**
 * A worker is sent more than it turns out to need: what fits in its pipe and its block. The next test starts among
 * those bytes, so this many are kept, which is enough even where a byte holds one bit.
 */
const KEPT_BYTES = 1n << 26n;
/** A reader that wants all the bytes is a decoder, which never goes back by more than a piece. */
const KEPT_FOR_DECODERS = 1n << 20n;

interface Piece {
  readonly offset: bigint;
  readonly bytes: Uint8Array;
}

export class InOrder implements ByteInput {
  readonly seekable = false;
  readonly #sample: Piece[] = [];
  #recent: Piece[] = [];
  #total = 0n;
  #ended = false;
  #pending: Promise<void> | undefined;
  #reader = 0;
  #kept = KEPT_BYTES;

  /** `next` gives the next piece, which its maker must not reuse, or undefined at the end. */
  constructor(
    readonly name: string,
    private readonly next: () => Promise<Uint8Array | undefined>,
  ) {}

  static of(name: string, pieces: AsyncIterable<Uint8Array>): InOrder {
    const iterator = pieces[Symbol.asyncIterator]();
    return new InOrder(name, async () => {
      const next = await iterator.next();
      return next.done ? undefined : next.value;
    });
  }

  received(): bigint {
    return this.#total;
  }

  get ended(): boolean {
    return this.#ended;
  }

  /** Whether a reader is waiting for bytes that have not come. */
  waiting(): boolean {
    return this.#pending !== undefined;
  }

  /** Whether a reader can start at this offset and go on from there. */
  holds(offset: bigint): boolean {
    return offset >= (this.#recent.at(0)?.offset ?? 0n);
  }

  /** Goes on after another process has read the input up to `total`, and has given back its last bytes. */
  protected resume(total: bigint, unused: Uint8Array): void {
    this.#recent = [{ offset: total - BigInt(unused.length), bytes: unused }];
    this.#total = total;
  }

  async #pull(): Promise<void> {
    const bytes = await this.next();
    if (!bytes) {
      this.#ended = true;
    } else if (bytes.length > 0) {
      const piece = { offset: this.#total, bytes };
      while (this.#recent.length > 1 && this.#total - this.#recent[1].offset > this.#kept) this.#recent.shift();
      this.#recent.push(piece);
      if (this.#total < SAMPLE_BYTES) this.#sample.push(piece);
      this.#total += BigInt(bytes.length);
    }
    // After a failure the promise stays, so that every later reader gets the same error.
    this.#pending = undefined;
  }

  async *read(offset: bigint, count: number): AsyncGenerator<Uint8Array> {
    const turn = ++this.#reader;
    this.#kept = count === Infinity ? KEPT_FOR_DECODERS : KEPT_BYTES;
    // An earlier reader may still be waiting for bytes that its test no longer needs.
    for (let position = offset, left = count; left > 0 && turn === this.#reader;) {
      if (position >= this.#total) {
        if (this.#ended) return;
        await (this.#pending ??= this.#pull());
        continue;
      }
      const begun = (each: Piece): boolean => each.offset <= position;
      const piece = this.#recent.findLast(begun) ?? this.#sample.findLast(begun);
      const bytes = piece?.bytes.subarray(Number(position - piece.offset)).subarray(0, left);
      if (!bytes?.length) throw new RunError(`${this.name} cannot go back to bytes that have passed`);
      position += BigInt(bytes.length);
      left -= bytes.length;
      yield bytes;
    }
  }
}
