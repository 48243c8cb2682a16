// What the Dynamic Creators share: their options, and the search of many ids at once.
import { InputError, quote } from '../base/errors.js';
import { type IntegerLike, parseInteger, parseRange } from '../base/integers.js';
import { forEachInParallel } from '../executors/local.js';

/** The options of both Dynamic Creators. */
export interface CreatorOptions<Set> {
  /** The Mersenne exponent p, for the period 2^p − 1. */
  readonly mexp: IntegerLike;
  /** One id, or `'A..B'`: below 2^32 for MTGP32, and below 2^16 for the Mersenne Twister. */
  readonly id: IntegerLike;
  /** Threads, from 1 to 1024; by default as many as there are cores. */
  readonly jobs?: IntegerLike;
  /** Stops the search, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Receives each set as soon as it and all before it are made. */
  readonly onSet?: (set: Set) => void;
  /** Receives how many sets are made, and what each busy id is at. */
  readonly onProgress?: (made: number, total: number, stages: ReadonlyMap<number, string>) => void;
}

export const CREATOR_KEYS = ['mexp', 'id', 'jobs', 'signal', 'onSet', 'onProgress'];
const MOST_IDS = 1e6;

export function parseExponent(mexp: IntegerLike, exponents: readonly number[]): number {
  const exponent = Number(parseInteger(mexp, 'mexp'));
  if (exponents.includes(exponent)) return exponent;
  throw new InputError(`mexp must be one of ${exponents.join(', ')}, not ${quote(mexp)}`);
}

export function parseIds(id: IntegerLike, bits: number): number[] {
  const { first, last } = parseRange(id, 'id');
  if (last >= 2 ** bits) throw new InputError(`an id must be below 2^${bits}, unlike ${quote(last)}`);
  if (last - first >= MOST_IDS) throw new InputError(`at most ${MOST_IDS} sets can be made at once`);
  return Array.from({ length: Number(last - first) + 1 }, (_, i) => Number(first) + i);
}

export interface Search<Found, Set> {
  /** `threads` gives this id's share of the jobs, which grows as the last ids finish. */
  find(id: number, onStage: (stage: string) => void, threads: () => number): Promise<Found>;
  /** Called in the order of the ids. */
  finish(found: Found): Set;
}

/** Searches `jobs` of the ids at a time, and passes their sets on in order. */
export async function searchIds<Found extends object, Set>(
  ids: readonly number[],
  jobs: number,
  search: Search<Found, Set>,
  { onSet, onProgress }: CreatorOptions<Set>,
): Promise<Set[]> {
  const [sets, early, stages] = [new Array<Set>(), new Map<number, Found>(), new Map<number, string>()];
  const made = (): number => sets.length + early.size;
  const report = (): void => onProgress?.(made(), ids.length, stages);
  const threads = (): number => Math.max(1, Math.floor(jobs / (ids.length - made())));
  await forEachInParallel(ids, jobs, async (id) => {
    const onStage = (stage: string): void => {
      stages.set(id, stage);
      report();
    };
    early.set(id, await search.find(id, onStage, threads));
    stages.delete(id);
    for (let next; (next = early.get(ids[sets.length]));) {
      early.delete(ids[sets.length]);
      sets.push(search.finish(next));
      onSet?.(sets[sets.length - 1]);
    }
    report();
  });
  return sets;
}
