// dieharder (Brown, Eddelbuettel and Bauer) as a battery: the tests of `dieharder -a`, each on a section of its own.
import { RunError } from '../../base/errors.js';
import { runChild } from '../../executors/child.js';
import type { Statistic, Verdict } from '../results/result.js';
import { type Attempt, type Battery, ENDED, type Outcome, type Test, testId } from './test.js';
import { noValue } from '../results/verdict.js';

interface Listed {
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

const TESTS: Readonly<Record<number, Listed>> = {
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

/** Room for the few words that some tests read before they begin. */
const SLACK = 4096;
const USUAL_COST = 25;
/** Rows of `2,name,number,ntuple,tsamples,psamples,p,verdict`, and no speed test, which would eat words. */
const OUTPUT = ['-c', ',', '-D', '50168'];
const VERDICT_OF: Partial<Record<string, Verdict>> = { PASSED: 'pass', WEAK: 'suspect', FAILED: 'fail' };

export const HOW_TO_GET_DIEHARDER = 'install the package of that name, as with "apt-get install dieharder"';

function parseRows(output: string, number: number): Statistic[] {
  return output.split('\n').flatMap((line): Statistic[] => {
    const [kind, test, given, ntuple, , , value, assessment] = line.split(',').map((field) => field.trim());
    if (kind !== '2' || given !== String(number)) return [];
    const name = ntuple === '0' && number !== 203 ? test : `${test}, n = ${ntuple}`;
    const p = parseFloat(value);
    const verdict = VERDICT_OF[assessment];
    // It prints PASSED beside a p-value of nan.
    return [verdict && p >= 0 && p <= 1 ? { name, p, verdict } : noValue(name, 'dieharder gave no p-value')];
  });
}

function makeTest(number: number, listed: Listed, ntuple?: number): Test {
  const { name, millions, cost = USUAL_COST, rows = 1, unreliable } = listed;
  const words = Math.round(1e6 * (typeof millions === 'number' ? millions : millions(ntuple ?? 0))) + SLACK;

  async function run({ source, start, signal, onProgress }: Attempt): Promise<Outcome | typeof ENDED> {
    let given = 0;
    async function* input(): AsyncGenerator<Uint32Array> {
      for await (const chunk of source.read(start, words)) {
        onProgress((given += chunk.length));
        yield chunk;
      }
    }
    const args = [
      '-g',
      '200',
      '-d',
      String(number),
      ...(ntuple === undefined ? [] : ['-n', String(ntuple)]),
      ...OUTPUT,
    ];
    const child = await runChild('dieharder', args, { input: input(), signal });
    // Its exit status is 0 even when the input ends.
    if (child.stderr.includes('EOF')) {
      if (given < words) return ENDED;
      return { words, statistics: [noValue(name, `it had not finished after ${words} words, so they are degenerate`)] };
    }
    const statistics = parseRows(child.stdout, number);
    if (child.succeeded && statistics.length === rows) return { words, statistics };
    const cause = child.succeeded ? `gave ${statistics.length} results in place of ${rows}` : child.summary;
    throw new RunError(`test ${number} (${name}) could not finish: dieharder ${cause}`);
  }

  return { id: testId(number, ntuple), number, ntuple, name, words, seconds: (words * cost) / 1e9, unreliable, run };
}

/** The installed version, if there is one. */
export async function dieharderVersion(): Promise<string | undefined> {
  const { succeeded, stdout } = await runChild('dieharder', ['-l']);
  return succeeded ? (/version (\S+)/.exec(stdout)?.[1] ?? 'unknown') : undefined;
}

export async function dieharderBattery(): Promise<Battery> {
  const version = await dieharderVersion();
  if (!version) throw new RunError(`dieharder is not installed: ${HOW_TO_GET_DIEHARDER}`);
  const tests = Object.entries(TESTS).flatMap(([number, listed]) => {
    if (!listed.ntuples) return makeTest(Number(number), listed);
    const [first, last] = listed.ntuples;
    return Array.from({ length: last - first + 1 }, (_, i) => makeTest(Number(number), listed, first + i));
  });
  return { tests, megabytes: 256, versions: { dieharder: version }, notes: [] };
}
