// Running tests in parallel, each from the word at which a sequential run would start it.
import { setMaxListeners } from 'node:events';
import type { Source } from '../sources/source.js';
import { type Attempt, ENDED, type Test } from '../batteries/test.js';
import type { Finished } from './folder.js';
import { noValue } from '../results/verdict.js';

/** What earlier or parallel runs have found. Entries count only for the start at which they were made. */
export interface Checkpoints {
  finished(test: Test, start: bigint): Finished | undefined;
  scanned(test: Test, start: bigint): number | undefined;
  saveFinished(test: Test, finished: Finished): Promise<void>;
  saveScanned(test: Test, start: bigint, length: number): Promise<void>;
}

export interface ScheduledTest {
  readonly test: Test;
  /** Known once the lengths of all earlier tests are. */
  start?: bigint;
  length?: number;
  /** `other` is for a test that another worker runs, and `short` for one that the source is too short for. */
  state: 'waiting' | 'scanning' | 'running' | 'finished' | 'resumed' | 'short' | 'other';
  /** The words that the running scan or test has read. */
  progress: number;
  finished?: Finished;
}

export interface ScheduleOptions {
  readonly jobs: number;
  readonly checkpoints?: Checkpoints;
  readonly signal?: AbortSignal;
  /** The ids of the tests to run, where the others are left to other workers. With none, only the scans run. */
  readonly share?: ReadonlySet<string>;
  readonly onChange?: (entries: readonly ScheduledTest[], finished?: ScheduledTest) => void;
}

/** Where the tests end, with the average length for those whose length is not known. */
export function endOf(entries: readonly Pick<ScheduledTest, 'test' | 'length'>[], start: bigint): bigint {
  return entries.reduce((end, { test, length }) => end + BigInt(length ?? test.words), start);
}

class Schedule {
  readonly entries: ScheduledTest[];
  readonly #jobs: number;
  readonly #abort = new AbortController();
  readonly #active = new Set<Promise<void>>();
  #failure: { error: unknown } | undefined;

  constructor(
    tests: readonly Test[],
    private readonly source: Source,
    private readonly start: bigint,
    private readonly options: ScheduleOptions,
  ) {
    this.#jobs = source.seekable ? options.jobs : 1;
    setMaxListeners(0, this.#abort.signal);
    this.entries = tests.map((test) => ({
      test,
      length: test.scan ? undefined : test.words,
      state: options.share?.has(test.id) === false ? 'other' : 'waiting',
      progress: 0,
    }));
  }

  async run(): Promise<void> {
    const { signal } = this.options;
    const interrupt = (): void => {
      this.#stop(signal?.reason);
    };
    signal?.throwIfAborted();
    signal?.addEventListener('abort', interrupt);
    try {
      this.#launch();
      while (this.#active.size > 0) {
        await Promise.race(this.#active);
        this.#launch();
      }
    } finally {
      signal?.removeEventListener('abort', interrupt);
    }
    if (this.#failure) throw this.#failure.error;
  }

  #stop(error: unknown): void {
    this.#failure ??= { error };
    this.#abort.abort(error);
  }

  #launch(): void {
    try {
      this.#place();
      for (let work; !this.#failure && this.#active.size < this.#jobs && (work = this.#next());) {
        const job: Promise<void> = work
          .catch((error: unknown) => {
            this.#stop(error);
          })
          .finally(() => this.#active.delete(job));
        this.#active.add(job);
      }
      this.options.onChange?.(this.entries);
    } catch (error) {
      this.#stop(error);
    }
  }

  /** Gives a start to every test up to the first of unknown length. */
  #place(): void {
    const starts: bigint[] = [];
    const { checkpoints } = this.options;
    let position = this.start;
    for (const entry of this.entries) {
      if (entry.start === undefined) {
        entry.start = position;
        entry.finished = checkpoints?.finished(entry.test, position);
        if (entry.finished) entry.state = 'resumed';
        entry.length = entry.finished?.length ?? entry.length ?? checkpoints?.scanned(entry.test, position);
        if (entry.state === 'waiting') starts.push(position);
      }
      if (entry.length === undefined || entry.state === 'short') break;
      position += BigInt(entry.length);
    }
    // One job takes the tests in order, so the source is never far from where it is wanted.
    if (this.#jobs > 1 && starts.length > 0) this.source.prepare?.(starts);
  }

  /** Starts the scan that holds up later tests, or else the longest test that can start. */
  #next(): Promise<void> | undefined {
    const placed = this.entries.filter((entry) => entry.start !== undefined);
    const frontier = placed[placed.length - 1];
    const { share } = this.options;
    const holdsUp = this.entries.slice(placed.length).some((entry) => entry.state === 'waiting' || share?.size === 0);
    // With one job the test itself is the quickest way to its length.
    const scans = frontier.state === 'other' || (frontier.state === 'waiting' && this.#jobs > 1);
    const ready = placed.filter((entry) => entry.state === 'waiting');
    // Going back costs a source that cannot jump a new start, if it can go back at all.
    const inOrder = !this.source.seekable || this.source.replaySeconds !== undefined;
    const earlierFirst = inOrder && ready.some((entry) => entry !== frontier);
    if (frontier.length === undefined && holdsUp && scans && !earlierFirst) {
      return frontier.state === 'waiting' && frontier.test.scanRunsIt ? this.#test(frontier) : this.#scan(frontier);
    }

    const entry = (this.#jobs > 1 && !inOrder ? ready.toSorted((a, b) => b.test.seconds - a.test.seconds) : ready).at(
      0,
    );
    return entry && this.#test(entry);
  }

  #attempt(entry: ScheduledTest, state: ScheduledTest['state']): Attempt {
    entry.state = state;
    entry.progress = 0;
    const onProgress = (words: number): void => {
      entry.progress = words;
      this.options.onChange?.(this.entries);
    };
    return { source: this.source, start: entry.start ?? this.start, signal: this.#abort.signal, onProgress };
  }

  /** Marks the test, and all after it that have not started, as beyond the end of the source. */
  #short(entry: ScheduledTest): void {
    entry.state = 'short';
    for (const later of this.entries.slice(this.entries.indexOf(entry)))
      if (later.state === 'waiting') later.state = 'short';
  }

  async #scan(entry: ScheduledTest): Promise<void> {
    const { state, test } = entry;
    const attempt = this.#attempt(entry, 'scanning');
    const length = await test.scan?.(attempt);
    if (length === ENDED || length === undefined) {
      this.#short(entry);
      return;
    }
    await this.options.checkpoints?.saveScanned(test, attempt.start, length);
    entry.length = length;
    entry.state = state;
  }

  async #test(entry: ScheduledTest): Promise<void> {
    const { test } = entry;
    const attempt = this.#attempt(entry, 'running');
    const outcome = await test.run(attempt);
    if (outcome === ENDED) {
      this.#short(entry);
      return;
    }
    const length = entry.length ?? outcome.words;
    const statistics = [...outcome.statistics];
    if (outcome.words !== length) {
      const mismatch = `it read ${outcome.words} words where ${length} were planned, so later tests start elsewhere than in stock TestU01`;
      statistics.push(noValue(`${test.name} word count`, mismatch));
    }
    const finished = { ...outcome, statistics, startWord: String(attempt.start), length };
    await this.options.checkpoints?.saveFinished(test, finished);
    Object.assign(entry, { state: 'finished', length, finished });
    this.options.onChange?.(this.entries, entry);
  }
}

/** Runs the tests on consecutive stretches of the source. If it throws, no worker is left running. */
export async function runTests(
  tests: readonly Test[],
  source: Source,
  start: bigint,
  options: ScheduleOptions,
): Promise<ScheduledTest[]> {
  const schedule = new Schedule(tests, source, start, options);
  await schedule.run();
  return schedule.entries;
}
