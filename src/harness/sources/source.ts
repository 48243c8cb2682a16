// Words under test, from anywhere.
import type { ChildOptions, ChildOutcome } from '../../executors/child.js';
import type { KernelSetup } from '../../streams/backend.js';
import type { SourceInfo } from '../results/result.js';
import type { ByteInput } from './bytes/input.js';
import type { Values } from './forms/form.js';

/** Runs the TestU01 bridge so that it gets its words by itself. `args` end where the name of the feed is to go. */
export type Launcher = (
  program: string,
  args: readonly string[],
  options: Pick<ChildOptions, 'env' | 'signal' | 'onLine'>,
) => Promise<ChildOutcome>;

/** How an input that comes in its own time is coming. */
export interface Supply {
  readonly name: string;
  bytes(): bigint;
  waiting(): boolean;
}

export interface Source {
  readonly info: SourceInfo;
  /** Whether several tests may read it at once, from any position. Otherwise they must go in order. */
  readonly seekable: boolean;
  /** Tells these words from others under the same name. A source without one cannot be read again, nor resumed. */
  readonly fingerprint?: string;
  /** For the user's own code or module, a digest of its source alone, which is the same for every seed. */
  readonly program?: string;
  /** Its length in words, where that is known beforehand. */
  readonly length?: bigint;
  /** For a generator that is linear over GF(2), the bits of its state. */
  readonly linearDegree?: number;
  /** For a source that is seekable only by running it again from its start: the seconds that each word then costs. */
  readonly replaySeconds?: number;
  readonly supply?: Supply;
  /** The values at their own width, after any choice of half and reversal, and before they are packed into words. */
  readonly values: Values;
  /** The index of the value in which the word at this position starts. */
  valueAt(word: bigint): bigint;
  /** At most `count` words from a position; fewer only if the source ends. A chunk is valid until the next. */
  read(start: bigint, count: number): AsyncIterable<Uint32Array>;
  /** How many words can be had without waiting. After the end it is the length. */
  wordsReceived(): bigint;
  /** Lets a worker make the words itself. */
  kernelSetup?(start: bigint): (KernelSetup & { readonly reverseBits?: true }) | undefined;
  /** Lets a worker read at most `count` words itself. The launcher must be called, once. */
  direct?(start: bigint, count: number): Promise<Launcher | undefined>;
  /** Says where readers will start, in rising order, so that the source can get there early. */
  prepare?(starts: readonly bigint[]): void;
  /** After the tests: how the program that wrote the words failed, if it did. */
  failure?(): Promise<string | undefined>;
  /** What the user should know if the source is read up to `end`. */
  cautions(end: bigint): string[];
  /** After a failure: what the data looks like, and what to try. */
  diagnose(): Promise<string[]>;
  /** Why a source that ended has too few words for a run that needs those up to `end`. */
  shortage(end: bigint, exact: boolean): Promise<string>;
  /** Ends whatever produces the words. */
  close(): Promise<void>;
}

export interface Closable extends Partial<Pick<OpenInput, 'bytes' | 'waiting'>> {
  /** It may be called twice. */
  close(): Promise<void>;
}

export interface OpenContext {
  readonly signal?: AbortSignal;
  /** The variables that the battery's workers need from their start. */
  readonly environment?: Readonly<Record<string, string>>;
  /** Has this closed with the source, or as soon as the signal aborts. */
  readonly keep: <Part extends Closable>(part: Part) => Part;
}

/** What each kind of outside source opens to. */
export interface OpenInput extends Pick<Source, 'fingerprint' | 'program' | 'close'> {
  readonly bytes: ByteInput;
  /** How to read the bytes, where the source itself knows. It takes the place of what the user asked for. */
  readonly format?: Values['format'];
  /** The values, where the source had to decode them itself. */
  readonly values?: Values;
  /** What its result should say of it, beyond what the request does. */
  readonly names?: Partial<SourceInfo>;
  readonly notes?: readonly string[];
  /** As a source's, for each byte. */
  readonly replaySeconds?: number;
  /** Whether a reader is waiting for bytes. Absent for an input that never keeps one waiting. */
  readonly waiting?: () => boolean;
  /** These two are as a source's, in bytes. */
  readonly direct?: (offset: bigint, count: number) => Promise<Launcher | undefined>;
  readonly prepare?: (offsets: readonly bigint[]) => void;
  /** What went wrong with the producer, if anything: after the bytes have `ended`, or once no more are needed. */
  failure?(ended: boolean): Promise<string | undefined>;
}

/** Large enough to hide the cost of a call, and small enough to stay in the cache. */
export const CHUNK_WORDS = 1 << 16;
