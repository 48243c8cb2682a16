// What a back end provides. Each source takes over the states that it is given.
import type { Engine, Origin } from '../generators/generator.js';
import type { Conversion, Converted, Converter } from './conversion.js';
import type { Selection } from './selection.js';

/** Gives consecutive words. How the reads are cut up never changes them. */
export interface WordSource {
  fill(out: Uint32Array): void;
  /** Makes an attempt at each value of `out`, converting words as it makes them, and gives how many succeeded. */
  convert?(conversion: Conversion, out: Converted): number;
}

/** A source that may have to wait for its words. One read at a time. */
export interface AsyncWordSource {
  fill(out: Uint32Array): Promise<void> | void;
  /** Frees what it holds outside JavaScript's memory. */
  close?(): void;
}

/** What another process needs to make a stream's words with a native kernel. */
export interface KernelSetup {
  readonly instructionSet: string;
  readonly kernel: string;
  readonly sectionLength: number;
  /** The state, then the kernel's table of jumps. */
  readonly words: Uint32Array;
}

export interface Backend {
  /** For reports: `js`, or `simd` with the instruction set. */
  readonly label: string;
  /** The cores that one fill can use. */
  readonly threads: number;
  /** Present if it converts words faster than JavaScript does. */
  readonly convert?: Converter;
  /** The words that follow a state. */
  open(start: Origin): WordSource;
  /** As `engine.advance`. */
  advance(engine: Engine, state: Uint32Array, jump: Uint32Array): void;
  /** The next word of a state, then of the state one jump on, and so on. */
  leap(start: Origin, jump: Uint32Array): WordSource;
  /** One word of each state in turn. All have the same kernel. */
  interleave(starts: readonly Origin[]): WordSource;
  kernelSetup?(start: Origin): KernelSetup;
}

/** A back end that can only be read by waiting. */
export interface AsyncBackend extends Pick<Backend, 'label' | 'threads' | 'convert'> {
  openAsync(selection: Selection, position: bigint): Promise<AsyncWordSource>;
}

const NO_WORDS = new Uint32Array(0);

/** Serves reads of any length from what makes only whole blocks, by keeping the unread end of the last one. */
export class AnyLength implements WordSource {
  /** How many words at the end of the last block are still to be read. */
  protected unread = 0;
  #last = NO_WORDS;

  constructor(
    private readonly block: number,
    /** The length of `out` is a multiple of `block`. */
    private readonly fillBlocks: (out: Uint32Array) => void,
  ) {}

  fill(out: Uint32Array): void {
    const head = this.unread > 0 ? this.#takeUnread(out, 0) : 0;
    const end = out.length - ((out.length - head) % this.block);
    if (end > head) this.fillBlocks(end - head === out.length ? out : out.subarray(head, end));
    if (end === out.length) return;
    if (this.#last === NO_WORDS) this.#last = new Uint32Array(this.block);
    this.fillBlocks(this.#last);
    this.unread = this.block;
    this.#takeUnread(out, end);
  }

  /** Gives how many it took. */
  #takeUnread(out: Uint32Array, at: number): number {
    const count = Math.min(this.unread, out.length - at);
    const from = this.block - this.unread;
    out.set(this.#last.subarray(from, from + count), at);
    this.unread -= count;
    return count;
  }
}
