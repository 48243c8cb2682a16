// What a back end provides. Each source takes over the states that it is given.
import type { Engine, Origin } from '../generators/generator.js';
import type { Selection } from './selection.js';

/** Gives consecutive words. How the reads are cut up never changes them. */
export interface WordSource {
  fill(out: Uint32Array): void;
}

/** A source that may have to wait for its words. One read at a time. */
export interface AsyncWordSource {
  fill(out: Uint32Array): Promise<void> | void;
  /** Frees what it holds outside JavaScript's memory. */
  close?(): void;
}

/** Makes words only in whole blocks. */
export interface BlockSource {
  readonly block: number;
  /** The length of `out` is a multiple of `block`. */
  fill(out: Uint32Array): void;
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
export interface AsyncBackend extends Pick<Backend, 'label' | 'threads'> {
  openAsync(selection: Selection, position: bigint): Promise<AsyncWordSource>;
}

const NO_WORDS = new Uint32Array(0);

/** Serves reads of any length, by keeping the unread end of the last block. */
export function anyLength(source: BlockSource): WordSource {
  let block: Uint32Array | undefined;
  let unread: Uint32Array = NO_WORDS;
  const takeUnread = (out: Uint32Array): Uint32Array => {
    const taken = unread.subarray(0, out.length);
    out.set(taken);
    unread = unread.subarray(taken.length);
    return out.subarray(taken.length);
  };
  return {
    fill(out) {
      const rest = unread.length > 0 ? takeUnread(out) : out;
      const whole = rest.length - (rest.length % source.block);
      if (whole > 0) source.fill(whole === rest.length ? rest : rest.subarray(0, whole));
      if (whole === rest.length) return;
      source.fill((block ??= new Uint32Array(source.block)));
      unread = block;
      takeUnread(rest.subarray(whole));
    },
  };
}
