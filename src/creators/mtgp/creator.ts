// MTGP32's Dynamic Creator for many ids at once.
import { checkKinds } from '../../base/arguments.js';
import { requireAddon } from '../../installation/addon.js';
import { InputError } from '../../base/errors.js';
import { jobCount } from '../../executors/local.js';
import { ThreadPool } from '../../executors/threads.js';
import { formatSet } from '../../generators/engines/mtgp32-line.js';
import { EXPONENTS } from '../../generators/engines/mtgp32-set.js';
import { compiledModule } from '../../installation/package.js';
import { checkKeys } from '../../base/names.js';
import { CREATOR_KEYS, type CreatorOptions, parseExponent, parseIds, searchIds } from '../ids.js';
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
export interface CreateOptions extends CreatorOptions<CreatedSet> {
  /** ASCII text that seeds the search; `'prand'` if not given. */
  readonly text?: string;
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
  checkKeys(options, [...CREATOR_KEYS, 'text'], 'the options');
  checkKinds(options, { text: 'string' });
  const [mexp, ids] = [parseExponent(options.mexp, EXPONENTS), parseIds(options.id, 32)];
  const { text = 'prand' } = options;
  if (!/^[ -~]{1,4096}$/.test(text)) throw new InputError('the text must be 1 to 4096 printable ASCII characters');
  const jobs = jobCount(options.jobs, 64);
  requireAddon();
  const pool = new ThreadPool<Request, Created>(compiledModule('creators/mtgp/worker.js'));
  const find = (id: number, onStage: (stage: string) => void): Promise<Created> =>
    pool.call({ mexp, id, text }, onStage);
  return pool.during(options.signal, () => searchIds(ids, jobs, { find, finish: duplicateFinder() }, options));
}
