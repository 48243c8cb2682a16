// What each kind of TestU01 test reads, and what it looks for.
import { secondsOf } from './costs.js';

/** One call of a test, with parameters named as in TestU01's guide. N is 1 if not given. */
export type Call = { readonly kind: Kind } & Partial<Parameters>;

/** Beyond the guide: `up` and `sparse` are 1 for true, and the range of Gap and WeightDistrib is [0, beta). */
export type Parameters = Readonly<
  Record<'N' | 'n' | 'r' | 's' | 't' | 'k' | 'd' | 'g' | 'm' | 'L' | 'Q' | 'K' | 'beta' | 'up' | 'sparse', number>
>;

interface KindFacts {
  /** For readers who are not statisticians. */
  readonly checks: string;
  /** The words of one replication; the average, if that `varies`. */
  readonly words: (call: Parameters) => number;
  /** How many words it reads depends on their values. */
  readonly varies?: true;
  readonly exposesDegree?: (call: Parameters) => number;
}

const single = ({ n }: Parameters): number => n;
const tuples = ({ n, t }: Parameters): number => n * t;
const hands = ({ n, k }: Parameters): number => n * k;
const bits = ({ n, s }: Parameters): number => Math.ceil(n / s);
/** A long block takes whole words; short ones share a word. */
const blocks = ({ n, L, s }: Parameters): number => (L >= s ? n * Math.ceil(L / s) : Math.ceil(n / Math.floor(s / L)));
const harmonic = (d: number): number => (d === 0 ? 0 : 1 / d + harmonic(d - 1));

const KINDS = {
  SerialOver: { checks: 'tuples fill a grid evenly', words: single },
  CollisionOver: { checks: 'overlapping tuples rarely repeat', words: single },
  Collision: { checks: 'points rarely land in the same cell', words: tuples },
  BirthdaySpacings: { checks: 'no lattice in the spacing of points', words: tuples },
  ClosePairs: { checks: 'distances between nearest points', words: tuples },
  ClosePairsBitMatch: { checks: 'bits that nearest points share', words: tuples },
  SimpPoker: { checks: 'distinct values in a hand', words: hands },
  CouponCollector: {
    checks: 'draws until every value is seen',
    words: ({ n, d }) => n * d * harmonic(d),
    varies: true,
  },
  Gap: {
    checks: 'waits between visits to a range',
    words: ({ n, beta }) => n / beta,
    varies: true,
  },
  Run: { checks: 'rising and falling runs', words: single },
  Permutation: { checks: 'the order within tuples', words: tuples },
  CollisionPermut: { checks: 'orderings rarely repeat', words: tuples },
  MaxOft: { checks: 'the largest of a few values', words: tuples },
  SampleProd: { checks: 'products of a few values', words: tuples },
  SampleMean: { checks: 'averages of a few values', words: single },
  SampleCorr: { checks: 'correlation between neighbours', words: single },
  AppearanceSpacings: {
    checks: 'how soon bit patterns come back',
    // Where blocks share a word, Q and K are each cut to whole words.
    words: ({ Q, K, L, s }) =>
      L >= s ? (Q + K) * Math.ceil(L / s) : Math.floor((Q * L) / s) + Math.floor((K * L) / s),
  },
  WeightDistrib: { checks: 'how many values fall in a range', words: hands },
  SumCollector: {
    checks: 'draws until a sum is reached',
    words: ({ n, g }) => n * (2 * g + 2 / 3),
    varies: true,
  },
  MatrixRank: {
    checks: 'no linear dependence among bits',
    words: ({ n, L, k, s }) => n * L * Math.ceil(k / s),
    exposesDegree: ({ L }) => L,
  },
  Savir2: { checks: 'a chain of shrinking ranges', words: tuples },
  GCD: { checks: 'common divisors of pairs', words: ({ n }) => 2 * n, varies: true },
  RandomWalk1: {
    checks: 'bits as steps of a random walk',
    words: ({ n, L, s }) => n * Math.ceil(L / s),
  },
  LinearComp: {
    checks: 'bits follow no linear recurrence',
    words: bits,
    exposesDegree: ({ n }) => n / 2,
  },
  LempelZiv: { checks: 'bits do not compress', words: bits },
  Fourier1: { checks: 'no periodic pattern in bits', words: bits },
  Fourier3: { checks: 'no periodic pattern in bits', words: ({ n, s }) => Math.floor(n / s) + 1 },
  LongestHeadRun: { checks: 'the longest run of ones', words: blocks },
  PeriodsInStrings: { checks: 'strings that overlap themselves', words: single },
  HammingWeight: { checks: 'the share of ones in blocks', words: blocks },
  HammingWeight2: {
    checks: 'the share of ones in long blocks',
    words: ({ n, L, s }) => Math.floor(n / L) * Math.ceil(L / s),
  },
  HammingCorr: { checks: 'ones in neighbouring blocks', words: blocks },
  HammingIndep: {
    checks: 'ones in neighbouring blocks',
    words: (call) => blocks({ ...call, n: 2 * call.n }),
  },
  RunOfBits: { checks: 'runs of equal bits', words: ({ n, s }) => (4 * n) / s, varies: true },
  AutoCor: {
    checks: 'correlation between nearby bits',
    words: ({ n, s, d }) => Math.floor((n - d) / s) + Math.floor(d / s) + 1,
  },
  MultinomialBitsOver: { checks: 'all bit patterns equally often', words: bits },
} satisfies Record<string, KindFacts>;

export type Kind = keyof typeof KINDS;

export function isKind(name: string): name is Kind {
  return Object.hasOwn(KINDS, name);
}

export interface Demand {
  readonly words: number;
  readonly seconds: number;
  readonly varies?: true;
  readonly exposesDegree?: number;
}

/** What the call reads and costs, with the bridge's own loops or with TestU01's. */
export function demandOf(call: Call, stock = false): Demand {
  const facts: KindFacts = KINDS[call.kind];
  const all = { N: 1, n: 2 ** (call.k ?? 0), ...call } as Parameters;
  const words = Math.round(all.N * facts.words(all));
  return {
    words,
    seconds: secondsOf(call.kind, all, words, stock),
    varies: facts.varies,
    exposesDegree: facts.exposesDegree?.(all),
  };
}

/** Statistics whose names do not start with that of their kind. */
const OTHER_NAMES: Readonly<Record<string, Kind>> = {
  'Run of bits': 'RunOfBits',
  OPSO: 'CollisionOver',
  OQSO: 'CollisionOver',
  DNA: 'CollisionOver',
};

/** What the statistic of this name looks for, in a few plain words. */
export function whatItChecks(name: string): string {
  const kind = Object.entries(OTHER_NAMES).find(([other]) => name.startsWith(other))?.[1] ?? name.split(/\W/)[0];
  return isKind(kind) ? KINDS[kind].checks : '';
}
