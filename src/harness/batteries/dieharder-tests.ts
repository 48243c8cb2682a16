// The tests of `dieharder -a`: what each costs, and what it checks.

export interface Listed {
  readonly name: string;
  /** Millions of words at the default sample sizes of version 3.31.1; a bound where the count depends on the words. */
  readonly millions: number | ((ntuple: number) => number);
  /** Nanoseconds a word, where it is far from the usual. */
  readonly cost?: number;
  readonly rows?: number;
  /** The values of `-n` that `-a` goes through. */
  readonly ntuples?: readonly [number, number];
  /** dieharder lists it as "Suspect" or "Do Not Use". */
  readonly unreliable?: true;
}

export const TESTS: Readonly<Record<number, Listed>> = {
  0: { name: 'diehard_birthdays', millions: 3.9, cost: 250 },
  1: { name: 'diehard_operm5', millions: 100.1 },
  2: { name: 'diehard_rank_32x32', millions: 128, cost: 140 },
  3: { name: 'diehard_rank_6x8', millions: 60 },
  4: { name: 'diehard_bitstream', millions: 26.3 },
  5: { name: 'diehard_opso', millions: 209.8, unreliable: true },
  6: { name: 'diehard_oqso', millions: 139.9, unreliable: true },
  7: { name: 'diehard_dna', millions: 65.6, cost: 1200, unreliable: true },
  8: { name: 'diehard_count_1s_stream', millions: 6.5 },
  9: { name: 'diehard_count_1s_byte', millions: 128 },
  10: { name: 'diehard_parking_lot', millions: 2.4, cost: 1100 },
  11: { name: 'diehard_2dsphere', millions: 1.6, cost: 600 },
  12: { name: 'diehard_3dsphere', millions: 1.2, cost: 4000 },
  13: { name: 'diehard_squeeze', millions: 233 },
  14: { name: 'diehard_sums', millions: 0.03, unreliable: true },
  15: { name: 'diehard_runs', millions: 10, rows: 2 },
  16: { name: 'diehard_craps', millions: 137, rows: 2 },
  17: { name: 'marsaglia_tsang_gcd', millions: 2001, cost: 75, rows: 2 },
  100: { name: 'sts_monobit', millions: 10 },
  101: { name: 'sts_runs', millions: 10, cost: 700 },
  102: { name: 'sts_serial', millions: 10, cost: 1100, rows: 30 },
  200: { name: 'rgb_bitdist', millions: (n) => 20 * n, cost: 120, ntuples: [1, 12] },
  201: { name: 'rgb_minimum_distance', millions: (n) => 10 * n, cost: 550, ntuples: [2, 5] },
  202: { name: 'rgb_permutations', millions: (n) => 10 * n, cost: 75, ntuples: [2, 5] },
  203: { name: 'rgb_lagged_sum', millions: (n) => 100 * (n + 1), ntuples: [0, 32] },
  204: { name: 'rgb_kstest_test', millions: 10, cost: 200 },
  205: { name: 'dab_bytedistrib', millions: 153.6 },
  206: { name: 'dab_dct', millions: 12.8 },
  207: { name: 'dab_filltree', millions: 115, rows: 2 },
  208: { name: 'dab_filltree2', millions: 30, cost: 115, rows: 2 },
  209: { name: 'dab_monobit2', millions: 65, cost: 80 },
};

const CHECKS: Readonly<Record<string, string>> = {
  '0': 'spacings of birthdays',
  '1': 'orderings of five values',
  '2': 'rank of 32 × 32 bit matrices',
  '3': 'rank of 6 × 8 bit matrices',
  '4': 'missing 20-bit words',
  '5': 'missing pairs of 10-bit letters',
  '6': 'missing quadruples of 5-bit letters',
  '7': 'missing words of ten 2-bit letters',
  '8': 'counts of ones in successive bytes',
  '9': 'counts of ones in chosen bytes',
  '10': 'overlaps of squares in a plane',
  '11': 'least distance between points in a square',
  '12': 'least distance between points in a cube',
  '13': 'products of values until they reach 1',
  '14': 'overlapping sums of values',
  '15': 'rising and falling runs',
  '16': 'wins and lengths of games of craps',
  '17': "greatest common divisors, and Euclid's steps",
  '100': 'the share of ones',
  '101': 'runs of equal bits',
  '102': 'overlapping patterns of bits',
  '200': 'frequencies of patterns of n bits',
  '201': 'least distance between points in n dimensions',
  '202': 'orderings of n values',
  '203': 'sums of values n apart',
  '204': 'uniformity of the values',
  '205': 'frequencies of bytes at each place',
  '206': 'peaks of the cosine transform',
  '207': 'filling a binary tree with values',
  '208': 'filling a binary tree with bits',
  '209': 'the share of ones in blocks of many sizes',
};

/** Undefined for a statistic that is not dieharder's. */
export function whatDieharderChecks(statistic: string): string | undefined {
  const [name] = statistic.split(',');
  const number = Object.entries(TESTS).find(([, test]) => test.name === name)?.[0];
  return number && CHECKS[number];
}
