// The one result format of every battery. docs/results.md describes it.
import type { Address } from '../../streams/address.js';

export const BATTERIES = [
  'smallcrush',
  'crush',
  'bigcrush',
  'rabbit',
  'alphabit',
  'blockalphabit',
  'pseudodiehard',
  'fips',
  'dieharder',
] as const;
export type BatteryName = (typeof BATTERIES)[number];

export const BATTERY_TITLES: Readonly<Record<BatteryName, string>> = {
  smallcrush: 'SmallCrush',
  crush: 'Crush',
  bigcrush: 'BigCrush',
  rabbit: 'Rabbit',
  alphabit: 'Alphabit',
  blockalphabit: 'BlockAlphabit',
  pseudodiehard: 'pseudoDIEHARD',
  fips: 'FIPS-140-2',
  dieharder: 'dieharder',
};

/** From worst to best. */
export const VERDICTS = ['fail', 'error', 'suspect', 'pass'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Statistic {
  readonly name: string;
  /** Null if there is no value, and for FIPS-140-2, which has bounds instead. */
  readonly p: number | null;
  readonly verdict: Verdict;
  /** Why there is no value, or the count that FIPS-140-2 judged. */
  readonly message?: string;
}

export interface Row extends Statistic {
  readonly test: number;
  /** dieharder's `-n`, for the tests that it runs at several. */
  readonly ntuple?: number;
  /** The position of the test's first word, with any skip included. */
  readonly startWord: string;
  readonly words: string;
  readonly cpuSeconds?: number;
  /** A failure that follows from the generator's being linear over GF(2). */
  readonly expected?: true;
  /** dieharder itself doubts this test, so it is kept out of the verdict. */
  readonly unreliable?: true;
}

/** A statistic again, on fresh words. */
export interface Retest extends Row {
  /** The index in `results` of the row that was in doubt. */
  readonly row: number;
  /** Whether it again did not pass. */
  readonly held: boolean;
}

export const VIEWS = ['both', 'high', 'low'] as const;
export const INPUT_FORMATS = ['binary', 'text'] as const;

/** How the bytes of an outside source become words. */
export interface InputFormat {
  readonly width?: 32 | 64;
  readonly view?: 'both' | 'high' | 'low';
  readonly inputFormat?: 'binary' | 'text';
  /** The size of values that are narrower than a word. They are moved to its top. */
  readonly bits?: number;
}

/** Where the words came from: one of the first five. */
export interface SourceInfo extends InputFormat {
  readonly address?: Address;
  readonly file?: string;
  readonly exec?: string;
  readonly stdin?: true;
  readonly function?: true;
  readonly reverseBits?: true;
  /** The position of the first word tested. */
  readonly skip: string;
}

export interface Summary {
  /** The rows that count towards the verdict. */
  readonly statistics: number;
  readonly counts: Readonly<Record<Verdict, number>>;
  /** How many suspect values chance alone gives a perfect generator, on average. */
  readonly expectedSuspects: number;
  /** The p-values nearer than each of these to 0 or 1. */
  readonly beyond: Readonly<Record<'1e-3' | '1e-5' | '1e-10', number>>;
}

/** What a run is a run of. */
export interface RunIdentity {
  readonly battery: BatteryName;
  readonly source: SourceInfo;
  /** The tests chosen, if not all. */
  readonly tests?: readonly number[];
  readonly ntuple?: number;
  readonly nb?: string;
  readonly stock?: true;
}

export interface BatteryResult extends RunIdentity {
  readonly schema: 1;
  readonly verdict: Verdict;
  /** Why some tests did not run. Their rows are errors. */
  readonly incomplete?: string;
  /** `I/N` if this is only that share of the tests. */
  readonly shard?: string;
  readonly summary: Summary;
  readonly results: readonly Row[];
  readonly retests?: readonly Retest[];
  readonly notes: readonly string[];
  readonly versions: Readonly<Record<string, string>>;
  /** `wallSeconds` is that of the last invocation, which took `resumedTests` from its folder. */
  readonly timings: {
    readonly wallSeconds: number;
    readonly cpuSeconds: number;
    readonly jobs: number;
    readonly resumedTests: number;
  };
}
