// How often each statistic of Rabbit and Alphabit is suspect on sound words, by TestU01's p-value and by prand's verdict.
// usage: small-samples.ts [RUNS [LOG2_NB...]]   It lists the statistics for which either is too often.
// TESTS=1,20 in the environment keeps to those tests of each battery.
import { runBridge } from '../dist/harness/batteries/testu01/bridge.js';
import { describe } from '../dist/harness/batteries/testu01/listings/described.js';
import { argumentsOf, type Entry, named } from '../dist/harness/batteries/testu01/listings/listing.js';
import { requireTestU01 } from '../dist/harness/batteries/testu01/locate.js';
import { judgeSample } from '../dist/harness/batteries/testu01/small-samples.js';
import type { Statistic } from '../dist/harness/results/result.js';
import { beyond } from '../dist/harness/results/verdict.js';
import { builtinSource } from '../dist/harness/sources/builtin.js';
import { openStream } from '../dist/index.js';
import { figure, printTable } from './measure.js';

const [runs = 2000, ...given] = process.argv.slice(2).map(Number);
const sizes = given.length > 0 ? given : [9, 10, 11, 12, 13, 14, 16, 18, 20, 22, 25];
const CALLS_A_PROCESS = 500;
const { library } = await requireTestU01();
let streams = 0;

/** The statistics of each of so many runs, on fresh words. */
async function sample(entry: Entry, count: number): Promise<Statistic[][]> {
  const source = await builtinSource(openStream('philox', { stream: streams++ }), {});
  const attempt = {
    source,
    start: 0n,
    signal: new AbortController().signal,
    onProgress: () => undefined,
    budget: 2 ** 50,
  };
  const calls = Array.from({ length: count }, () => argumentsOf(entry[0]));
  const { statistics, last, child } = await runBridge(['call', library, ...calls.flat()], { library }, attempt);
  if (last?.event !== 'done') throw new Error(`${calls[0].join(' ')} failed: ${child.summary}`);
  return calls.map((_, run) =>
    named(
      entry,
      statistics.filter(({ call }) => call === run),
    ).map((each) => judgeSample(entry[0], each)),
  );
}

const rows: string[][] = [];
for (const size of sizes) {
  // Large samples take longer, and their approximations are better.
  const count = size > 20 ? Math.ceil(runs / 4) : runs;
  const usual = 0.002 * count;
  for (const battery of ['rabbit', 'alphabit'] as const) {
    for (const [test, entry] of Object.entries(await describe(battery, 2 ** size, { library }))) {
      if (process.env.TESTS?.split(',').includes(test) === false) continue;
      const results: Statistic[][] = [];
      while (results.length < count)
        results.push(...(await sample(entry, Math.min(CALLS_A_PROCESS, count - results.length))));
      results[0].forEach(({ name, unreliable }, position) => {
        const column = results.map((statistics) => statistics[position]);
        const stock = column.filter(({ p }) => beyond(p, 0.001)).length;
        const ours = column.filter(({ verdict }) => verdict !== 'pass').length;
        if (Math.max(stock, ours) <= usual + 3 * Math.sqrt(usual) + 1) return;
        const share = (part: number): string => `${figure((100 * part) / count)}%`;
        rows.push([`2^${size}`, `${battery} ${test}`, name, share(stock), unreliable ? 'not counted' : share(ours)]);
      });
    }
  }
}
printTable(['nb', 'test', 'statistic', 'by the p-value', 'by the verdict'], rows);
