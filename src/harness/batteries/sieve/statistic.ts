// What every statistic of the sieve is.
import type { Counts } from './counts.js';
import type { Opening } from './opening.js';
import type { Search } from './search.js';

export interface SieveStatistic {
  readonly name: string;
  /** What it checks, for a row that passes. */
  readonly checks: string;
  /** It fails every generator that is linear over GF(2), given enough data. */
  readonly linear?: true;
  /** Makes each comparison that is valid at this length, which may be none. */
  compare(search: Search, counts: Counts, opening: Opening): void;
}
