// Parsing and compiling expressions.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError, openStream } from '../../dist/index.js';
import { cos, exp, sin } from '../../dist/montecarlo/elementary.js';
import { toBatch } from '../../dist/montecarlo/compile.js';
import { parseExpression } from '../../dist/montecarlo/expression.js';

function evaluate(text, ...point) {
  const values = new Float64Array(1);
  toBatch(parseExpression(text, point.length), point.length)(Float64Array.from(point), values, 1);
  return values[0];
}

test('expressions follow the rules of mathematics', () => {
  const cases = {
    '-x1^2': -9,
    '(-x1)^2': 9,
    '2^3^2': 512,
    '2^-x2^2': 1 / 16,
    '2*x**2': 18,
    '1 - x - y': -4,
    '12/x/y': 2,
    'x^-2': 1 / 9,
    '4^0.5': 2,
    '- -x': 3,
    'x - -2': 5,
    '(x > y) + (x == 1)': 1,
    'x < y ? 7 : max(x, 1e1)': 10,
    'ln(e) * cos (pi)': -1,
    '(x > 2) == 1': 1,
    '\ufeff−x\u00a0× y': -6,
  };
  for (const [text, value] of Object.entries(cases)) assert.equal(evaluate(text, 3, 2), value, text);
});

test('nothing outside the whitelist gets through', () => {
  const attempts = [
    'process.exit(1)',
    'constructor',
    'x1.constructor',
    'toString(1)',
    '"a"',
    'this',
    '[1]',
    'x1 x2',
    '2x1',
    'x3',
    'x1 & 1',
    '!x1',
    'sin()',
    'sin(1)(2)',
    '(1, 2)',
    '0 < x1 < 1',
    '',
    '1e999',
    '`a`',
    `${'('.repeat(99)}1${')'.repeat(99)}`,
    '1+'.repeat(9999),
    `${'-'.repeat(3000)}1`,
  ];
  for (const text of attempts) assert.throws(() => evaluate(text, 1, 2), InputError, text);
  assert.equal(evaluate(Array(1900).fill(1).join('+'), 0), 1900);
});

test("an expression's exp, sin and cos are within a few units in the last place of Math's", () => {
  const shares = openStream('philox').fill(new Float64Array(5e4), 'f53');
  const points = [1e-3, 2, 1418].flatMap((width) => [...shares].map((share) => width * (share - 0.5)));
  const zeros = Array.from({ length: 7000 }, (_, i) => (i * Math.PI) / 2);
  for (const [name, ours] of Object.entries({ exp, sin, cos })) {
    const far = (x) => !(Math.abs(ours(x) / Math[name](x) - 1) <= 5 * 2 ** -52) && ours(x) !== Math[name](x);
    assert.deepEqual([...points, ...zeros, -800, 1e300].filter(far), [], name);
    assert.deepEqual([ours(NaN), ours(-Infinity)], [NaN, Math[name](-Infinity)]);
  }
});
