import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { integrate, openStream } from '../../../dist/index.js';
import { prand, refuses, scratch } from '../../support/common.js';
import { genzProblems } from '../../support/genz.js';

for (const dim of [2, 3, 6, 10]) {
  test(`on Genz's families in ${dim} dimensions the error covers the truth as often as it should`, async () => {
    const all = [];
    for (const { name, expression, exact } of genzProblems(dim)) {
      const scores = [];
      for (let stream = 0; stream < 100; stream++) {
        const { value, error } = await integrate(expression, {
          dim,
          evals: 2e4,
          stream: openStream('philox', { stream }),
        });
        scores.push(Math.abs(value - exact) / error);
      }
      // Of 100, 68.3 ± 4.7 should lie within one error and 95.4 ± 2.1 within two. These bounds are 3.5 deviations away.
      const [one, two] = [1, 2].map((errors) => scores.filter((score) => score < errors).length);
      assert.ok(one >= 52 && one <= 84 && two >= 88, `${name}: ${one} and ${two}`);
      all.push(...scores);
    }
    assert.ok(Math.abs(all.filter((score) => score < 1).length / all.length - 0.683) < 0.066);
  });
}

test('the result is the same for any jobs, and for an expression, a function and a module', async () => {
  const module = join(scratch(), 'integrand.mjs');
  writeFileSync(module, 'export default ([a, b, c]) => Math.atan(a * b) - c;');
  const options = { dim: 3, evals: 1e6 + 7, lower: [0, -1, 2], upper: 3 };
  const expected = await integrate('atan(x1*x2) - x3', { ...options, jobs: 1 });
  assert.equal(expected.evals, options.evals);
  for (const [integrand, jobs] of [
    ['atan(x1*x2) - x3', 3],
    [{ module }, 2],
    [([a, b, c]) => Math.atan(a * b) - c, 2],
  ]) {
    assert.deepEqual(await integrate(integrand, { ...options, jobs }), expected);
  }
  const { value, error, chi2PerDof } = (
    await prand('integrate atan(x1*x2)-x3 --dim 3 --evals 1000007 --lower 0,-1,2 --upper 3 --jobs 2 --json')
  ).json();
  assert.deepEqual([value, error, chi2PerDof], [expected.value, expected.error, expected.chi2PerDof]);
});

test('it stops at a precision, or says that it could not reach it', async () => {
  const { value, error, evals } = await integrate('x1^2 + x2^2 < 1', { dim: 2, precision: 1e-5 });
  assert.ok(error <= 1e-5 * value && Math.abs(value - Math.PI / 4) < 4 * error && evals < 1e8);
  const short = await prand('integrate x1*x2 --dim 2 --precision 1e-12 --evals 1e4');
  assert.deepEqual([short.status, /not reached in 10000/.test(short.stderr)], [3, true]);
});

test('constants, one dimension and a hundred work', async () => {
  for (const [expression, dim, exact] of [
    ['2', 4, 2],
    ['sqrt(x)', 1, 2 / 3],
    ['x1 + x100', 100, 1],
  ]) {
    const { value, error } = await integrate(expression, { dim, evals: 1e5 });
    assert.ok(Math.abs(value - exact) <= 4 * error && error < 0.01, expression);
  }
});

test('doubtful results warn, and a non-finite value is an error that gives the point', async () => {
  let calls = 0;
  assert.match(
    (await integrate(([x]) => x + calls++ * 1e-6, { dim: 1, evals: 1e4 })).warnings[0],
    /iterations disagree/,
  );
  assert.match((await integrate('x1 > 2', { dim: 2, evals: 1e4 })).warnings[0], /0 at every point/);
  const [one, two] = await Promise.all(
    [1, 2].map((jobs) => prand(`integrate sqrt(0.9-x2) --dim 2 --evals 1e7 --jobs ${jobs}`)),
  );
  assert.deepEqual([one.status, two.stderr], [2, one.stderr]);
  assert.ok(Number(/is NaN at x1 = \S+, x2 = (\S+)/.exec(one.stderr)[1]) > 0.9);
  await assert.rejects(integrate('x1', { dim: 2, evals: 4e6, stream: openStream('gm19') }), /safe for/);
});

test('a step in one dimension, which few points straddle, still gets an honest error', async () => {
  const steps = [
    ['x1 < 0.3', 0.3, {}],
    ['x1 + (x1 < 0.123)', 0.623, {}],
    ['x1 < 0.123', 0.123, { precision: 1e-9 }],
  ];
  for (const [expression, exact, options] of steps) {
    for (let stream = 0; stream < 12; stream++) {
      const all = { dim: 1, evals: 4e5, stream: openStream('philox', { stream }), ...options };
      const { value, error } = await integrate(expression, all);
      assert.ok(Math.abs(value - exact) < 4 * error && error < 1e-4, `${expression}, ${stream}: ${value} +- ${error}`);
    }
  }
});

test('an expression may start with a minus sign', async () => {
  for (const command of [
    'integrate -x --dim 1 --evals 1e4 --json',
    'integrate --dim 1 --lower -1 --upper 0 -(x+1) --json',
  ])
    assert.equal((await prand(command)).json().value.toFixed(4), '-0.5000');
  assert.match((await prand('integrate -x --dim 1 --evil 1')).stderr, /unknown option '--evil'/);
});

test('an integral has its stream to itself, leaves it after the words used, and passes on its warnings', async () => {
  const stream = openStream('mrg32k3a', { seed: 2 });
  const first = integrate('x*y', { dim: 2, evals: 1000, stream });
  refuses(() => stream.nextUint32(), /await/);
  await assert.rejects(integrate('x', { dim: 1, stream }), /await/);
  assert.ok(stream.warnings.length > 0);
  assert.deepEqual([(await first).warnings, stream.position], [stream.warnings, 2000n]);
  await assert.rejects(integrate('sqrt(-x)', { dim: 1, stream }), /is NaN/);
  assert.equal(stream.nextUint32(), openStream('mrg32k3a', { seed: 2, skip: 2000 }).nextUint32());
});
