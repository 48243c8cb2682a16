import { InputError } from '../base/errors.js';
import { type IntegerLike, parseInteger } from '../base/integers.js';
import { type Address, addressOf } from './address.js';
import { type Selection, withStream } from './selection.js';
import { checkLength, safeLength, warningsFor } from './limits.js';
import type { AsyncBackend, AsyncWordSource, Backend } from './backend.js';
import { openAsyncSource, openSource } from './source.js';
import {
  convertInPlace,
  DEFAULT_UNIT,
  toFloat32,
  toFloat53,
  VALUE_SIZES,
  type ValueArray,
  type ValueType,
  wordsWithin,
} from './values.js';

/** Single draws come from a buffer that grows with use, so that many lightly used streams stay small. */
const FIRST_BUFFER = 16;
const LARGEST_BUFFER = 4096;
const EMPTY = new Uint32Array(0);

/** By tag and not by `instanceof`, which fails for arrays from another realm, such as a test runner's sandbox. */
const TYPE_OF_ARRAY: Partial<Record<string, ValueType>> = {
  Uint32Array: 'u32',
  BigUint64Array: 'u64',
  Float32Array: 'f32',
  Float64Array: 'f64',
};

function typeOf(array: ValueArray): ValueType | undefined {
  return ArrayBuffer.isView(array) ? TYPE_OF_ARRAY[array[Symbol.toStringTag]] : undefined;
}

/** A position in a stream. Every way of reading gives the same words in the same order. */
export class Stream {
  /** @internal */
  readonly selection: Selection;
  /** @internal */
  readonly backend: Backend | AsyncBackend;
  /** The position up to which no other stream of the family has these words. */
  readonly safeLength: bigint;
  readonly #unit: number;
  /** Opened at the first read, so that consecutive skips cost one jump. */
  #source: AsyncWordSource | undefined;
  #waiting = false;
  #checking = true;
  /** The position of the source: that of the word after the buffer. */
  #ahead: bigint;
  #buffer = EMPTY;
  #next = 0;

  /** @internal Use `openStream`. */
  constructor(selection: Selection, backend: Backend | AsyncBackend) {
    this.selection = selection;
    this.backend = backend;
    this.#unit = selection.family.unit ?? DEFAULT_UNIT;
    this.safeLength = safeLength(selection);
    this.#ahead = selection.skip;
  }

  /** The address of the next word. `openStream(address)` goes on from there. */
  get address(): Address {
    return addressOf(this.selection, this.position);
  }

  /** The words that come before the next one. */
  get position(): bigint {
    const buffered = this.#buffer.length - this.#next;
    return buffered === 0 ? this.#ahead : this.#ahead - BigInt(buffered);
  }

  /** The back end in use: `js`, `simd` or `gpu`. */
  get backendName(): string {
    return this.backend.label.split(' ')[0];
  }

  /** Known defects of this particular stream. The library never prints them. */
  get warnings(): string[] {
    return warningsFor(this.selection);
  }

  nextUint32(): number {
    if (this.#next === this.#buffer.length) this.#refill();
    return this.#buffer[this.#next++];
  }

  /** Two words, low half first. */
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

  /** Fills the array with values of its own type, or a `Float64Array` with `'f53'` values, and returns it. */
  fill<Values extends ValueArray>(values: Values, type?: ValueType): Values {
    const wanted = this.#checkFill(values, type);
    const words = wordsWithin(values, wanted);
    this.#read(this.#unbuffered(words));
    this.#finish(values, words, wanted);
    return values;
  }

  /** As `fill`, on any back end. It is the only way to read from the gpu one. Await it before the stream's next use. */
  async fillAsync<Values extends ValueArray>(values: Values, type?: ValueType): Promise<Values> {
    this.#checkIdle();
    const wanted = this.#checkFill(values, type);
    const words = wordsWithin(values, wanted);
    const out = this.#unbuffered(words);
    this.#waiting = true;
    try {
      this.#source ??= await openAsyncSource(this.selection, this.#ahead, this.backend);
      await this.#source.fill(out);
    } catch (error) {
      // It may have given some of the words, so a second try starts afresh.
      this.#closeSource();
      throw error;
    } finally {
      this.#waiting = false;
    }
    this.#ahead += BigInt(out.length);
    this.#finish(values, words, wanted);
    return values;
  }

  /** @internal Lets the job read past the safe length, because its caller judges that itself. */
  async unchecked<Value>(job: () => Promise<Value>): Promise<Value> {
    this.#checking = false;
    try {
      return await job();
    } finally {
      this.#checking = true;
    }
  }

  /** Another stream of the same family and seed, at this one's position. */
  sibling(stream: IntegerLike): Stream {
    return new Stream({ ...withStream(this.selection, stream), skip: this.position }, this.backend);
  }

  /** Passes over words, in time logarithmic in their number. */
  skip(words: IntegerLike): this {
    this.#checkIdle();
    const distance = parseInteger(words, 'skip');
    const target = this.position + distance;
    this.#checkEnd(target);
    if (target <= this.#ahead) {
      this.#next += Number(distance);
    } else {
      this.#closeSource();
      this.#ahead = target;
      this.#buffer = EMPTY;
      this.#next = 0;
    }
    return this;
  }

  #checkEnd(end: bigint): void {
    if (end > this.safeLength && this.#checking) checkLength(this.selection, end);
  }

  #checkIdle(): void {
    if (this.#waiting) throw new InputError("await fillAsync before the stream's next use");
  }

  #closeSource(): void {
    this.#source?.close?.();
    this.#source = undefined;
  }

  #checkFill(values: ValueArray, type: ValueType | undefined): ValueType {
    const natural = typeOf(values);
    if (!natural) throw new InputError('fill takes a Uint32Array, BigUint64Array, Float32Array or Float64Array');
    const wanted = type ?? natural;
    if (natural !== (wanted === 'f53' ? 'f64' : wanted)) {
      throw new InputError(`a ${values[Symbol.toStringTag]} cannot hold values of type ${wanted}`);
    }
    this.#checkEnd(this.position + BigInt(values.length * VALUE_SIZES[wanted].words));
    return wanted;
  }

  /** The part of a read that the buffer cannot serve. */
  #unbuffered(words: Uint32Array): Uint32Array {
    return this.#next === this.#buffer.length ? words : words.subarray(this.#buffer.length - this.#next);
  }

  /** Takes the buffered words last, so that a read that fails leaves the position as it was. */
  #finish(values: ValueArray, words: Uint32Array, type: ValueType): void {
    if (this.#next < this.#buffer.length) {
      const buffered = this.#buffer.subarray(this.#next, this.#next + words.length);
      words.set(buffered);
      this.#next += buffered.length;
    }
    convertInPlace(values, words, type, this.#unit);
  }

  #read(out: Uint32Array): void {
    if (out.length === 0) return;
    this.#checkIdle();
    if ('openAsync' in this.backend) throw new InputError('a stream on the gpu back end is read with fillAsync');
    this.#source ??= openSource(this.selection, this.#ahead, this.backend);
    void this.#source.fill(out);
    this.#ahead += BigInt(out.length);
  }

  /** The buffer never reaches past the safe length, so draws from it need no check. */
  #refill(): void {
    this.#checkEnd(this.#ahead + 1n);
    let size = Math.min(LARGEST_BUFFER, Math.max(FIRST_BUFFER, 2 * this.#buffer.length));
    if (!this.selection.allowOverlap) size = Math.min(size, Number(this.safeLength - this.#ahead));
    const buffer = size === this.#buffer.length ? this.#buffer : new Uint32Array(size);
    this.#read(buffer);
    this.#buffer = buffer;
    this.#next = 0;
  }

  /** A refused draw of two words must not use up the first. */
  #expectPair(): void {
    if (this.#next + 2 > this.#buffer.length) this.#checkEnd(this.position + 2n);
  }
}
