// The native back end: cuts a read into the blocks that a kernel makes, and gives the kernel its jumps.
import { RunError } from '../base/errors.js';
import type { Engine, Origin } from '../generators/generator.js';
import { concatenate } from '../base/integers.js';
import { anyLength, type Backend, type KernelSetup, type WordSource } from '../streams/backend.js';
import type { Addon, Kernel } from '../installation/addon.js';

/** The words of a block. Long blocks spread the cost of their jumps; the short ones serve the end of a read. */
const BLOCKS = [1 << 16, 1 << 14, 1 << 11, 0];
/** The block of a thread's share, and of another process. */
const USUAL_BLOCK = BLOCKS[1];
const NO_JUMPS = new Uint32Array(0);
const MOST_ROWS = 1024;
const INTERLEAVE_WORDS = 1 << 18;

const roundDown = (words: number, block: number): number => words - (words % block);

/** So many jumps, one after another: by `first` words, and each further one by `step` more. */
export function jumpTable(engine: Engine, first: number, step: number, count: number): Uint32Array {
  return concatenate(Array.from({ length: count }, (_, i) => engine.jump(BigInt(first + i * step))));
}

/** A kernel with its tables, shared by all streams of one engine. */
class Runner {
  /** The fewest words that the kernel can make. */
  readonly smallestBlock: number;
  readonly #tables = new Map<number, Uint32Array>();
  #shares: { words: number; threads: number; jumps: Uint32Array } | undefined;

  constructor(
    private readonly addon: Addon,
    private readonly kernel: Kernel,
    private readonly engine: Engine,
  ) {
    this.smallestBlock = kernel.sections * kernel.lengthUnit;
  }

  /** The length of `out` is a multiple of the smallest block. */
  fill(state: Uint32Array, out: Uint32Array, threads: number): void {
    const parts = Math.min(threads, Math.floor(out.length / this.kernel.leastPerThread));
    let done = parts > 1 ? this.#shareOut(state, out, parts) : 0;
    // A kernel of one section has no jumps to spread, and takes any number of units at once.
    for (let i = this.kernel.sections === 1 ? BLOCKS.length - 1 : 0; done < out.length; i++) {
      done = this.#blocks(state, out, done, this.#sectionLength(BLOCKS[i]));
    }
  }

  #sectionLength(block: number): number {
    return Math.max(this.kernel.lengthUnit, block / this.kernel.sections);
  }

  /** Fills as much of `out` after `done` as whole blocks can, and gives where that ends. */
  #blocks(state: Uint32Array, out: Uint32Array, done: number, length: number): number {
    const { id, sections } = this.kernel;
    const words = roundDown(out.length - done, sections * length);
    if (words === 0) return done;
    const piece = words === out.length ? out : out.subarray(done, done + words);
    if (sections > 1) this.addon.fill(id, state, length, piece, this.#table(length));
    else this.addon.fill(id, state, length, piece);
    return done + words;
  }

  /** As `#blocks` from the start, on several threads. The first needs no jump, so it makes more words. */
  #shareOut(state: Uint32Array, out: Uint32Array, threads: number): number {
    const { id, sections, jumpCost } = this.kernel;
    const length = this.#sectionLength(USUAL_BLOCK);
    const words = roundDown(out.length, sections * length);
    const share = roundDown(Math.floor((words - jumpCost) / threads), sections * length);
    if (this.#shares?.words !== words || this.#shares.threads !== threads) {
      this.#shares = {
        words,
        threads,
        jumps: jumpTable(this.engine, words - (threads - 1) * share, share, threads - 1),
      };
    }
    this.addon.fillShares(id, state, length, out.subarray(0, words), this.#table(length), this.#shares.jumps, share);
    return words;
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
    return anyLength({
      block,
      fill: (out) => {
        for (let at = 0; at < out.length; at += block) {
          this.addon.interleave(id, states, length, out.subarray(at, at + block), this.#table(length));
        }
      },
    });
  }

  kernelSetup(state: Uint32Array): Pick<KernelSetup, 'sectionLength' | 'words'> {
    const sectionLength = this.#sectionLength(USUAL_BLOCK);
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

/** Short enough to cost the plain step little for any generator. */
const VERIFIED_JUMP = 300n;

/** Users compile the kernels with their own compiler and flags, so each must agree with the plain step before use. */
function verify(runner: Runner, engine: Engine, state: Uint32Array, instructionSet: string): void {
  const expected = new Uint32Array(runner.smallestBlock);
  const actual = new Uint32Array(runner.smallestBlock);
  const [plain, native] = [state.slice(), state.slice()];
  const jump = engine.trialJump?.() ?? engine.jump(VERIFIED_JUMP);
  engine.advance(plain, jump);
  engine.fill(plain, expected);
  runner.advance(native, jump);
  runner.fill(native, actual, 1);
  if (actual.some((word, i) => word !== expected[i])) {
    throw new RunError(
      `the ${instructionSet} kernel of ${engine.kernel} gives wrong words, so it was miscompiled: ` +
        'rebuild without custom compiler flags, or use the js back end',
    );
  }
}

const runners = new WeakMap<Engine, Map<string, Runner>>();

export function simdBackend(addon: Addon, instructionSet: string, threads: number): Backend {
  function runnerFor(engine: Engine, state: Uint32Array): Runner {
    const known = runners.get(engine) ?? new Map<string, Runner>();
    let runner = known.get(instructionSet);
    if (!runner) {
      runner = new Runner(addon, addon.kernel(instructionSet, engine.kernel), engine);
      verify(runner, engine, state, instructionSet);
      runners.set(engine, known.set(instructionSet, runner));
    }
    return runner;
  }
  return {
    label: `simd (${instructionSet})`,
    threads,
    open({ engine, state }) {
      const runner = runnerFor(engine, state);
      const fill = (out: Uint32Array): void => {
        runner.fill(state, out, threads);
      };
      return anyLength({ block: runner.smallestBlock, fill });
    },
    advance(engine, state, jump) {
      runnerFor(engine, state).advance(state, jump);
    },
    leap: ({ engine, state }, jump) => ({
      fill(out) {
        runnerFor(engine, state).leap(state, jump, out);
      },
    }),
    interleave: (starts) => runnerFor(starts[0].engine, starts[0].state).interleave(starts),
    kernelSetup: ({ engine, state }) => ({
      instructionSet,
      kernel: engine.kernel,
      ...runnerFor(engine, state).kernelSetup(state),
    }),
  };
}
