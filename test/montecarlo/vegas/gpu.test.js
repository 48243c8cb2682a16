// VEGAS on the GPU.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bufferOf, checked, dispatch, programOf, readAfter } from '../../../dist/backends/gpu/device.js';
import { WGSL } from '../../../dist/backends/gpu/wgsl.js';
import { integrate, openStream } from '../../../dist/index.js';
import { toBatch } from '../../../dist/montecarlo/compile.js';
import { parseExpression } from '../../../dist/montecarlo/expression.js';
import { toWgsl } from '../../../dist/montecarlo/single-precision.js';
import { vegasShader } from '../../../dist/montecarlo/vegas/gpu.js';
import { genzProblems } from '../../support/genz.js';
import { assertSilent, device } from '../../support/gpu.js';

const run = (expression, { stream = 0, ...options }) =>
  integrate(expression, { evals: 1e4, ...options, stream: openStream('philox', { backend: 'gpu', stream }) });

function assertCovers({ value, error }, exact, what) {
  assert.ok(Math.abs(value - exact) <= 4 * error, `${what}: ${value} +- ${error}, not ${exact}`);
}

test('VEGAS finds the integrals in single precision, the same on one device as on two', async () => {
  for (const { expression, dim, exact } of [genzProblems(2)[5], genzProblems(6)[2]]) {
    const one = await run(expression, { dim, evals: 1e6 });
    assert.deepEqual(await run(expression, { dim, evals: 1e6, devices: 2 }), one);
    assertCovers(one, exact, expression);
    const cpu = await integrate(expression, { dim, evals: 1e6 });
    assert.deepEqual([one.arithmetic, one.warnings, one.error < 2 * cpu.error], ['f32', [], true]);
    await assertSilent(vegasShader(expression, dim).code);
  }
});

test('it says when the devices are not GPUs of their own', async () => {
  const notes = [];
  await run('x', { dim: 1, evals: 1000, devices: 6, onNote: (note) => notes.push(note) });
  assert.match(notes.join(), /devices share/);
});

test('the error includes what single precision adds', async () => {
  const cases = [
    ['x < 0.35081', 0.35081, { stream: 1 }, 1e-4],
    ['1/sqrt(1-x)', 2, { evals: 1e5 }, 1e-2],
    ['1/sqrt(x-1)', 2, { lower: 1, upper: 2 }, 1e-2],
    ['(-1)^floor(10*x)+2', 2, {}, 1e-2],
    ['x - 1e5 < 0.3', 0.3, { lower: 1e5, upper: 1e5 + 1 }, 0.1],
  ];
  for (const [expression, exact, options, largest] of cases) {
    const result = await run(expression, { dim: 1, ...options });
    assertCovers(result, exact, expression);
    assert.ok(result.error < largest, `${expression}: ${result.error}`);
  }
  for (const [expression, exact] of [
    ['log(1 + 1e-9*x)', 5e-10],
    ['exp(-200 - x)', Math.exp(-200) * (1 - 1 / Math.E)],
  ]) {
    const result = await run(expression, { dim: 1 });
    assertCovers(result, exact, expression);
    assert.match(result.warnings.join(), /single precision/, expression);
  }
});

test('scale and dimensions do not matter', async () => {
  const plain = await run('x*y + 1', { dim: 2 });
  for (const scale of [1e-300, 1e300]) {
    const { value, error, warnings } = await run(`${scale}*x*y + ${scale}`, { dim: 2 });
    assertCovers({ value, error }, 1.25 * scale, scale);
    assert.deepEqual([Math.abs(error / scale / plain.error - 1) < 0.05, warnings], [true, []]);
  }
  const constant = await run('1', { dim: 100, evals: 2000 });
  assert.deepEqual([Math.abs(constant.value - 1) < 1e-6, constant.error < 1e-6, constant.warnings], [true, true, []]);
});

test('what is undefined on the CPU is refused, and so is what floats cannot hold', async () => {
  await assert.rejects(run('max(0, sqrt(0.5 - x2))', { dim: 2 }), /not finite at x1 = \S+, x2 = 0\.5/);
  await assert.rejects(integrate('max(0, sqrt(0.5 - x2))', { dim: 2 }), /is NaN at x1 = \S+, x2 = 0\.5/);
  await assert.rejects(run('exp(100*x)', { dim: 1 }), /use the CPU/);
  for (const box of [{ upper: 1e60 }, { upper: 1e-60 }, { lower: 1e9, upper: 1e9 + 1 }])
    await assert.rejects(run('x', { dim: 1, ...box }), /bounds of x1 .* use the CPU/);
});

/** Each expression's value at each point, or NaN where the shader holds it to be undefined. */
async function valuesOnGpu(expressions, points) {
  const functions = expressions.map((text, i) => toWgsl(parseExpression(text, 2)).replace('integrand', `formula${i}`));
  const code = `const DIMENSIONS = 2u;
    @group(0) @binding(0) var<storage, read> points: array<vec2f>;
    @group(0) @binding(1) var<storage, read_write> results: array<u32>;
    fn unknown_zero() -> u32 { return bitcast<u32>(points[0].x); }
    fn bits(a: Real) -> u32 { return select(0x7fc00000u, bitcast<u32>(a.value), is_number(a)); }
    ${WGSL['vegas-functions']} ${functions.join('')}
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      let x = array(points[id.x].x, points[id.x].y);
      ${expressions.map((_, i) => `results[${(i * points.length) / 2}u + id.x] = bits(formula${i}(x));`).join('')}
    }`;
  const size = (expressions.length * points.length) / 2;
  const [program, ...buffers] = await checked(device, () => [
    programOf(device, code, ['read-only-storage', 'storage']),
    ...[points, size].map((content) => bufferOf(device, content)),
  ]);
  const calls = () => dispatch(device, program, 'main', buffers, points.length / 2);
  return new Float32Array((await readAfter(device, calls, buffers[1], size)).buffer);
}

test("every operation has the CPU's domain, and its value to single precision", async () => {
  const unary = 'sin cos tan asin acos atan sinh cosh tanh exp log log2 sqrt abs floor ceil sign'.split(' ');
  const expressions = [
    ...unary.map((name) => `${name}(x)`),
    ...['atan2(x, y)', 'x^y', 'x^-3', 'x/y', 'max(y, sqrt(x))', 'min(log(x), y)', 'sign(asin(x))', 'exp(-1/x^2)'],
    ...['<', '<=', '>', '>=', '==', '!='].map((operator) => `sqrt(x) ${operator} 2`),
    ...['sqrt(x) ? 1 : 2', 'x > 0 ? log(x) : y', '0*sqrt(x)', 'sqrt(x)^0', 'atan(1/x)'],
  ];
  const sizes = [
    0,
    1e-9,
    0.01,
    0.3,
    0.5,
    0.74,
    0.76,
    0.999,
    1,
    1.001,
    2,
    3,
    Math.PI,
    4,
    9.5,
    50,
    67,
    1234.5,
    3e7,
    1e18,
  ];
  const values = sizes.flatMap((size) => (size === 0 ? 0 : [size, -size]));
  const points = Float32Array.from(values.flatMap((x) => values.flatMap((y) => [x, y])));
  const count = points.length / 2;
  const found = await valuesOnGpu(expressions, points);
  for (const [i, text] of expressions.entries()) {
    const expected = new Float64Array(count);
    toBatch(parseExpression(text, 2), 2)(Float64Array.from(points), expected, count);
    for (const [at, exact] of expected.entries()) {
      const value = found[i * count + at];
      // WGSL lets the error of exp grow with its argument, and sin and cos are reduced to within 2^-40 of a turn.
      const growth = /exp|h\(|\^/.test(text) ? Math.max(1, Math.abs(Math.log(Math.abs(exact)))) : 1;
      const allowed = /^(sin|cos|tan)\(/.test(text)
        ? 1e-4 * Number(Math.abs(exact) < 1e-6 || Math.abs(exact) > 1e6)
        : 0;
      const close = Math.abs(value - exact) <= (1e-6 * growth + allowed) * Math.abs(exact) + 1e-37;
      const same = value === Math.fround(exact) || (Number.isNaN(value) && Number.isNaN(exact));
      assert.ok(close || same, `${text} at ${points.subarray(2 * at, 2 * at + 2)}: ${value}, not ${exact}`);
    }
  }
});
