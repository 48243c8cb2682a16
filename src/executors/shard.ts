// One share of some work, for schedulers that prand does not drive itself.
import { InputError, quote } from '../base/errors.js';
import { parseFraction } from '../base/integers.js';

const MOST_SHARDS = 1e6;

export interface Shard {
  /** `I/N`, as the user wrote it. */
  readonly text: string;
  readonly index: number;
  readonly count: number;
}

/** Shard N is shard 0, so a scheduler may count from either. */
export function parseShard(text: string): Shard {
  const { part, whole } = parseFraction(text, 'shard');
  if (part > whole || whole > MOST_SHARDS) {
    throw new InputError(`in shard I/N, I must be at most N, and N at most ${MOST_SHARDS}, unlike ${quote(text)}`);
  }
  return { text, index: Number(part % whole), count: Number(whole) };
}

/** The items of a shard. The longest are dealt first, back and forth, which evens out the shares. */
export function shardOf<Item>(items: readonly Item[], shard: Shard, seconds: (item: Item) => number): Item[] {
  const { text, index, count } = shard;
  const hand = (turn: number): number => (turn % (2 * count) < count ? turn % count : count - 1 - (turn % count));
  const dealt = items.toSorted((a, b) => seconds(b) - seconds(a));
  const own = new Set(dealt.filter((_, turn) => hand(turn) === index));
  if (own.size === 0) throw new InputError(`shard ${text} is empty: there are only ${items.length} pieces of work`);
  return items.filter((item) => own.has(item));
}
