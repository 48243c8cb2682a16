// What batteries have found in the built-in generators. `make published` makes these runs again, and compares.
import { parseTests } from '../base/test-numbers.js';
import type { Generator } from '../generators/generator.js';
import { SIEVE_FINDINGS } from './sieve-findings.js';

/** One run of a battery on the first streams of a generator's default family. */
export interface BatteryFinding {
  /** The battery. The sieve read 2 GiB, or the streams' safe length, unless it failed sooner. */
  readonly battery: 'smallcrush' | 'pseudodiehard' | 'crush' | 'bigcrush' | 'sieve';
  /** 1 for stream 0 alone. More were interleaved, word by word. */
  readonly streams: number;
  /** The numbers of the tests that failed; none if it passed. */
  readonly failedTests: readonly number[];
}

const BIG_CRUSHED = ['gm29', 'gm55', 'gq58x1', 'gq58x3', 'gq58x4', 'lfsr113', 'mrg32k3a', 'mt19937', 'philox4x32'];
const CRUSHED_INTERLEAVED = ['gm29', 'gm55', 'mrg32k3a'];

/** By generator, then by battery and the number of streams. Every other run passed. */
const FAILURES: Readonly<Partial<Record<string, Partial<Record<string, string>>>>> = {
  lfsr113: {
    ...{ 'crush 1': '58..61,71,72', 'bigcrush 1': '68..71,80,81' },
    ...{ 'sieve 2': '5,6', 'sieve 32': '5', 'sieve 1024': '5' },
  },
  mt19937: { 'crush 1': '71,72', 'bigcrush 1': '80,81', 'sieve 2': '6' },
  xorwow: { 'crush 1': '72', 'sieve 2': '6', 'sieve 32': '6', 'sieve 1024': '5' },
  hybridtaus: { 'crush 1': '59..61,72', 'sieve 2': '6', 'sieve 32': '5,6', 'sieve 1024': '5,6' },
  'hybridtaus-slide': {
    'crush 1': '1..8,10..22,24,26,28,30,32,34,36..38,40,42,44,49,50,52..54,57..61,63..70,72..75,77,79..90,92,95,96',
    ...{ 'smallcrush 1': '1..5,7..10', 'smallcrush 2': '3..5,7,9,10', 'pseudodiehard 1': '1' },
    ...{ 'sieve 2': '1..6,9', 'sieve 32': '1,5,6', 'sieve 1024': '2,4' },
  },
  'mtgp32-3217': { 'crush 1': '71,72', 'sieve 2': '6' },
};

const numbersOf = (list: string | undefined): number[] => (list === undefined ? [] : parseTests(list));

/** The runs that were made, failures first. The sieve on stream 0 alone is among the `SIEVE_FINDINGS`. */
export function findingsOf({ name, families, defaultFamily }: Generator): BatteryFinding[] {
  if (!SIEVE_FINDINGS[name]) return [];
  const available = Number(families.find((family) => family.name === defaultFamily)?.streams);
  const mixes = [...new Set([2, 32, 1024].map((wanted) => Math.min(wanted, available)))];
  const runs = (battery: BatteryFinding['battery'], counts: readonly number[]): BatteryFinding[] =>
    counts.map((streams) => ({ battery, streams, failedTests: numbersOf(FAILURES[name]?.[`${battery} ${streams}`]) }));
  const all = [
    ...runs('bigcrush', BIG_CRUSHED.includes(name) ? [1] : []),
    ...runs('crush', CRUSHED_INTERLEAVED.includes(name) ? [1, 2, 32] : [1]),
    ...runs('smallcrush', [1, ...mixes]),
    ...runs('pseudodiehard', [1]),
    ...runs('sieve', mixes),
  ];
  const failed = ({ failedTests }: BatteryFinding): number => Number(failedTests.length > 0);
  return all.sort((a, b) => failed(b) - failed(a));
}
