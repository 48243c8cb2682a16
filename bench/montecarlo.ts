// VEGAS beside GSL's, the alias method's rate, and the cost of reading weights.
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { gridDensity, integrate, openStream } from '../dist/index.js';
import { genzProblems } from '../test/support/genz.js';
import { figure, judged, NODE, printMachine, printTable, run, seconds } from './measure.js';

interface Genz {
  readonly name: string;
  readonly family: number;
  readonly dim: number;
  readonly c: number[];
  readonly w: number[];
  readonly expression: string;
}

const RUNS = 4;
const BUDGET = 2e6;
const LONG_BUDGET = 4e7;

function gsl({ family, c, w }: Genz, budget: number, seed: number): { error: number; evals: number; time: number } {
  const line = run(`.work/gsl-vegas ${[family, budget, seed, ...c.flatMap((each, i) => [each, w[i]])].join(' ')}`);
  const [, error, evals, time] = line.split(' ').map(Number);
  return { error, evals, time };
}

printMachine();
const rows: string[][] = [];
for (const problem of [2, 4, 6, 10].flatMap((dim) => genzProblems(dim) as Genz[])) {
  const { name, dim, expression } = problem;
  const [ours, theirs] = [0, 1].map(() => ({ error: 0, time: Infinity }));
  // The two take turns, so that a slow spell of the machine favours neither.
  for (let stream = 1; stream <= RUNS; stream++) {
    // GSL rounds its evaluations down, so prand gets as many as GSL really made.
    const { error, evals, time } = gsl(problem, BUDGET, stream);
    theirs.error += error;
    theirs.time = Math.min(theirs.time, time);
    // CPU time, as GSL's side measures.
    const before = process.cpuUsage();
    const result = await integrate(expression, { dim, evals, jobs: 1, stream: openStream('philox', { stream }) });
    const { user, system } = process.cpuUsage(before);
    ours.error += result.error;
    ours.time = Math.min(ours.time, (user + system) / 1e6);
  }
  rows.push([
    ...[name, String(dim)],
    ...judged(ours.error / theirs.error, '<=', 1.1),
    ...judged(ours.time / theirs.time, '<=', 1),
  ]);
}
printTable(['integrand', 'dim', "error over GSL's", 'target', '', "time over GSL's", 'target', ''], rows);

const problem = (genzProblems(6) as Genz[])[3];
const { evals, time } = gsl(problem, LONG_BUDGET, 1);
const oneAndTwo = async (budget: number, rounds: number): Promise<number[]> => [
  await seconds(() => integrate(problem.expression, { dim: 6, evals: budget, jobs: 1 }), rounds),
  await seconds(() => integrate(problem.expression, { dim: 6, evals: budget, jobs: 2 }), rounds),
];
const [one, two] = await oneAndTwo(evals, 4);
const [longOne, longTwo] = await oneAndTwo(10 * evals, 2);
const density = gridDensity('exp(-(x^2 + y^2 + x*y))', { grid: '100x100', lower: -4, upper: 4 });
const [stream, points] = [openStream('philox'), new Float64Array(2e6)];
printTable(
  ['', 'figure', 'target', ''],
  [
    [`gaussian, 6 dimensions, ${figure(evals)} evaluations: T(1) in seconds`, figure(one)],
    ['T(1) / T(2)', ...judged(one / two, '>=', 1.7)],
    ['the same for ten times the evaluations', ...judged(longOne / longTwo, '>=', 1.7)],
    ["GSL's time over T(2)", ...judged(time / two, '>=', 1.7)],
    [
      'alias method, 100 x 100 grid: million points a second',
      ...judged(1 / (await seconds(() => density.fill(stream, points), 20)), '>=', 30),
    ],
  ],
);

const WEIGHTS = '.work/weights.csv';

/** The CPU seconds and the peak megabytes of a process that reads a table of so many rows and builds its alias table. */
function weightsCost(rows: number): number[] {
  const values = new Float64Array(rows / 64);
  writeFileSync(WEIGHTS, 'name,weight\n');
  for (let part = 0; part < 64; part++)
    appendFileSync(WEIGHTS, Array.from(stream.fill(values), (value, i) => `w${i},${value.toFixed(9)}\n`).join(''));
  const script = `const { aliasTable, readWeights } = await import("prand"); aliasTable(readWeights("${WEIGHTS}").weights);
    const used = process.resourceUsage(); console.log((used.userCPUTime + used.systemCPUTime) / 1e6, used.maxRSS / 1e3)`;
  const cost = run(`${NODE} --input-type=module -e '${script}'`).split(' ').map(Number);
  rmSync(WEIGHTS);
  return cost;
}

const [[fewSeconds], [mostSeconds, mostMegabytes]] = [1e6, 2 ** 24].map(weightsCost);
printTable(
  ['weights from a file', 'figure', 'target', ''],
  [
    ['1e6 rows: seconds', ...judged(fewSeconds, '<=', 1)],
    ['2^24 rows: seconds', ...judged(mostSeconds, '<=', 20)],
    ['2^24 rows: megabytes', ...judged(mostMegabytes, '<=', 1000)],
  ],
);
