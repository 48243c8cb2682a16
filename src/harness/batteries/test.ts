// A test is the unit of work: one process, one stretch of the source, one saved file.
import type { Statistic } from '../results/result.js';
import type { Source } from '../sources/source.js';

/** One attempt at a test or a scan. */
export interface Attempt {
  readonly source: Source;
  readonly start: bigint;
  readonly signal: AbortSignal;
  /** Receives the words read so far. */
  readonly onProgress: (words: number) => void;
}

export interface Outcome {
  /** The words really read. */
  readonly words: number;
  readonly statistics: readonly Statistic[];
  readonly cpuSeconds?: number;
}

/** The source had too few words. */
export const ENDED = 'ended';

export interface Test {
  /** Names its file in a run folder. */
  readonly id: string;
  readonly number: number;
  readonly ntuple?: number;
  readonly name: string;
  /** The words that it reads; if it has a `scan`, only on average. */
  readonly words: number;
  /** Rough CPU time, for ordering the tests and for estimates. */
  readonly seconds: number;
  /** A generator that is linear over GF(2) with fewer bits of state than this must fail. */
  readonly exposesDegree?: number;
  readonly unreliable?: true;
  run(attempt: Attempt): Promise<Outcome | typeof ENDED>;
  /** For a test whose length depends on the words: finds that length without running it. */
  readonly scan?: (attempt: Attempt) => Promise<number | typeof ENDED>;
  /** The scan does all the test's work, so a worker that is to run the test does that in its place. */
  readonly scanRunsIt?: true;
}

export interface Battery {
  readonly tests: readonly Test[];
  /** The memory to allow for each job. */
  readonly megabytes: number;
  readonly versions: Readonly<Record<string, string>>;
  readonly notes: readonly string[];
  /** The variables that its workers need from their start, for a source that starts them itself. */
  readonly environment?: Readonly<Record<string, string>>;
}

export function testId(number: number, ntuple?: number): string {
  return String(number).padStart(3, '0') + (ntuple === undefined ? '' : `-${String(ntuple).padStart(2, '0')}`);
}
