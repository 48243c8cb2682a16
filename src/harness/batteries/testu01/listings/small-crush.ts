// SmallCrush's tests, with the parameters and the labels of TestU01 1.2.3 (L'Ecuyer and Simard).
import type { Listing } from './listing.js';

/** SmallCrush, by test number. */
export const SMALL_CRUSH: Listing = {
  1: [{ kind: 'BirthdaySpacings', n: 5e6, r: 0, d: 2 ** 30, t: 2 }],
  2: [{ kind: 'Collision', n: 5e6, r: 0, d: 2 ** 16, t: 2 }],
  3: [{ kind: 'Gap', n: 200e3, r: 22, beta: 1 / 256 }],
  4: [{ kind: 'SimpPoker', n: 400e3, r: 24, d: 64, k: 64 }],
  5: [{ kind: 'CouponCollector', n: 500e3, r: 26, d: 16 }],
  6: [{ kind: 'MaxOft', n: 2e6, r: 0, d: 100e3, t: 6 }],
  7: [{ kind: 'WeightDistrib', n: 200e3, r: 27, k: 256, beta: 1 / 8 }],
  8: [{ kind: 'MatrixRank', n: 20e3, r: 20, s: 10, L: 60, k: 60 }],
  9: [{ kind: 'HammingIndep', n: 500e3, r: 20, s: 10, L: 300 }],
  10: [{ kind: 'RandomWalk1', n: 1e6, r: 0, s: 30, L: 150 }],
};
