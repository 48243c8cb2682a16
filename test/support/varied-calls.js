// Calls of every kind with seeded, varied parameters. A formula that rounds differently from TestU01's shows in only
// some p-values, so each kind needs many.
import { hashedWord } from '../../dist/harness/batteries/testu01/reduced.js';

let position = 2 ** 30;
const between = (least, most) => least + (hashedWord(position++) % (most - least + 1));
const oneOf = (...values) => values[between(0, values.length - 1)];
const N = () => between(1, 3);

/** Parameters r and s, with s in a range. */
function fields(least = 1, most = 32) {
  const s = between(least, most);
  return { s, r: between(0, 32 - s) };
}

/** Blocks of L bits that take at least one word. */
function blocks(most) {
  const { r, s } = fields(2);
  return { r, s, L: between(s, most) };
}

const grid = (bits, t = between(2, 5)) => ({ r: between(0, 12), t, d: 2 ** Math.ceil(bits / t) });

const PARAMETERS = {
  SerialOver: () => ({ N: N(), n: between(12000, 60000), ...grid(between(4, 8), between(2, 4)) }),
  CollisionOver: () => ({ N: oneOf(1, 1, 2), n: between(100001, 110000), ...grid(between(27, 30)) }),
  Collision: () => ({ n: between(100001, 110000), ...grid(between(22, 30), 2) }),
  MultinomialBitsOver: () =>
    oneOf(
      { N: N(), n: 32 * between(700, 2000), s: 32, L: between(2, 11) },
      { n: 32 * between(3200, 3500), s: 32, L: between(27, 33), sparse: 1 },
    ),
  BirthdaySpacings: () => ({ N: N(), n: between(3000, 9000), ...grid(between(30, 36)) }),
  ClosePairs: () => ({
    N: between(2, 3),
    n: between(1000, 1500),
    r: between(0, 4),
    t: between(2, 8),
    m: between(5, 30),
  }),
  ClosePairsBitMatch: () => ({ N: N(), n: between(100, 2000), r: between(0, 22), t: oneOf(2, 4) }),
  Permutation: () => ({ n: between(8000, 30000), r: between(0, 28), t: between(2, 6) }),
  SimpPoker: () => ({ N: N(), n: between(1000, 3000), r: between(0, 26), d: oneOf(8, 16, 64), k: between(8, 40) }),
  CouponCollector: () => ({ N: N(), n: between(500, 3000), r: between(0, 28), d: oneOf(4, 8, 16) }),
  Gap: () => ({ n: between(2500, 9000), r: between(0, 27), beta: 2 ** -between(1, 4) }),
  Run: () => ({ N: N(), n: between(600, 9000), r: between(0, 28), up: between(0, 1) }),
  MaxOft: () => ({ N: N(), n: between(1000, 3000), r: between(0, 20), d: between(5, 90), t: between(2, 33) }),
  SampleProd: () => ({ N: N(), n: between(100, 3000), r: between(0, 20), t: between(2, 32) }),
  SampleMean: () => ({ N: between(100, 1500), n: between(2, 40), r: between(0, 20) }),
  SampleCorr: () => ({ N: N(), n: between(1000, 9000), r: between(0, 20), k: between(1, 5) }),
  WeightDistrib: () => ({
    N: N(),
    n: between(200, 500),
    r: between(0, 28),
    k: oneOf(64, 256),
    beta: 2 ** -between(1, 4),
  }),
  SumCollector: () => ({ N: N(), n: between(500, 3000), r: between(0, 26), g: between(2, 10) }),
  Savir2: () => ({ N: N(), n: between(500, 3000), r: between(0, 10), m: between(500, 5000), t: between(8, 12) }),
  GCD: () => ({ N: N(), n: between(500, 3000), ...fields(9, 31) }),
  AppearanceSpacings(L = between(6, 12), s = oneOf(3, L, 2 * L, between(2, L))) {
    return { Q: between(2000, 9000), K: between(2000, 20000), r: between(0, 32 - s), s, L };
  },
  MatrixRank: (L = between(10, 90)) => ({ N: N(), n: between(50, 70), ...fields(3), L, k: L }),
  RandomWalk1: () => ({ N: N(), n: between(300, 900), ...fields(), L: 2 * between(8, 100) }),
  LinearComp: () => ({ n: between(1100, 3000), ...fields() }),
  LempelZiv: () => ({ N: N(), k: between(10, 16), ...fields() }),
  Fourier3: () => ({ N: between(5, 40), k: between(6, 10), ...fields() }),
  LongestHeadRun: () => ({ n: between(60, 120), ...fields(4), L: between(1040, 3000) }),
  PeriodsInStrings: (s = between(3, 31)) => ({ N: N(), n: between(500, 20000), s, r: between(0, 31 - s) }),
  HammingWeight: () => ({ N: N(), n: between(500, 3000), ...blocks(100) }),
  HammingWeight2: () => ({ N: N(), n: between(20000, 40000), ...blocks(9000) }),
  HammingCorr: () => ({ N: N(), n: between(500, 3000), ...blocks(100) }),
  HammingIndep: () => ({ N: N(), n: between(2000, 5000), ...oneOf(blocks(60), blocks(60), { s: 32, L: 16 }) }),
  RunOfBits: () => ({ N: N(), n: between(1000, 30000), ...fields(2) }),
  AutoCor: ({ r, s } = fields(2, 31)) => ({ N: N(), n: between(1000, 90000), r, s, d: between(1, s) }),
};

/** For each kind, `count` calls. */
export const variedCalls = (count) =>
  Object.entries(PARAMETERS).map(([kind, next]) => Array.from({ length: count }, () => ({ kind, ...next() })));
