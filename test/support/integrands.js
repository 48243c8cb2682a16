// Integrands with known integrals, and how well VEGAS's stated errors cover them.
import { erf, genzProblems } from './genz.js';

const variables = (dim) => Array.from({ length: dim }, (_, i) => `x${i + 1}`);
const sumOf = (dim, term) => variables(dim).map(term).join('+');
const productOf = (dim, term) => variables(dim).map(term).join('*');
const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);

const gaussian = (dim, half, options) => ({
  ...{ name: `exp(-Σx²) on [-${half}, ${half}]`, dim, expression: `exp(-(${sumOf(dim, (x) => `${x}^2`)}))` },
  ...{
    exact: (Math.sqrt(Math.PI) * erf(Math.min(half, 7))) ** dim,
    options: { lower: -half, upper: half, ...options },
  },
});

/** Two Gaussians of width 0.1 on the diagonal (Lepage, 1978). */
function twoPeaks(dim) {
  const peak = (centre) => `exp(-100*(${sumOf(dim, (x) => `(${x}-${centre})^2`)}))`;
  const exact = 2 * (0.05 * Math.sqrt(Math.PI) * (erf(10 / 3) + erf(20 / 3))) ** dim;
  return { name: 'two peaks', dim, expression: `${peak('1/3')}+${peak('2/3')}`, exact };
}

const ball = (dim) => ({
  ...{ name: 'ball', dim, expression: `${sumOf(dim, (x) => `${x}^2`)}<1`, options: { lower: -1 } },
  exact: Math.PI ** (dim / 2) / factorial(dim / 2),
});

const given = (expression, dim, exact, options) => ({ name: expression, expression, dim, exact, options });
const linear = (dim, options) => ({ name: 'Σx', dim, expression: sumOf(dim, (x) => x), exact: dim / 2, options });
const product = (dim, slope, options) => ({
  ...{ name: `Π(1 + ${slope}(x - 0.5))`, dim, exact: 1, options },
  expression: productOf(dim, (x) => `(1+${slope}*(${x}-0.5))`),
});

const genz = [2, 3, 6, 10].flatMap(genzProblems);

/** `smooth` kinds may seldom warn. */
export const KINDS = [
  { kind: 'Genz, smooth', smooth: true, problems: genz.filter(({ family }) => family < 4) },
  { kind: 'Genz, with kinks or steps', problems: genz.filter(({ family }) => family >= 4) },
  {
    kind: 'one dimension, smooth',
    smooth: true,
    problems: [
      given('sin(x)', 1, 1 - Math.cos(1)),
      given('exp(-x^2)', 1, Math.sqrt(Math.PI) * erf(5), { lower: -5, upper: 5 }),
      given('1/(1e-4+x^2)', 1, 100 * Math.atan(100)),
    ],
  },
  {
    kind: '20 to 100 dimensions',
    smooth: true,
    problems: [
      ...[linear(20), linear(100), product(30, 0.5), product(100, 0.2), product(100, 0.5), gaussian(20, 1)],
      given('x1*x2', 100, 1 / 4),
    ],
  },
  {
    kind: 'odd schedules',
    smooth: true,
    problems: [
      linear(20, { evals: 1e4, warmup: 50 }),
      linear(100, { evals: 2000 }),
      product(50, 0.3, { evals: 2e4, warmup: 100, iterations: 100 }),
      given('exp(3*x1)', 10, Math.expm1(3) / 3, { evals: 2e4, warmup: 0, iterations: 500 }),
      given('1+x*y/1000', 2, 1.00025, { evals: 2e4, warmup: 1, iterations: 200 }),
      given('x*y*z', 3, 1 / 8, { warmup: 0, iterations: 1 }),
      given('exp(x1*x2)', 4, 1.3179021514544038, { evals: 1e7, precision: 2e-4 }),
    ],
  },
  {
    kind: 'peaked',
    problems: [
      ...[gaussian(3, 5), gaussian(6, 5), gaussian(10, 5), gaussian(20, 5), gaussian(40, 2), gaussian(2, 200)],
      ...[twoPeaks(2), twoPeaks(4), twoPeaks(6), product(100, 1)],
      given('1+1e3*exp(-1e3*((x-0.4)^2+(y-0.6)^2))', 2, 1 + Math.PI),
      given('exp(-1e4*(x-y)^2)', 2, Math.sqrt(Math.PI) / 100 - 1e-4),
    ],
  },
  {
    kind: 'discontinuous',
    problems: [
      ...[1, 2, 3, 8].map((dim) => given('x<0.35081', dim, 0.35081)),
      ...[1, 2].map((dim) => given('x+(x<0.123)', dim, 0.623)),
      given('(-1)^floor(10*x)+2', 1, 2),
      given('x+y+z<1', 3, 1 / 6),
      given('(x<0.02)*(y<0.05)', 2, 0.001),
      ...[ball(2), ball(6), ball(12)],
    ],
  },
  {
    kind: 'singular',
    problems: [
      ...[1, 2, 5].flatMap((dim) => [0.25, 0.5, 0.75].map((power) => given(`x^(-${power})`, dim, 1 / (1 - power)))),
      ...[1, 3].map((dim) => given('log(x)', dim, -1)),
      given('sqrt(x)', 1, 2 / 3),
      given('x^(-0.9)', 1, 10),
      given('1/sqrt(abs(x-0.3))', 1, 2 * (Math.sqrt(0.3) + Math.sqrt(0.7))),
      given('1/sqrt(x^2+y^2)', 2, 2 * Math.asinh(1)),
      given('1/sqrt(abs(x-y))', 2, 8 / 3),
      given('1/(1-x*y)', 2, Math.PI ** 2 / 6),
    ],
  },
];
