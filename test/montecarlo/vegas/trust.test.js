// VEGAS is right, or says that it is not. `make calibrate-vegas` is the long form of this.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { integrate, openStream } from '../../../dist/index.js';
import { assertCalibrated, assertSeldomWarned, calibrate, together } from '../../support/calibration.js';
import { KINDS } from '../../support/integrands.js';

const sumOf = (dim, term) => Array.from({ length: dim }, (_, i) => term(`x${i + 1}`)).join('+');
const onStream = (index) => ({ stream: openStream('philox', { stream: index }) });

test('errors without a warning cover the truth, and smooth integrands seldom warn', async () => {
  const tallies = [];
  for (const { problems } of KINDS) {
    const quick = problems.filter(({ dim, options }) => dim <= 20 && !options?.precision);
    tallies.push(await calibrate(quick, { streams: 6, evals: 2e4 }));
  }
  assertCalibrated(together(tallies));
  assertSeldomWarned(together(tallies.filter((_, i) => KINDS[i].smooth)));
});

const SCHEDULES = [
  { dim: 20, evals: 1e4, warmup: 50 },
  { dim: 100, evals: 2000 },
  { dim: 100, evals: 2e4, warmup: 20, iterations: 200 },
  { dim: 7, evals: 1e5, warmup: 1000, iterations: 1000 },
  { dim: 3, evals: 1e4 },
  { dim: 2, evals: 2e4, warmup: 1, iterations: 100 },
  { dim: 1, evals: 1e5 },
];

test('a constant is exact with any schedule', async () => {
  for (const schedule of SCHEDULES) {
    const { value, error, warnings } = await integrate('0.1', schedule);
    assert.ok(Math.abs(value - 0.1) <= error && error < 1e-13, `${JSON.stringify(schedule)}: ${value} +- ${error}`);
    assert.deepEqual(warnings, []);
  }
});

test('a gentle integrand comes out as well as by plain Monte Carlo', async () => {
  for (const schedule of SCHEDULES) {
    const { dim, evals } = schedule;
    const { value, error } = await integrate(`1 + (${sumOf(dim, (x) => x)}) / 100`, schedule);
    // Plain Monte Carlo on the four fifths of the budget that count.
    const plain = Math.sqrt(dim / 12 / (0.8 * evals)) / 100;
    assert.ok(error < 1.1 * plain && Math.abs(value - 1 - dim / 200) < 4 * error, JSON.stringify(schedule));
  }
});

test('the grid still learns a mild product in 100 dimensions', async () => {
  const product = sumOf(100, (x) => `(0.75 ; ${x}/2)`)
    .replaceAll('+', '*')
    .replaceAll(';', '+');
  const { value, error } = await integrate(product, { dim: 100, evals: 2e4 });
  const plain = Math.sqrt(((1 + 1 / 48) ** 100 - 1) / 2e4);
  assert.ok(error < plain / 2 && Math.abs(value - 1) < 4 * error, `${value} +- ${error}`);
});

test('each way in which an error loses its meaning is named', async () => {
  const peak = (centre) => `exp(-100*(${sumOf(6, (x) => `(${x}-${centre})^2`)}))`;
  const cases = [
    ...[0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((i) => [
      'x^(-0.75)',
      { dim: 1, evals: 1e5, ...onStream(i) },
      /variance may be infinite/,
    ]),
    ['1/x^2', { dim: 1 }, /never settled/],
    ['1/x', { dim: 1, evals: 1e6, iterations: 10 }, /drift upwards/],
    [`exp(-(${sumOf(20, (x) => `${x}^2`)}))`, { dim: 20, lower: -5, upper: 5 }, /never settled/],
    [`${sumOf(12, (x) => `${x}^2`)} < 1`, { dim: 12, lower: -1, evals: 5e4 }, /a few points carry the sum/],
    [`${peak('1/3')} + ${peak('2/3')}`, { dim: 6, evals: 2e4 }, /a peak may be missing/],
    ['1 + (x < 1e-9)', { dim: 2, evals: 1e4 }, /same value at every point/],
    ['x - 1e15', { dim: 1, lower: 1e15, upper: 1e15 + 1, evals: 1e4 }, /rounding the points/],
    ['1', { dim: 100, upper: 1e-5, evals: 1000 }, /below 2.2e-308/],
  ];
  for (const [expression, options, warning] of cases)
    assert.match((await integrate(expression, options)).warnings.join(), warning, expression);
});

test('a step that no point fell beyond is within the error', async () => {
  // 40 strata an axis put a face at 0.35.
  const { value, error } = await integrate('x < 0.35001', { dim: 2, evals: 3200, warmup: 0, iterations: 1 });
  assert.ok(Math.abs(value - 0.35) < 1e-12 && error > 1e-5 && error < 1e-3, `${value} +- ${error}`);
});

test('scale does not matter, in the integrand or in the box', async () => {
  const near = (found, expected) => Math.abs(found / expected - 1) < 1e-6;
  for (const options of [{ dim: 1 }, { dim: 2, iterations: 1 }, { dim: 5, evals: 1e5 }]) {
    const all = { evals: 1e4, ...options };
    const plain = await integrate('exp(-30*x)', all);
    for (const scale of [1e-300, 1e-170, 1e170, 1e300]) {
      const tall = await integrate(`${scale} * exp(-30*x)`, all);
      const wide = await integrate(`exp(-30*(x/${scale}))`, { ...all, upper: [scale, 1, 1, 1, 1].slice(0, all.dim) });
      for (const { value, error, warnings } of [tall, wide])
        assert.deepEqual(
          [near(value / scale, plain.value), near(error / scale, plain.error), warnings],
          [true, true, []],
        );
    }
  }
  assert.ok(near((await integrate('1e300', { dim: 100, upper: 1e-5, evals: 1000 })).value, 1e-200));
  await assert.rejects(integrate('1e300', { dim: 2, upper: 1e10, evals: 1000 }), /largest double/);
});
