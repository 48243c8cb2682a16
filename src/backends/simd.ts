// The native back end: cuts a read into the blocks that a kernel makes, and gives the kernel its jumps.
import { RunError } from '../errors.js';
import type { Engine } from '../generators/generator.js';
import type { Backend, KernelRecipe, WordSource } from '../streams/source.js';
import type { Addon, Kernel } from './addon.js';

/**
 * Section lengths, in granules. Long sections spread the cost of their jumps; the short ones serve the end of a read.
 */
const SECTION_GRANULES = [64, 8, 1];
const NO_JUMPS = new Uint32Array(0);

/** The jumps by `first`, `first + 1`, … `last` times a distance, one after another. */
function jumpTable(engine: Engine, distance: number, first: number, last: number): Uint32Array {
  const jumps = Array.from({ length: last - first + 1 }, (_, i) => engine.jump(BigInt((first + i) * distance)));
  const table = new Uint32Array(jumps.length * jumps[0].length);
  jumps.forEach((jump, i) => {
    table.set(jump, i * jump.length);
  });
  return table;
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
    this.smallestBlock = kernel.sections * kernel.granule;
  }

  /** Fills `out` but for less than the smallest block, and returns the words written. */
  fill(state: Uint32Array, out: Uint32Array, threads: number): number {
    const { id, sections, granule, leastShare } = this.kernel;
    let done = 0;
    const run = (length: number, parts: number): void => {
      const block = sections * length;
      const share = Math.floor((out.length - done) / parts / block) * block;
      if (share === 0) return;
      const piece = out.subarray(done, (done += parts * share));
      this.addon.fill(id, state, this.#table(length), length, piece, this.#shareJumps(share, parts));
    };
    const parts = Math.min(threads, Math.floor(out.length / leastShare));
    if (parts > 1) run(SECTION_GRANULES[0] * granule, parts);
    for (const granules of SECTION_GRANULES) run(granules * granule, 1);
    return done;
  }

  recipe(state: Uint32Array): Pick<KernelRecipe, 'sectionLength' | 'words'> {
    const sectionLength = SECTION_GRANULES[0] * this.kernel.granule;
    return { sectionLength, words: Uint32Array.from([...state, ...this.#table(sectionLength)]) };
  }

  #table(length: number): Uint32Array {
    const { sections } = this.kernel;
    if (sections === 1) return NO_JUMPS;
    let table = this.#tables.get(length);
    if (!table) this.#tables.set(length, (table = jumpTable(this.engine, length, 0, sections)));
    return table;
  }

  #shareJumps(words: number, threads: number): Uint32Array {
    if (threads === 1) return NO_JUMPS;
    if (this.#shares?.words !== words || this.#shares.threads !== threads) {
      this.#shares = { words, threads, jumps: jumpTable(this.engine, words, 1, threads - 1) };
    }
    return this.#shares.jumps;
  }
}

/** Keeps the unread end of the last block for the next read. */
function blockSource(runner: Runner, state: Uint32Array, threads: number): WordSource {
  let block: Uint32Array | undefined;
  let unread = NO_JUMPS as Uint32Array;
  const takeUnread = (out: Uint32Array): Uint32Array => {
    const taken = unread.subarray(0, out.length);
    out.set(taken);
    unread = unread.subarray(taken.length);
    return out.subarray(taken.length);
  };
  return {
    fill(out) {
      const rest = unread.length > 0 ? takeUnread(out) : out;
      const done = runner.fill(state, rest, threads);
      if (done === rest.length) return;
      unread = block ??= new Uint32Array(runner.smallestBlock);
      runner.fill(state, block, 1);
      takeUnread(rest.subarray(done));
    },
  };
}

/** Users compile the kernels with their own compiler and flags, so each must agree with the plain step before use. */
function verify(runner: Runner, engine: Engine, state: Uint32Array, instructionSet: string): void {
  const expected = new Uint32Array(runner.smallestBlock);
  const actual = new Uint32Array(runner.smallestBlock);
  engine.fill(state.slice(), expected);
  runner.fill(state.slice(), actual, 1);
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
    open: (engine, state) => blockSource(runnerFor(engine, state), state, threads),
    recipe: (engine, state) => ({ instructionSet, kernel: engine.kernel, ...runnerFor(engine, state).recipe(state) }),
  };
}
