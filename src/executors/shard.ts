// One share of some work, for schedulers that prand does not drive itself.
import { InputError, quote } from '../base/errors.js';
import { parseFraction } from '../base/integers.js';

const MOST_SHARDS = 1e6;

/**
 * The items of shard `I/N`. Shard N is shard 0, so a scheduler may count from either. The longest items are dealt
 * first, back and forth, which evens out the shares.
 */
export function shardOf<Item>(items: readonly Item[], shard: string, seconds: (item: Item) => number): Item[] {
  const { part, whole } = parseFraction(shard, 'shard');
  if (part > whole || whole > MOST_SHARDS) {
    throw new InputError(`in shard I/N, I must be at most N, and N at most ${MOST_SHARDS}, unlike ${quote(shard)}`);
  }
  const count = Number(whole);
  const hand = (turn: number): number => (turn % (2 * count) < count ? turn % count : count - 1 - (turn % count));
  const dealt = items.toSorted((a, b) => seconds(b) - seconds(a));
  const own = new Set(dealt.filter((_, turn) => hand(turn) === Number(part % whole)));
  if (own.size === 0) throw new InputError(`shard ${shard} is empty: there are only ${items.length} pieces of work`);
  return items.filter((item) => own.has(item));
}
