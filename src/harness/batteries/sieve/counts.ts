// What kernels/sieve counts. A frame is a power of two of values in 33 to 64 bits, the first value lowest.

/** The frequencies of 16-bit pieces. */
export interface PieceCounts {
  /** The piece's first bit in a frame. Without it, these are the counts of all places together. */
  readonly offset?: number;
  readonly total: number;
  /** The sum of the squared distances of the counts from their mean, rounded down. */
  readonly squares: number;
  readonly commonest: number;
  readonly most: number;
  readonly lowBytes: readonly number[];
  readonly highBytes: readonly number[];
  /** The set of bits whose parity is the most biased, and how often that was odd. */
  readonly mask: number;
  readonly odd: number;
}

/** The Hamming weights of `count` stretches of `bits` bits. */
export interface WeightCounts {
  readonly bits: number;
  readonly count: number;
  /** The sum of (2 weight − bits)². */
  readonly squares: number;
  readonly least: number;
  readonly most: number;
  /** The largest of the sums over patterns. The mask has two bits for each of seven stretches, the newest lowest. */
  readonly dependence?: { readonly count: number; readonly mask: number; readonly sum: number };
}

/** The repeats among keys of `bits` bits, of which one in 2^halvings was kept. */
export interface RepeatCounts {
  readonly shift: number;
  readonly bits: number;
  readonly perFrame: number;
  readonly halvings: number;
  readonly keys: number;
  readonly repeats: number;
}

/** The tests of `width` bits, from bit `shift`, of each value. */
export interface FieldCounts {
  readonly shift: number;
  readonly width: number;
  readonly pieces: readonly PieceCounts[];
  /** Class c holds the gaps from 2^⌊c/8⌋ (1 + (c mod 8)/8) up to the next class. */
  readonly gaps: { readonly pieces: number; readonly classes: readonly number[] };
  readonly weights: readonly WeightCounts[];
  /** The worst of `lags` lags. */
  readonly autocorrelation?: {
    readonly lags: number;
    readonly bits: number;
    readonly lag: number;
    readonly differing: number;
  };
  readonly repeats: readonly RepeatCounts[];
  /** The largest deficiency among the matrices of each size. */
  readonly ranks: readonly { readonly size: number; readonly matrices: number; readonly deficiency: number }[];
}

/** The exclusive ors of values `lag` apart, or for lag 0 the values themselves. */
export interface DifferenceCounts {
  readonly lag: number;
  readonly frames: number;
  /** For each bit of a frame. */
  readonly ones: readonly number[];
  /** How often each Hamming weight occurred in a frame's low half, its high half, and all of it. */
  readonly low: readonly number[];
  readonly high: readonly number[];
  readonly whole: readonly number[];
}

/** The repeated spacings in rounds of points, whose coordinates come from values `stride` apart. */
export interface BirthdayCounts {
  readonly dimensions: number;
  readonly bits: number;
  readonly shift: number;
  readonly stride: number;
  readonly points: number;
  readonly rounds: number;
  readonly repeats: number;
}

export interface Counts {
  /** The bits in a value. */
  readonly width: number;
  readonly perFrame: number;
  readonly frames: number;
  /** For each bit of a frame, as are `complexities` and `deficiencies`. */
  readonly ones: readonly number[];
  /** The first is the whole value. */
  readonly fields: readonly FieldCounts[];
  readonly differences: readonly DifferenceCounts[];
  /** The most closely related two bits of a frame and the next, which are numbered on from the first frame's. */
  readonly pairs?: {
    readonly count: number;
    readonly differing: number;
    readonly first: number;
    readonly second: number;
  };
  readonly complexities: readonly { readonly length: number; readonly complexity: number }[];
  readonly columnRanks?: { readonly size: number; readonly deficiencies: readonly number[] };
  readonly birthdays: readonly BirthdayCounts[];
}
