// Running one native kernel: cuts a read into the blocks that it makes, and gives it its jumps.
import { concatenate } from '../base/integers.js';
import type { Engine, Origin } from '../generators/generator.js';
import type { Addon, Kernel } from '../installation/addon.js';
import { AnyLength, type KernelSetup, type WordSource } from '../streams/backend.js';
import { type Conversion, type Converted, PIECE_WORDS } from '../streams/conversion.js';

/** Long blocks spread the cost of their jumps. Shorter ones, of half as many words each time, serve the end of a read. */
const LONGEST_BLOCK = 1 << 16;
/** The block of a thread's share, and of another process. */
const USUAL_BLOCK = PIECE_WORDS;
/** The addon counts in 32 bits. */
const MOST_WORDS = 1 << 30;
const NO_JUMPS = new Uint32Array(0);
const MOST_ROWS = 1024;
const INTERLEAVE_WORDS = 1 << 18;

export const roundDown = (words: number, block: number): number => words - (words % block);

/** So many jumps, one after another: by `first` words, and each further one by `step` more. */
export function jumpTable(engine: Engine, first: number, step: number, count: number): Uint32Array {
  return concatenate(Array.from({ length: count }, (_, i) => engine.jump(BigInt(first + i * step))));
}

/** How so many words are cut among threads: all but the first make `share` words, after one of the jumps. */
interface Shares {
  readonly words: number;
  readonly threads: number;
  readonly share: number;
  readonly jumps: Uint32Array;
}

/** A kernel with its tables, shared by all streams of one engine. */
export class Runner {
  /** The fewest words that the kernel can make. */
  readonly smallestBlock: number;
  readonly #tables = new Map<number, Uint32Array>();
  #shares: Shares | undefined;

  constructor(
    private readonly addon: Addon,
    private readonly kernel: Kernel,
    readonly engine: Engine,
  ) {
    this.smallestBlock = kernel.sections * kernel.lengthUnit;
  }

  /** The length of `out` is a multiple of the smallest block. */
  fill(state: Uint32Array, out: Uint32Array, threads: number): void {
    const { id, sections } = this.kernel;
    for (let done = 0, words; done < out.length; done += words) {
      const shares = this.#shareOut(out.length - done, threads);
      const length = this.#sectionLength(shares ? USUAL_BLOCK : Math.min(LONGEST_BLOCK, out.length - done));
      words = shares?.words ?? roundDown(out.length - done, sections * length);
      const piece = words === out.length ? out : out.subarray(done, done + words);
      if (shares) this.addon.fillShares(id, state, length, piece, this.#table(length), shares.jumps, shares.share);
      else if (sections > 1) this.addon.fill(id, state, length, piece, this.#table(length));
      else this.addon.fill(id, state, length, piece);
    }
  }

  /** Converts so many words, a multiple of the smallest block, and gives how many values came of them. */
  fillValues(state: Uint32Array, conversion: Conversion, out: Converted, count: number, threads: number): number {
    const { id, sections } = this.kernel;
    const { kind, first, second } = conversion;
    let made = 0;
    for (let left = count, words; left > 0; left -= words) {
      const shares = this.#shareOut(left, threads);
      const length = this.#sectionLength(Math.min(USUAL_BLOCK, left));
      words = shares?.words ?? roundDown(left, sections * length);
      const attempts = words / conversion.words;
      const piece = attempts === out.length ? out : out.subarray(made, made + attempts);
      if (shares) {
        const [table, { jumps, share }] = [this.#table(length), shares];
        made += this.addon.fillValueShares(id, state, length, piece, kind, first, second, table, jumps, share);
      } else if (sections > 1) {
        made += this.addon.fillValues(id, state, length, piece, kind, first, second, this.#table(length));
      } else {
        made += this.addon.fillValues(id, state, length, piece, kind, first, second);
      }
    }
    return made;
  }

  /** That of the longest block within so many words. A kernel of one section takes any number of units at once. */
  #sectionLength(words: number): number {
    const { sections, lengthUnit } = this.kernel;
    return sections === 1 ? lengthUnit : lengthUnit << (31 - Math.clz32(words / this.smallestBlock));
  }

  /** Cuts up most of so many words, if that is worth it. The first thread needs no jump, so it makes more words. */
  #shareOut(wanted: number, mostThreads: number): Shares | undefined {
    if (mostThreads === 1) return undefined;
    const { sections, jumpCost, leastPerThread } = this.kernel;
    const block = sections * this.#sectionLength(USUAL_BLOCK);
    const words = roundDown(Math.min(MOST_WORDS, wanted), block);
    const threads = Math.min(mostThreads, Math.floor(words / leastPerThread));
    if (threads < 2) return undefined;
    if (this.#shares?.words === words && this.#shares.threads === threads) return this.#shares;
    const share = roundDown(Math.floor((words - jumpCost) / threads), block);
    const jumps = jumpTable(this.engine, words - (threads - 1) * share, share, threads - 1);
    return (this.#shares = { words, threads, share, jumps });
  }

  advance(state: Uint32Array, jump: Uint32Array): void {
    this.addon.advance(this.kernel.id, state, jump);
  }

  leap(state: Uint32Array, jump: Uint32Array, out: Uint32Array): void {
    this.addon.leap(this.kernel.id, state, jump, out);
  }

  interleave(starts: readonly Origin[]): WordSource {
    const { id, sections, lengthUnit } = this.kernel;
    const states = concatenate(starts.map(({ state }) => state));
    // Longer rows spread the cost of visiting a state, as far as the whole block stays in the cache.
    const rows = Math.min(MOST_ROWS, Math.max(INTERLEAVE_WORDS / starts.length, this.smallestBlock));
    const length = lengthUnit * 2 ** Math.floor(Math.log2(rows / this.smallestBlock));
    const block = starts.length * sections * length;
    return new AnyLength(block, (out) => {
      for (let at = 0; at < out.length; at += block) {
        this.addon.interleave(id, states, length, out.subarray(at, at + block), this.#table(length));
      }
    });
  }

  kernelSetup(state: Uint32Array): Pick<KernelSetup, 'sectionLength' | 'words'> {
    const { sections } = this.kernel;
    const sectionLength = sections === 1 ? USUAL_BLOCK : this.#sectionLength(USUAL_BLOCK);
    return { sectionLength, words: concatenate([state, this.#table(sectionLength)]) };
  }

  #table(length: number): Uint32Array {
    const { sections } = this.kernel;
    if (sections === 1) return NO_JUMPS;
    let table = this.#tables.get(length);
    if (!table) this.#tables.set(length, (table = jumpTable(this.engine, 0, length, sections + 1)));
    return table;
  }
}
