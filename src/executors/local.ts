// Running jobs side by side on this machine.
import { type IntegerLike, parseBounded } from '../base/integers.js';
import { usableCores, usableMemory } from './capacity.js';

const MAX_JOBS = 1024;

export function parseJobs(asked: IntegerLike | undefined): number | undefined {
  return asked === undefined ? undefined : parseBounded(asked, 'jobs', 1, MAX_JOBS);
}

/** The jobs asked for, or as many as the cores and the free memory allow. */
export function jobCount(asked: IntegerLike | undefined, megabytesEach: number): number {
  const fitting = (): number => Math.floor(usableMemory() / (megabytesEach * 2 ** 20));
  return parseJobs(asked) ?? Math.max(1, Math.min(usableCores(), fitting()));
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
