// Loading the native addon. kernels/addon/addon.cpp is the other side of these types.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { RunError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { notBuilt, notLoading } from './native.js';
import { builtFile } from './package.js';

/** One generator compiled for one instruction set. */
export interface Kernel {
  /** Identifies the kernel in the addon's other calls. */
  readonly id: number;
  /** A block is this many sections of equal length, advanced at once. */
  readonly sections: number;
  /** A section's length is a multiple of this. */
  readonly lengthUnit: number;
  /** The fewest words for which a thread of its own repays the jump and the hand-over. */
  readonly leastPerThread: number;
  /** About how many words take as long to make as a jump; 0 if that is nothing beside a share. */
  readonly jumpCost: number;
}

/** Where values go, and the conversion that makes them, as in src/streams/conversion.ts. */
type Values = [
  out: Uint32Array | Float32Array | Float64Array,
  kind: number,
  first: number,
  second: number | Uint32Array,
];

export interface Addon {
  /** The instruction sets that this processor runs, fastest first. */
  instructionSets(): string[];
  kernel(instructionSet: string, name: string): Kernel;
  /**
   * Fills `out` with whole blocks and moves the state past them. `table` holds the jumps by 0, 1, … `sections` section
   * lengths, and may be left out if it is empty.
   */
  fill(id: number, state: Uint32Array, length: number, out: Uint32Array, table?: Uint32Array): void;
  /** As `fill`, with a further thread for each of `jumps`, which leads to its `share` words. Those shares end `out`. */
  fillShares(
    id: number,
    state: Uint32Array,
    length: number,
    out: Uint32Array,
    table: Uint32Array,
    jumps: Uint32Array,
    share: number,
  ): void;
  /** Converts the words with the kernel's instruction set, and gives how many values came of them. */
  convert(id: number, words: Uint32Array, ...values: Values): number;
  /** As `fill` and then `convert`, for an attempt at each value of `out`. A block has at most 2^14 words. */
  fillValues(id: number, state: Uint32Array, length: number, ...rest: [...Values, table?: Uint32Array]): number;
  /** As `fillValues`, on the threads of `fillShares`. */
  fillValueShares(
    id: number,
    state: Uint32Array,
    length: number,
    ...rest: [...Values, table: Uint32Array, jumps: Uint32Array, share: number]
  ): number;
  advance(id: number, state: Uint32Array, jump: Uint32Array): void;
  /** For each word of `out`: writes the state's next word, then applies the jump. */
  leap(id: number, state: Uint32Array, jump: Uint32Array, out: Uint32Array): void;
  /** As `fill` for each of several states laid end to end, with their words in turn. At most 1024 words each. */
  interleave(id: number, states: Uint32Array, length: number, out: Uint32Array, table: Uint32Array): void;
  /** Sends descriptor 1 to where 2 goes, and gives a new one for where it went. */
  divertStdout(): number;
  /** Sends descriptor 2 nowhere. Gives what `restoreStderr` takes, or -1 if nothing has changed. */
  muteStderr(): number;
  /** Undoes `muteStderr`. */
  restoreStderr(kept: number): void;
  /** One write, with less ado than Node's. Gives how many bytes it wrote: 0 if it failed. */
  writeNow(fd: number, bytes: Uint8Array): number;
  /** A larger pipe means fewer switches between writer and reader. */
  growPipe(fd: number): void;
  /** Writes in short pieces on another thread, and gives how many bytes were written before any failure. */
  writePipe(fd: number, bytes: Uint8Array): Promise<number>;
  /** Whether a polynomial over GF(2) is irreducible. Its degree is a prime from 521 to 216091. */
  irreducible(polynomial: Uint32Array): boolean;
  /** k(v): in how many dimensions the top v bits of a Mersenne Twister of full period are equidistributed. */
  twisterEquidistribution(mexp: number, twist: number, maskB: number, maskC: number, v: number): number;
  /** Whether an MTGP32 recursion has the full period. `set` is the exponent, then a state's constants. */
  mtgpFullPeriod(set: Uint32Array): boolean;
  /** Its equidistribution defect Δ, of the outputs or (with `reversed` 1) of their mirror images. */
  mtgpDefect(set: Uint32Array, reversed: number): number;
}

/** The addon, or the reason why there is none and its cure. */
export const loadAddon = lazy((): Addon | string => {
  const file = builtFile('prand.node');
  if (!existsSync(file)) return notBuilt('the native addon');
  try {
    return createRequire(import.meta.url)(file) as Addon;
  } catch (error) {
    return notLoading('the native addon', error);
  }
});

export function requireAddon(): Addon {
  const addon = loadAddon();
  if (typeof addon === 'string') throw new RunError(addon);
  return addon;
}
