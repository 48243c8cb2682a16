// The batteries' calls at sizes that stock TestU01 runs in moments, for comparing the bridge's own loops with it.
import type { Call, Kind, Parameters } from './kinds.js';

/** The d for which t coordinates make at least 2^bits cells. */
const side = (bits: number, t: number): number => 2 ** Math.ceil(bits / t);

/**
 * Each keeps its test on the path that it takes at full size. Grids get coarser, so that the fewer points still collide
 * and the p-value tells how often.
 */
const REDUCTIONS: Partial<Record<Kind, (call: Parameters) => Partial<Parameters>>> = {
  SerialOver: ({ t }) => ({ n: 300007, d: side(12, t) }),
  CollisionOver: ({ t }) => ({ n: 100003, d: side(27, t) }),
  Collision: ({ t }) => ({ n: 100003, d: side(24, t) }),
  CollisionPermut: ({ t, r }) => ({ n: 100003, t: r === 0 ? t : t - 2 }),
  BirthdaySpacings: ({ t, d, r }) => ({ n: 40009, d: r > 14 ? d : side(40, t) }),
  ClosePairs: ({ t }) => ({ n: t > 9 ? 3301 : 2003 }),
  ClosePairsBitMatch: () => ({ n: 3001 }),
  Permutation: ({ t }) => ({ n: 60013, t: Math.min(t, 7) }),
  MaxOft: () => ({ n: 20011, d: 1000 }),
  SampleMean: () => ({ N: 5003 }),
  AppearanceSpacings: () => ({ Q: 330000, K: 100000 }),
  Gap: ({ beta }) => ({ n: Math.max(beta < 1 / 256 ? 12007 : 6007, 200000 * beta) }),
  WeightDistrib: () => ({ n: 2003 }),
  MatrixRank: ({ L }) => (L <= 60 ? { n: 203 } : { n: 41, L: 130 + L / 50, k: 130 + L / 50 }),
  RandomWalk1: ({ L }) => ({ n: L > 1000 ? 203 : 2003 }),
  LinearComp: () => ({ n: 3001 }),
  LempelZiv: () => ({ k: 17 }),
  Fourier3: () => ({ N: 21 }),
  LongestHeadRun: () => ({ n: 101, L: 20020 }),
  HammingWeight2: () => ({ n: 300007, L: 70000 }),
  HammingCorr: () => ({ n: 3001 }),
  HammingIndep: ({ L }) => ({ n: 32 * Math.min(L, 150 + L / 30) + 3, L: Math.min(L, 150 + L / 30) }),
  RunOfBits: () => ({ n: 100003 }),
  AutoCor: () => ({ n: 200003 }),
};

/** No reduced call reads more sound words than this. */
export const REDUCED_WORDS = 13e6;

/** A call of one of the Crush batteries, with at most two replications, and fewer items in each. */
export function reduced(call: Call): Call {
  const smaller = REDUCTIONS[call.kind]?.(call as Parameters) ?? { n: 20011 };
  return { ...call, ...(call.N && { N: Math.min(call.N, 2) }), ...smaller };
}

/** Word i of a fixed stream that passes the reduced tests: a hash of i. */
export function hashedWord(i: number): number {
  let word = Math.imul(i, 0x9e3779b9) + 0x7f4a7c15;
  word = Math.imul(word ^ (word >>> 16), 0x21f0aaad) + i;
  word = Math.imul(word ^ (word >>> 15), 0x735a2d97) + 0x632be5ab;
  word = Math.imul(word ^ (word >>> 14), 0x31848bab);
  return (word ^ (word >>> 15)) >>> 0;
}
