// dieharder (Brown, Eddelbuettel and Bauer) as a battery: the tests of `dieharder -a`, each on a section of its own.
import { RunError } from '../../base/errors.js';
import { runChild } from '../../executors/child.js';
import type { Statistic, Verdict } from '../results/result.js';
import { type Listed, TESTS } from './dieharder-tests.js';
import { type Attempt, type Battery, ENDED, type Outcome, type Test, testId } from './test.js';
import { noValue } from '../results/verdict.js';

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
