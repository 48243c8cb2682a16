// Running jobs side by side on this machine.
import { availableParallelism, freemem } from 'node:os';
import { type IntegerLike, parseBounded } from '../base/integers.js';

const MAX_JOBS = 1024;

export function parseJobs(asked: IntegerLike | undefined): number | undefined {
  return asked === undefined ? undefined : parseBounded(asked, 'jobs', 1, MAX_JOBS);
}

/** The jobs asked for, or as many as the cores and the free memory allow. */
export function jobCount(asked: IntegerLike | undefined, megabytesEach: number): number {
  // Outside a container there is no constraint, which some versions of Node give as 0.
  const memory = Math.min(freemem(), process.constrainedMemory() || Infinity);
  return parseJobs(asked) ?? Math.max(1, Math.min(availableParallelism(), Math.floor(memory / (megabytesEach << 20))));
}

/** Runs the work on each item, `jobs` at a time. After a failure it starts no more, waits for the rest, and throws. */
export async function forEachInParallel<Item>(
  items: Iterable<Item>,
  jobs: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items[Symbol.iterator]();
  const failures: unknown[] = [];
  const lane = async (): Promise<void> => {
    for (let next = queue.next(); !next.done && failures.length === 0; next = queue.next()) {
      await work(next.value).catch((error: unknown) => failures.push(error));
    }
  };
  await Promise.all(Array.from({ length: jobs }, lane));
  if (failures.length > 0) throw failures[0];
}
