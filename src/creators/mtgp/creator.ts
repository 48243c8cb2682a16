// The Dynamic Creator for many ids at once.
import { checkKinds } from '../../base/arguments.js';
import { requireAddon } from '../../installation/addon.js';
import { InputError, quote } from '../../base/errors.js';
import { forEachInParallel, jobCount } from '../../executors/local.js';
import { ThreadPool } from '../../executors/threads.js';
import { EXPONENTS, formatSet } from '../../generators/engines/mtgp32-set.js';
import { type IntegerLike, parseInteger, parseRange } from '../../base/integers.js';
import { compiledModule } from '../../installation/package.js';
import { checkKeys } from '../../base/names.js';
import type { Created, Request } from './create.js';

/** One MTGP32 parameter set that the Dynamic Creator found. */
export interface CreatedSet {
  /** From 0 to 2^32 − 1; it is built into the recursion, so that sets differ. */
  readonly id: number;
  /** A line of a parameter file. */
  readonly line: string;
  /** The SHA-1 of its characteristic polynomial, in hexadecimal. */
  readonly sha1: string;
  /** The recursions tried, this one included. */
  readonly candidates: number;
  /** An earlier id of this call with the same polynomial, and so not a different stream. */
  readonly duplicateOf?: number;
}

/** The options of `createMtgpSets`, which are the flags of `prand mtgp-create`. */
export interface CreateOptions {
  /** The Mersenne exponent. */
  readonly mexp: IntegerLike;
  /** One id, or `'A..B'`, below 2^32. */
  readonly id: IntegerLike;
  /** ASCII text that seeds the search; `'prand'` if not given. */
  readonly text?: string;
  /** Searches at once, from 1 to 1024; by default as many as there are cores. */
  readonly jobs?: IntegerLike;
  /** Stops the search, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Receives each set as soon as it and all before it are made. */
  readonly onSet?: (set: CreatedSet) => void;
  /** Receives how many sets are made, and what each busy id is at. */
  readonly onProgress?: (made: number, total: number, stages: ReadonlyMap<number, string>) => void;
}

const MOST_IDS = 1e6;

function requestsOf({ mexp, id, text = 'prand' }: CreateOptions): Request[] {
  const exponent = Number(parseInteger(mexp, 'mexp'));
  if (!EXPONENTS.includes(exponent))
    throw new InputError(`mexp must be one of ${EXPONENTS.join(', ')}, not ${quote(mexp)}`);
  const { first, last } = parseRange(id, 'id');
  if (last >= 2 ** 32) throw new InputError(`an id must be below 2^32, unlike ${quote(last)}`);
  if (last - first >= MOST_IDS) throw new InputError(`at most ${MOST_IDS} sets can be made at once`);
  if (!/^[ -~]{1,4096}$/.test(text)) throw new InputError('the text must be 1 to 4096 printable ASCII characters');
  return Array.from({ length: Number(last - first) + 1 }, (_, i) => ({ mexp: exponent, id: Number(first) + i, text }));
}

/** Returns a function that takes sets in the order of their ids, and marks those whose polynomial came before. */
export function duplicateFinder(): (created: Created) => CreatedSet {
  const owners = new Map<string, number>();
  return ({ set, candidates }) => {
    const duplicateOf = owners.get(set.sha1);
    if (duplicateOf === undefined) owners.set(set.sha1, set.id);
    return {
      id: set.id,
      line: formatSet(set),
      sha1: set.sha1,
      candidates,
      ...(duplicateOf !== undefined && { duplicateOf }),
    };
  };
}

/** Does what `prand mtgp-create` does. The sets depend only on the exponent, the id and the text. */
export async function createMtgpSets(options: CreateOptions): Promise<CreatedSet[]> {
  checkKeys(options, ['mexp', 'id', 'text', 'jobs', 'signal', 'onSet', 'onProgress'], 'the options');
  checkKinds(options, { text: 'string' });
  const requests = requestsOf(options);
  const jobs = jobCount(options.jobs, 64);
  requireAddon();
  const pool = new ThreadPool<Request, Created>(compiledModule('creators/mtgp/worker.js'));
  const [sets, early, stages] = [new Array<CreatedSet>(), new Map<number, Created>(), new Map<number, string>()];
  const finish = duplicateFinder();
  const report = (): void => options.onProgress?.(sets.length + early.size, requests.length, stages);

  const make = async (request: Request): Promise<void> => {
    const created = await pool.call(request, (stage) => {
      stages.set(request.id, stage);
      report();
    });
    stages.delete(request.id);
    early.set(request.id, created);
    for (let next; (next = early.get(requests[0].id + sets.length)); early.delete(next.set.id)) {
      sets.push(finish(next));
      options.onSet?.(sets[sets.length - 1]);
    }
    report();
  };
  await pool.during(options.signal, () => forEachInParallel(requests, jobs, make));
  return sets;
}
