// What the sieve finds in the built-in generators. `make test-sieve-detection` runs it again and compares.

/** The outcome of the sieve on stream 0 of the default family, up to 2 GiB or the stream's safe length. */
export interface SieveFinding {
  /** The bytes that it passed, or at which it failed, as a decimal string. */
  readonly testedBytes: string;
  /** The names of the statistics that failed; none if it passed. */
  readonly failures: readonly string[];
}

const found = (bytes: number, ...failures: string[]): SieveFinding => ({ testedBytes: String(bytes), failures });
const PASSED = found(2 ** 31);
const LINEAR = 'Linear complexity';

export const SIEVE_FINDINGS: Readonly<Partial<Record<string, SieveFinding>>> = {
  gm19: found(24e6),
  gm29: PASSED,
  gm31: PASSED,
  gm55: PASSED,
  gm61: PASSED,
  gq58x1: PASSED,
  gq58x3: PASSED,
  gq58x4: PASSED,
  lfsr113: found(2 ** 14, 'Rank', LINEAR),
  mrg32k3a: PASSED,
  mt19937: found(2 ** 19, LINEAR),
  philox4x32: PASSED,
  threefry4x32: PASSED,
  xorwow: found(2 ** 14, LINEAR),
  hybridtaus: found(2 ** 14, LINEAR),
  'hybridtaus-slide': found(
    2 ** 14,
    ...['Bits', 'Commonest piece', 'Parities', 'Gaps', 'Weight spread, too even', 'Weight dependence', 'Lagged bits'],
    ...['Lagged weights', 'Bit pairs', 'Autocorrelation', 'Rank', LINEAR, 'Birthday spacings', 'Repeats, too many'],
    'Congruence',
  ),
  'mtgp32-3217': found(2 ** 16, LINEAR),
};
