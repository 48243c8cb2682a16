import { InputError } from '../base/errors.js';
import { type IntegerLike, parseInteger } from '../base/integers.js';
import { type Address, addressOf } from './address.js';
import type { AsyncBackend, Backend } from './backend.js';
import { type Conversion, type Converted, convertPlainly, PIECE_WORDS, scratchWords } from './conversion.js';
import { Cursor } from './cursor.js';
import { checkLength, safeLength, warningsFor } from './limits.js';
import { type Selection, withStream } from './selection.js';
import {
  checkedType,
  conversionTo,
  DEFAULT_UNIT,
  toFloat32,
  toFloat53,
  type ValueArray,
  type ValueType,
  wordsOf,
} from './values.js';

/** Single draws come from a buffer that grows with use, so that many lightly used streams stay small. */
const FIRST_BUFFER = 16;
const LARGEST_BUFFER = 1024;
const EMPTY = new Uint32Array(0);
/** Fewer words are made first and converted then, which takes fewer calls of the kernels. */
const LEAST_CONVERTED_AT_ONCE = 4096;

/**
 * A position in a stream. Every way of reading gives the same words in the same order. A read that would pass the safe
 * length throws an `InputError`, and uses up nothing.
 *
 * @example
 * const stream = openStream('philox4x32', { stream: 7 });
 * const u = stream.nextFloat64();
 * const many = stream.fill(new Float64Array(1e6));
 */
export class Stream {
  /** @internal */
  readonly selection: Selection;
  /** @internal */
  readonly backend: Backend | AsyncBackend;
  /** The position, in words, up to which no other stream of the family has these words. */
  readonly safeLength: bigint;
  readonly #unit: number;
  /** It stands at the word after the buffer. */
  #cursor: Cursor;
  /** The words that may be read from the cursor's start. No reader gets so far that its rounding matters. */
  #room: number;
  #checking: boolean;
  #buffer = EMPTY;
  #next = 0;
  /** The stream that has this one's words for now. */
  #borrower: Stream | undefined;

  /** @internal Use `openStream`. */
  constructor(selection: Selection, backend: Backend | AsyncBackend) {
    this.selection = selection;
    this.backend = backend;
    this.#unit = selection.family.unit ?? DEFAULT_UNIT;
    this.safeLength = safeLength(selection);
    this.#checking = !selection.allowOverlap;
    this.#cursor = new Cursor(selection, backend, selection.skip);
    this.#room = this.#roomLeft();
  }

  /** The address of the next word. `openStream(address)` goes on from there. */
  get address(): Address {
    if (this.#cursor.waiting && !this.#borrower) this.#checkIdle();
    return addressOf(this.selection, this.position);
  }

  /** The words that come before the next one. */
  get position(): bigint {
    return this.#borrower?.position ?? this.#cursor.start + BigInt(this.#used());
  }

  /** The back end in use: `js`, `simd` or `gpu`. */
  get backendName(): string {
    return this.backend.label.split(' ')[0];
  }

  /** Known defects of this particular stream or seed, a sentence each. The library never prints them. */
  get warnings(): string[] {
    return warningsFor(this.selection);
  }

  /** One word: an integer from 0 to 2^32 − 1. */
  nextUint32(): number {
    if (this.#next === this.#buffer.length) this.#refill();
    return this.#buffer[this.#next++];
  }

  /** Two words, low half first: an integer from 0 to 2^64 − 1. */
  nextUint64(): bigint {
    this.#expectPair();
    return BigInt(this.nextUint32()) | (BigInt(this.nextUint32()) << 32n);
  }

  /** One word as a single-precision value in [0, 1). */
  nextFloat32(): number {
    return toFloat32(this.nextUint32(), this.#unit);
  }

  /** One word as a double in [0, 1). */
  nextFloat64(): number {
    return this.nextUint32() * this.#unit;
  }

  /** Two words as a double in [0, 1) with 53 random bits. */
  nextFloat53(): number {
    this.#expectPair();
    return toFloat53(this.nextUint32(), this.nextUint32());
  }

  /**
   * Fills the array with the next values, and returns it.
   *
   * @param type - By default the array's own. A `Float64Array` also takes `'f53'`.
   */
  fill<Values extends ValueArray>(values: Values, type?: ValueType): Values {
    const conversion = conversionTo(checkedType(values, type), this.#unit);
    if (conversion) this.draw(conversion, values as Converted);
    else this.#fillWords(wordsOf(values));
    return values;
  }

  /**
   * As `fill`, on any back end. It is the only way to read from the gpu one, where any other use of the stream throws
   * an `InputError` until the promise has settled. The other back ends have filled the array when the call returns.
   */
  async fillAsync<Values extends ValueArray>(values: Values, type?: ValueType): Promise<Values> {
    const conversion = conversionTo(checkedType(values, type), this.#unit);
    await this.drawAsync(conversion, conversion ? (values as Converted) : wordsOf(values));
    return values;
  }

  /** @internal Fills the array with the conversion's values. */
  draw(conversion: Conversion, values: Converted): void {
    this.#checkIdle();
    const used = this.#used();
    try {
      for (let done = 0; done < values.length;) {
        done += this.#attempt(conversion, done === 0 ? values : values.subarray(done));
      }
    } catch (error) {
      // Only after rejected words does it turn out that the safe length is too short.
      if (this.#used() !== used) this.#moveTo(this.#cursor.start + BigInt(used));
      throw error;
    }
  }

  /** @internal As `draw`, on any back end. With no conversion, it gives words. */
  async drawAsync(conversion: Conversion | undefined, values: Converted): Promise<void> {
    if ('openAsync' in this.backend) {
      this.#checkIdle();
      this.#checkRoom(values.length * (conversion?.words ?? 1));
      await this.#cursor.readAwaited(this.backend, values, conversion, (words) => {
        this.#checkRoom(words);
      });
    } else if (conversion) this.draw(conversion, values);
    else this.#fillWords(values as Uint32Array);
  }

  /**
   * @internal Gives the job a stream that goes on from here, also past the safe length, which the job judges itself.
   * This one refuses to be read until the job ends, and then stands where that one does.
   */
  async lend(job: (borrower: Stream) => Promise<void>): Promise<void> {
    this.#checkIdle();
    const borrower = new Stream(this.selection, this.backend);
    borrower.#checking = false;
    borrower.#takeOver(this);
    this.#borrower = borrower;
    try {
      await job(borrower);
    } finally {
      this.#borrower = undefined;
      this.#takeOver(borrower);
      if (this.#cursor.taken > this.#room && this.#buffer !== EMPTY) this.#moveTo(this.position);
    }
  }

  /**
   * Another stream of the same family and seed, at this one's position.
   *
   * @param stream - Its index in the family, from 0.
   * @example
   * const streams = particles.map((_, i) => root.sibling(i));
   */
  sibling(stream: IntegerLike): Stream {
    if (this.#cursor.waiting && !this.#borrower) this.#checkIdle();
    return new Stream(withStream(this.selection, stream, this.position), this.backend);
  }

  /** Passes over so many words, in time logarithmic in their number, and returns the stream. */
  skip(words: IntegerLike): this {
    this.#checkIdle();
    const distance = parseInteger(words, 'skip');
    const target = this.position + distance;
    if (this.#checking && target > this.safeLength) checkLength(this.selection, target);
    if (distance <= this.#buffer.length - this.#next) this.#next += Number(distance);
    else this.#moveTo(target);
    return this;
  }

  /** The words between the cursor's start and the position. */
  #used(): number {
    return this.#cursor.taken - (this.#buffer.length - this.#next);
  }

  #roomLeft(): number {
    return this.#checking ? Number(this.safeLength - this.#cursor.start) : Infinity;
  }

  #checkRoom(words: number): void {
    if (this.#used() + words > this.#room) checkLength(this.selection, this.position + BigInt(words));
  }

  #checkIdle(): void {
    if (this.#borrower)
      throw new InputError('await the writing or the integral that is using the stream before its next use');
    if (this.#cursor.waiting) throw new InputError("await fillAsync before the stream's next use");
  }

  #moveTo(position: bigint): void {
    this.#cursor.close();
    this.#cursor = new Cursor(this.selection, this.backend, position);
    this.#room = this.#roomLeft();
    this.#buffer = EMPTY;
    this.#next = 0;
  }

  /** It leaves the other no buffer, so that a single draw from that one is checked. */
  #takeOver(other: Stream): void {
    this.#cursor = other.#cursor;
    this.#room = this.#roomLeft();
    this.#buffer = other.#buffer;
    this.#next = other.#next;
    other.#buffer = EMPTY;
    other.#next = 0;
  }

  #fillWords(out: Uint32Array): void {
    this.#checkIdle();
    this.#checkRoom(out.length);
    if (out.length > FIRST_BUFFER) this.#readThrough(out);
    else for (let i = 0; i < out.length; i++) out[i] = this.nextUint32();
  }

  /** Reads without refilling the buffer. */
  #readThrough(out: Uint32Array): void {
    const buffered = Math.min(out.length, this.#buffer.length - this.#next);
    // The buffered words are taken last, so that a read that fails leaves the position as it was.
    this.#cursor.read(buffered === 0 ? out : out.subarray(buffered));
    if (buffered > 0) out.set(this.#buffer.subarray(this.#next, (this.#next += buffered)));
  }

  /** Makes attempts at the first values of `out`, at least one, and gives how many succeeded. */
  #attempt(conversion: Conversion, out: Converted): number {
    const wanted = out.length * conversion.words;
    this.#checkRoom(wanted);
    const buffered = this.#buffer.length - this.#next;
    let count = Math.min(wanted, PIECE_WORDS);
    if (wanted >= LEAST_CONVERTED_AT_ONCE && buffered > 0) {
      count = buffered + (buffered % conversion.words);
    } else if (wanted >= LEAST_CONVERTED_AT_ONCE) {
      const made = this.#cursor.convert(conversion, out);
      if (made !== undefined) return made;
    }
    const words = scratchWords(count);
    if (count === wanted) this.#fillWords(words);
    else this.#readThrough(words);
    return (this.backend.convert ?? convertPlainly)(conversion, words, out);
  }

  /** The buffer never reaches past the safe length, so draws from it need no check. */
  #refill(): void {
    this.#checkIdle();
    this.#checkRoom(1);
    const { taken } = this.#cursor;
    // The first size comes twice, so that the reads add up to powers of two, which are whole blocks of any kernel.
    const grown = taken <= FIRST_BUFFER ? FIRST_BUFFER : 2 * Math.max(FIRST_BUFFER, this.#buffer.length);
    const size = Math.min(LARGEST_BUFFER, grown, this.#room - taken);
    const buffer = size === this.#buffer.length ? this.#buffer : new Uint32Array(size);
    this.#cursor.read(buffer);
    this.#buffer = buffer;
    this.#next = 0;
  }

  /** A refused draw of two words must not use up the first. */
  #expectPair(): void {
    if (this.#next + 2 > this.#buffer.length) this.#checkRoom(2);
  }
}
