// VEGAS beside GSL's, and the alias method's rate.
import { gridDensity, integrate, openStream } from '../dist/index.js';
import { genzProblems } from '../test/support/genz.js';
import { figure, judged, printMachine, printTable, run, seconds } from './measure.js';

interface Genz {
  readonly name: string;
  readonly family: number;
  readonly dim: number;
  readonly c: number[];
  readonly w: number[];
  readonly expression: string;
}

const RUNS = 3;
const BUDGET = 2e6;
const LONG_BUDGET = 4e7;

function gsl({ family, c, w }: Genz, budget: number, runs: number): { error: number; evals: number; time: number } {
  const lines = run(`.work/gsl-vegas ${[family, budget, runs, ...c.flatMap((each, i) => [each, w[i]])].join(' ')}`)
    .trim()
    .split('\n');
  const results = lines.map((line) => line.split(' ').map(Number));
  return {
    error: results.reduce((sum, [, error]) => sum + error / runs, 0),
    evals: results[0][2],
    time: Math.min(...results.map((each) => each[3])),
  };
}

printMachine();
const rows: string[][] = [];
for (const problem of [2, 4, 6, 10].flatMap((dim) => genzProblems(dim) as Genz[])) {
  const { name, dim, expression } = problem;
  // GSL rounds its evaluations down, so prand gets as many as GSL really made.
  const { error: peerError, evals, time } = gsl(problem, BUDGET, RUNS);
  let [error, stream] = [0, 0];
  const ours = await seconds(async () => {
    error +=
      (await integrate(expression, { dim, evals, jobs: 1, stream: openStream('philox', { stream: stream++ }) })).error /
      RUNS;
  }, RUNS);
  rows.push([name, String(dim), ...judged(error / peerError, '<=', 1.1), ...judged(ours / time, '<=', 1)]);
}
printTable(['integrand', 'dim', "error over GSL's", 'target', '', "time over GSL's", 'target', ''], rows);

const problem = (genzProblems(6) as Genz[])[3];
const { evals, time } = gsl(problem, LONG_BUDGET, 1);
const [one, two] = [
  await seconds(() => integrate(problem.expression, { dim: 6, evals, jobs: 1 }), 2),
  await seconds(() => integrate(problem.expression, { dim: 6, evals, jobs: 2 }), 2),
];
const density = gridDensity('exp(-(x^2 + y^2 + x*y))', { grid: '100x100', lower: -4, upper: 4 });
const [stream, points] = [openStream('philox'), new Float64Array(2e6)];
printTable(
  ['', 'figure', 'target', ''],
  [
    [`gaussian, 6 dimensions, ${figure(evals)} evaluations: T(1) in seconds`, figure(one)],
    ['T(1) / T(2)', ...judged(one / two, '>=', 1.7)],
    ["GSL's time over T(2)", ...judged(time / two, '>=', 1.7)],
    [
      'alias method, 100 x 100 grid: million points a second',
      ...judged(1 / (await seconds(() => density.fill(stream, points), 20)), '>=', 30),
    ],
  ],
);
