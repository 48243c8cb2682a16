// What every generator provides.
import type { ParameterTable, TableKind } from './engines/table.js';

/** Which WGSL does the same as an engine. */
export interface ShaderParts {
  /** Names of files in kernels/wgsl. */
  readonly files: readonly string[];
  /** Declared before them, each with the prefix `PRAND_`. */
  readonly constants?: Readonly<Record<string, number | boolean | bigint>>;
  /** For a twister: the words of its window, and how many more can be made at once. */
  readonly window?: { readonly size: number; readonly shortLag: number };
}

/**
 * The arithmetic of one generator. States and jumps are arrays of words with the same layout on every back end.
 * A state stands just before the word that it will give next.
 */
export interface Engine {
  /** The name of the native kernel that does the same as `fill` and `advance`. */
  readonly kernel: string;
  readonly shader: ShaderParts;
  /** About how many words `fill` makes in the time of one `advance`. */
  readonly jumpCost: number;
  /** For checking a kernel, where the jump by a short distance is too simple: one that `advance` also takes quickly. */
  readonly trialJump?: () => Uint32Array;
  /** The coefficients that move a state on by `distance` words. Takes time logarithmic in the distance. */
  jump(distance: bigint): Uint32Array;
  /** The jump by twice a jump's distance, where that is much quicker than `jump`. */
  readonly doubled?: (jump: Uint32Array) => Uint32Array;
  /** Applies a jump to the state. */
  advance(state: Uint32Array, jump: Uint32Array): void;
  /** Writes the next words and moves the state past them. This plain step is the reference for all kernels. */
  fill(state: Uint32Array, out: Uint32Array): void;
}

/** Position 0 of a base sequence. Streams share it, so its state is copied before it is moved. */
export interface Origin {
  readonly engine: Engine;
  readonly state: Uint32Array;
  /** A flaw of this very state. */
  readonly warning?: string;
}

/** One integer, the words of a state, or those of a key. A key of one word is not the same as that integer. */
export type Seed = readonly bigint[] & { readonly isKey?: true };

/** A way to cut a base sequence into streams. */
export interface Family {
  readonly name: string;
  /** Stream indices run from 0 to one below this. */
  readonly streams: bigint;
  /** The safe length: the words that one stream can give without meeting another. */
  readonly length: bigint;
  /** The position in the base sequence at which a stream starts. */
  start(stream: bigint): bigint;
  /** The distance from each start to the next, where it is constant. Stream 0 then starts at 0. */
  readonly stride?: bigint;
  /** The least distance between the starts of the first so many streams, where they are not evenly spaced. */
  closest?(streams: bigint): bigint;
  /** Each stream has a base sequence of its own: from its own `parameters`, or only from its own `seed`. */
  readonly separate?: 'parameters' | 'seed';
  /** How many substreams of what length make up a stream. */
  readonly substreams?: { readonly count: bigint; readonly length: bigint };
  /** Streams from index `from` up run into lower ones after `length` words. */
  readonly crowded?: { readonly from: bigint; readonly length: bigint };
  /** The factor that turns a word into a double, where it is not 2^−32. */
  readonly unit?: number;
}

export interface Seeding {
  /** What a seed may be, in words. */
  readonly help: string;
  /** A seed of one integer lies below this. */
  readonly limit: bigint;
  /** How many 32-bit words a seed may list in place of one integer. */
  readonly words?: number;
  /** For a generator that takes a list of any length in place of one integer: the most 32-bit words in it. */
  readonly longestKey?: number;
  /** The family that a seed selects, where only one takes a seed. */
  readonly family?: string;
  /** The seed in force when none is given. Without one, unseeded streams start from the published state. */
  readonly fallback?: Seed;
  /** What a user must know who gives this seed, if it is of a kind whose neighbours give related words. */
  readonly warning?: (seed: Seed) => string | undefined;
}

export interface Generator {
  readonly name: string;
  /** Other spellings in the literature. */
  readonly aliases: readonly string[];
  readonly summary: string;
  readonly reference: string;
  readonly period: bigint;
  /** The published dimension of approximate equidistribution. */
  readonly equidistribution?: number;
  /** For a generator that is linear over GF(2), the bits of its state. */
  readonly linearDegree?: number;
  /** For a toral generator: its orbits read one master sequence, `spacing` apart. */
  readonly orbits?: { readonly count: number; readonly spacing: bigint; readonly mirrorLag?: bigint };
  /** Known defects, a sentence or two each. */
  readonly weaknesses: readonly string[];
  readonly families: readonly Family[];
  readonly defaultFamily: string;
  readonly seeding: Seeding;
  /** The start of the base sequence. Throws an InputError if the seed would make a degenerate state. */
  origin(seed: Seed | undefined, stream: bigint): Origin;
  /** For a generator whose streams are the rows of a table. */
  readonly table?: ParameterTable;
  /** For one that takes the user's table, and has no streams until then: the kind that it takes. */
  readonly tableKind?: TableKind;
  /** Itself with the table, unless that is of another kind. */
  withTable?(table: ParameterTable): Generator | undefined;
}

/** A family whose streams start `stride` words apart. */
export function spaced(name: string, stride: bigint, streams: bigint, length: bigint): Family {
  return { name, streams, length, stride, start: (stream) => stream * stride };
}

/** For twisters whose streams are the rows of a table. `weaknesses` are those beside their linearity. */
export function rowsOfTable(
  table: ParameterTable | undefined,
  weaknesses: readonly string[],
): Pick<Generator, 'table' | 'period' | 'linearDegree' | 'weaknesses' | 'families' | 'defaultFamily'> {
  const { mexp = 0, rows = 0 } = table ?? {};
  const period = 2n ** BigInt(mexp) - 1n;
  return {
    table,
    period,
    linearDegree: mexp,
    weaknesses: [
      'Linear over GF(2): it fails linear-complexity tests, and matrix-rank tests larger than its exponent.',
      ...weaknesses,
    ],
    families: [{ name: 'sets', streams: BigInt(rows), length: period, separate: 'parameters', start: () => 0n }],
    defaultFamily: 'sets',
  };
}

/** For a generator that takes any 64-bit seed and has one family, of streams that fill their stride. */
export function blocksOfSeed(
  stride: bigint,
  streams: bigint,
): Pick<Generator, 'families' | 'defaultFamily' | 'seeding'> {
  return {
    families: [spaced('standard', stride, streams, stride)],
    defaultFamily: 'standard',
    seeding: { help: 'one integer below 2^64 (default 0)', limit: 2n ** 64n, fallback: [0n] },
  };
}
