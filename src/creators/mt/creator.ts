// The Mersenne Twister's Dynamic Creator (Matsumoto and Nishimura, 2000). It gives the sets of their library dcmt 0.6.2.
// The searches run here, and threads answer their slow questions, so that even one id can use every core.
import { type IntegerLike, parseBounded } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { forEachInParallel, jobCount } from '../../executors/local.js';
import { ThreadPool } from '../../executors/threads.js';
import { DCMT_EXPONENTS } from '../../generators/engines/dcmt-set.js';
import { requireAddon } from '../../installation/addon.js';
import { compiledModule } from '../../installation/package.js';
import { CREATOR_KEYS, type CreatorOptions, parseExponent, parseIds, searchIds } from '../ids.js';
import { DCMT_FORMAT } from '../parameters/dcmt.js';
import { type Candidate, candidatesFor, MOST_CANDIDATES, smallFactorTest } from './candidates.js';
import { type Masks, searchMasks, STAGES } from './tempering.js';
import type { Question } from './worker.js';

/** What the Mersenne Twister's Creator found for one id. */
export interface CreatedMtSet {
  /** From 0 to 65535. It is the low half of the twist, so that sets of one exponent have different polynomials. */
  readonly id: number;
  /** A line of a parameter file. Absent if none of the 10000 candidates has the full period; try another `searchSeed`. */
  readonly line?: string;
  /** The twists tried, this one included. */
  readonly candidates: number;
}

/** The options of `createMtSets`, which are the flags of `prand mt-create`. */
export interface CreateMtOptions extends CreatorOptions<CreatedMtSet> {
  /** A word that seeds the search; 4172 if not given. */
  readonly searchSeed?: IntegerLike;
}

export const DEFAULT_SEARCH_SEED = 4172;

/** One id's use of the threads. */
interface Work {
  readonly mexp: number;
  readonly pool: ThreadPool<Question, number[]>;
  readonly threads: () => number;
  readonly onStage: (stage: string) => void;
}

/** The items in lists of `size`, for as long as they are wanted. */
function* batchesOf<Item>(items: Iterable<Item>, size: number, isWanted = (): boolean => true): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    if (!isWanted()) return;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** An answer takes a time that grows with the square of the exponent. A batch takes much longer than its message. */
const batchSize = (mexp: number, atSmallest: number): number => Math.ceil(atSmallest * (521 / mexp) ** 2);

async function firstOfFullPeriod(candidates: Iterable<Candidate>, work: Work): Promise<Candidate | undefined> {
  const { mexp, pool, threads, onStage } = work;
  const found: Candidate[] = [];
  const batches = batchesOf(candidates, batchSize(mexp, 64), () => found.length === 0);
  await forEachInParallel(batches, threads(), async (batch) => {
    onStage(`candidate ${batch[0].number} of at most ${MOST_CANDIDATES}`);
    const [index] = await pool.call({ mexp, twists: batch.map(({ twist }) => twist) });
    if (index >= 0) found.push(batch[index]);
  });
  // Batches start in order and all end, so no earlier candidate is still open.
  return found.sort((a, b) => a.number - b.number).at(0);
}

function masksFor(twist: number, { mexp, pool, threads, onStage }: Work): Promise<Masks> {
  return searchMasks(async (pairs, v) => {
    const batches = [...batchesOf(pairs, batchSize(mexp, 1000))];
    const scores: number[][] = [];
    await forEachInParallel(batches.entries(), threads(), async ([i, batch]) => {
      onStage(`tempering, place ${v} of ${STAGES}`);
      scores[i] = await pool.call({ mexp, twist, pairs: batch, v });
    });
    return scores.flat();
  });
}

/**
 * Does what `prand mt-create` does. Each set is that of dcmt's `get_mt_parameter_id_st(32, mexp, id, searchSeed)`.
 *
 * @example
 * const [{ line }] = await createMtSets({ mexp: 607, id: 0 }); // '607,0,0xe98e0000,0xddee7380,0x6f7a8000'
 */
export async function createMtSets(options: CreateMtOptions): Promise<CreatedMtSet[]> {
  checkKeys(options, [...CREATOR_KEYS, 'searchSeed'], 'the options');
  const [mexp, ids] = [parseExponent(options.mexp, DCMT_EXPONENTS), parseIds(options.id, 16)];
  const searchSeed = parseBounded(options.searchSeed ?? DEFAULT_SEARCH_SEED, 'search-seed', 0, 2 ** 32 - 1);
  const jobs = jobCount(options.jobs, 64);
  requireAddon();
  const pool = new ThreadPool<Question, number[]>(compiledModule('creators/mt/worker.js'));
  const hasSmallFactor = smallFactorTest(mexp);

  async function find(id: number, onStage: Work['onStage'], threads: Work['threads']): Promise<CreatedMtSet> {
    const work = { mexp, pool, threads, onStage };
    const found = await firstOfFullPeriod(candidatesFor({ mexp, id, searchSeed }, hasSmallFactor), work);
    if (!found) return { id, candidates: MOST_CANDIDATES };
    const [maskB, maskC] = await masksFor(found.twist, work);
    return { id, line: DCMT_FORMAT.write({ mexp, id, twist: found.twist, maskB, maskC }), candidates: found.number };
  }
  return pool.during(options.signal, () => searchIds(ids, jobs, { find, finish: (set) => set }, options));
}
