// Rough CPU times, for ordering tests, for the progress bar and for packing Slurm jobs. They are fitted to
// `make bench-batteries` and `make bench-bigcrush` on mt19937, whose own time is included.
import type { Kind, Parameters } from './kinds.js';

/** Nanoseconds for each word, and for each of a replication's n items. */
type Cost = readonly [word: number, item?: number | ((call: Parameters) => number)];

const COSTS: Readonly<Record<Kind, readonly [ours: Cost, stock: Cost]>> = {
  SerialOver: [[3], [80]],
  CollisionOver: [[5], [330]],
  Collision: [
    [0.3, 6],
    [5, 200],
  ],
  BirthdaySpacings: [
    [0.25, 10],
    [8, 200],
  ],
  ClosePairs: [
    [1, ({ t }) => 25 * 1.23 ** t],
    [5, ({ t }) => 300 * 1.32 ** t],
  ],
  ClosePairsBitMatch: [
    [1, 12],
    [5, 600],
  ],
  SimpPoker: [[0.25], [13]],
  CouponCollector: [[0.6], [14]],
  Gap: [[0.25], [7]],
  Run: [[0.25], [8]],
  Permutation: [[0.6], [20]],
  CollisionPermut: [[1.2], [45]],
  MaxOft: [
    [0.25, 35],
    [7, 130],
  ],
  SampleProd: [
    [0.4, 25],
    [7, 130],
  ],
  SampleMean: [[6], [20]],
  SampleCorr: [[0.8], [5]],
  AppearanceSpacings: [[1], [10]],
  WeightDistrib: [[0.16], [6]],
  SumCollector: [[0.6], [7]],
  MatrixRank: [
    [0.6, ({ L }) => L ** 3 / 8000],
    [20, ({ L }) => L ** 3 / 200],
  ],
  Savir2: [[0.5], [10]],
  GCD: [[2.5], [45]],
  RandomWalk1: [
    [0.4, ({ L }) => L / 12],
    [5, ({ L }) => 5 * L],
  ],
  LinearComp: [
    [0, ({ n }) => n / 3000],
    [0, ({ n }) => n / 2],
  ],
  LempelZiv: [
    [0, 1.2],
    [0, 80],
  ],
  Fourier1: [
    [0, 40],
    [0, 40],
  ],
  Fourier3: [
    [0.3, 1.6],
    [5, 18],
  ],
  LongestHeadRun: [
    [0.3, ({ L }) => L / 50],
    [5, ({ L }) => 5 * L],
  ],
  PeriodsInStrings: [[0.8], [20]],
  HammingWeight: [[1], [30]],
  HammingWeight2: [[0.4], [10]],
  HammingCorr: [
    [0.3, 1],
    [5, ({ L }) => L],
  ],
  HammingIndep: [
    [0.3, 2],
    [5, ({ L }) => 2 * L],
  ],
  RunOfBits: [
    [0.3, 0.4],
    [5, 20],
  ],
  AutoCor: [[0.4], [5, 1.5]],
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
