// Words under test, from anywhere.
import type { KernelSetup } from '../../streams/backend.js';
import type { SourceInfo } from '../results/result.js';
import type { ByteInput } from './bytes/input.js';
import type { Values } from './forms/form.js';

export interface Source {
  readonly info: SourceInfo;
  /** Whether several tests may read it at once, from any position. Otherwise they must go in order. */
  readonly seekable: boolean;
  /** Tells these words from others under the same name. A source without one cannot be read again, nor resumed. */
  readonly fingerprint?: string;
  /** Its length in words, where that is known beforehand. */
  readonly length?: bigint;
  /** For a generator that is linear over GF(2), the bits of its state. */
  readonly linearDegree?: number;
  /** The values at their own width, after any choice of half and reversal, and before they are packed into words. */
  readonly values: Values;
  /** The index of the value in which the word at this position starts. */
  valueAt(word: bigint): bigint;
  /** At most `count` words from a position; fewer only if the source ends. A chunk is valid until the next. */
  read(start: bigint, count: number): AsyncIterable<Uint32Array>;
  /** Lets a worker make the words itself. */
  kernelSetup?(start: bigint): (KernelSetup & { readonly reverseBits?: true }) | undefined;
  /** What the user should know if the source is read up to `end`. */
  cautions(end: bigint): string[];
  /** After a failure: what the data looks like, and what to try. */
  diagnose(): Promise<string[]>;
  /** Why a source that ended has too few words for a run that needs those up to `end`. */
  shortage(end: bigint, exact: boolean): Promise<string>;
  /** Ends whatever produces the words. */
  close(): Promise<void>;
}

/** What each kind of outside source opens to. */
export interface OpenInput extends Pick<Source, 'fingerprint' | 'close'> {
  readonly bytes: ByteInput;
  /** How to read the bytes, where the source itself knows. It takes the place of what the user asked for. */
  readonly format?: Values['format'];
  /** After the end: what went wrong with the producer, if anything. */
  failure?(): Promise<string | undefined>;
}

/** Large enough to hide the cost of a call, and small enough to stay in the cache. */
export const CHUNK_WORDS = 1 << 16;
