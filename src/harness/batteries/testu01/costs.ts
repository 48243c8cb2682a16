// Rough CPU times, for ordering tests, for the progress bar and for packing Slurm jobs. They are fitted to
// `make bench-batteries` and `make bench-bigcrush` on mt19937, whose own time is included.
import type { Kind, Parameters } from './kinds.js';

/** Nanoseconds for each word, and for each of a replication's n items. */
type Cost = readonly [word: number, item?: number | ((call: Parameters) => number)];

const COSTS: Readonly<Record<Kind, readonly [ours: Cost, stock: Cost]>> = {
  SerialOver: [[4.5], [75]],
  CollisionOver: [[5.6], [450]],
  Collision: [
    [0.3, 8],
    [5, 200],
  ],
  BirthdaySpacings: [
    [0.2, 11],
    [5, 290],
  ],
  ClosePairs: [
    [1, ({ t }) => 17 * 1.28 ** t],
    [5, ({ t }) => 300 * 1.32 ** t],
  ],
  ClosePairsBitMatch: [
    [1, 12],
    [5, 600],
  ],
  SimpPoker: [[0.23], [16]],
  CouponCollector: [[0.65], [13]],
  Gap: [[0.24], [7.5]],
  Run: [[0.23], [13]],
  Permutation: [[0.65], [17]],
  CollisionPermut: [[1.1], [53]],
  MaxOft: [
    [0.2, 29],
    [7, 155],
  ],
  SampleProd: [
    [0.2, 26],
    [7, 160],
  ],
  SampleMean: [[8], [25]],
  SampleCorr: [[0.85], [4.5]],
  AppearanceSpacings: [[0.9], [4.5]],
  WeightDistrib: [[0.11], [5]],
  SumCollector: [[0.55], [4.5]],
  MatrixRank: [
    [0.4, ({ L }) => L ** 3 / 7000],
    [10, ({ L }) => L ** 3 / 150],
  ],
  Savir2: [[0.3], [11]],
  GCD: [[2], [39]],
  RandomWalk1: [
    [0.35, ({ L }) => L / 18],
    [5, ({ L }) => 3 * L],
  ],
  LinearComp: [
    [0, ({ n }) => n / 3000],
    [0, ({ n }) => n / 6],
  ],
  LempelZiv: [
    [0, 1],
    [0, 105],
  ],
  Fourier1: [
    [0, 40],
    [0, 40],
  ],
  Fourier3: [
    [0.3, 1.7],
    [5, 24],
  ],
  LongestHeadRun: [
    [0.25, ({ L }) => L / 40],
    [5, ({ L }) => 8 * L],
  ],
  PeriodsInStrings: [[0.2, ({ s }) => (s > 16 ? 1.3 : 0.2)], [19]],
  HammingWeight: [[1], [30]],
  HammingWeight2: [[0.22], [10]],
  HammingCorr: [
    [0.22, 1],
    [5, ({ L }) => L],
  ],
  HammingIndep: [
    [0.2, 2],
    [5, ({ L }) => 2.5 * L],
  ],
  RunOfBits: [
    [0.2, 0.6],
    [5, 18],
  ],
  AutoCor: [[0.3], [5, 3.8]],
  MultinomialBitsOver: [
    [0, ({ sparse }) => (sparse ? 5 : 1)],
    [0, ({ sparse }) => (sparse ? 200 : 3)],
  ],
};

/** The CPU seconds of a call that reads so many words. */
export function secondsOf(kind: Kind, call: Parameters, words: number, stock: boolean): number {
  const [word, item = 0] = COSTS[kind][stock ? 1 : 0];
  return (words * word + call.N * call.n * (typeof item === 'number' ? item : item(call))) / 1e9;
}
