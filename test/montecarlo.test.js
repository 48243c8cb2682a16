// Distributions, expressions, the alias method and inspection.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import {
  aliasTable,
  exponential,
  gridDensity,
  InputError,
  inspect,
  integers,
  normal,
  openStream,
  readWeights,
  uniform,
} from '../dist/index.js';
import { cos, exp, sin } from '../dist/algebra/elementary.js';
import { toBatch } from '../dist/montecarlo/compile.js';
import { parseExpression } from '../dist/montecarlo/expression.js';
import { bytesOf, fixture, prand, scratch, wordsOf } from './support/common.js';

/** Stands in for a stream, to give chosen words. */
const feeding = (words) => ({ fill: (out) => out.set(words.splice(0, out.length)) });
const wordsOfCell = (k) => [Number(k >> 26n) * 32, Number(k % 2n ** 26n) * 64];
const refuses = (action, message) =>
  assert.throws(action, (error) => error instanceof InputError && message.test(error.message), String(message));

test('normal and exponential values are the exact quantiles, out to the last cell', () => {
  for (const { k, ...exact } of fixture('quantiles').cases) {
    for (const [name, sampler] of Object.entries({ normal: normal(), exponential: exponential() })) {
      const [value] = sampler.fill(feeding(wordsOfCell(BigInt(k))), new Float64Array(1));
      assert.ok(Math.abs(value / exact[name] - 1) < 1e-15, `${name} at ${k}: ${value}, not ${exact[name]}`);
    }
  }
  assert.ok(uniform(1, 2).fill(feeding(wordsOfCell(2n ** 53n - 1n)), new Float64Array(1))[0] < 2);
  for (const bad of [
    () => normal(0, 0),
    () => normal(0, 1e308),
    () => exponential(1e-320),
    () => uniform(-1e308, 1e308),
    () => uniform(1, NaN),
    () => integers(2, 1),
  ])
    refuses(bad, /needs/);
});

test('a continuous value takes two words, so skipping works, in the library and in gen', async () => {
  const values = normal(10, 2).fill(openStream('gm55'), new Float64Array(20000));
  assert.deepEqual(
    (await prand('gen gm55 --dist normal:10,2 --skip 2000 --count 19000')).bytes,
    bytesOf(values.subarray(1000)),
  );
  assert.equal((await prand('gen gm19 --dist exponential --count 3000001')).status, 2);
  assert.match((await prand('gen gm55 --dist nromal')).stderr, /did you mean normal/);
});

test('integers reject exactly the words that would bias them', () => {
  // Of each four consecutive words, three give the three values of a size of 3·2^30 once each.
  const size = 3 * 2 ** 30;
  assert.deepEqual(
    [...integers(0, size - 1).fill(feeding([0, 1, 2, 3, 4, 5, 6, 7]), new Uint32Array(6))],
    [0, 1, 2, 3, 4, 5],
  );
  assert.deepEqual([...integers(0, 2 ** 32 - 1).fill(feeding([0, 2 ** 32 - 1]), new Uint32Array(2))], [0, 2 ** 32 - 1]);
  assert.deepEqual([...integers(-3, 2).fill(feeding([0, 1, 2 ** 32 - 1]), new Float64Array(2))], [-3, 2]);
  const wide = integers(0, 3 * 2 ** 50 - 1);
  assert.deepEqual(
    [...wide.fill(feeding([3n * 2n ** 51n, 3n * 2n ** 51n - 1n].flatMap(wordsOfCell)), new Float64Array(1))],
    [3 * 2 ** 50 - 1],
  );
  const [whole, pieces] = [openStream('gm55'), openStream('gm55')];
  const sampler = integers(0, size - 1);
  assert.deepEqual(
    [...sampler.fill(whole, new Uint32Array(900))],
    [1, 99, 800].flatMap((count) => [...sampler.fill(pieces, new Uint32Array(count))]),
  );
  assert.equal(whole.position, pieces.position);
});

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

test("an alias table gives each cell its weight's share, and a zero none", () => {
  const weight = fc.oneof(fc.constant(0), fc.double({ min: 0, max: 1e308, noNaN: true }), fc.nat(9));
  const property = fc.property(
    fc.array(weight, { minLength: 1, maxLength: 60 }).filter((all) => all.some(Boolean)),
    (weights) => {
      const { entries } = aliasTable(weights);
      const shares = weights.map(() => 0);
      weights.forEach((_, column) => {
        shares[column] += entries[2 * column];
        shares[entries[2 * column + 1]] += 2 ** 32 - entries[2 * column];
      });
      const scaled = weights.map((each) => each / Math.max(...weights));
      const total = scaled.reduce((sum, each) => sum + each);
      return shares.every((share, i) =>
        weights[i] === 0 ? share === 0 : Math.abs(share / weights.length / 2 ** 32 - scaled[i] / total) < 2 ** -32,
      );
    },
  );
  fc.assert(property, { seed: 7, numRuns: 500 });
  const drawn = aliasTable([1, 0, 3]).fill(openStream('philox'), new Uint32Array(1e6));
  assert.deepEqual(
    [drawn.includes(1), Math.abs(drawn.filter((cell) => cell === 2).length - 75e4) < 5 * 433],
    [false, true],
  );
  assert.deepEqual(
    [...aliasTable([1, 1, 1]).fill(feeding([0, 0, 2 ** 32 - 1, 2 ** 32 - 1]), new Uint32Array(2))],
    [0, 2],
  );
  for (const bad of [[1, -1], [NaN], [Infinity], [0, 0], []]) assert.throws(() => aliasTable(bad), InputError);
});

test('prand sample writes the centres of a density, two to a line or row', async () => {
  const flags = ['sample', '--density', 'x * (y > 1)', '--grid', '2x4', '--upper', '1,2', '--count', '500'];
  const points = gridDensity(([x, y]) => x * (y > 1), { grid: [2, 4], upper: [1, 2] }).fill(
    openStream('philox'),
    new Float64Array(1000),
  );
  const lines = (await prand([...flags, '--format', 'text'])).text().trimEnd().split('\n');
  assert.deepEqual(
    lines.flatMap((line) => line.split(' ').map(Number)),
    [...points],
  );
  assert.deepEqual([...new Set(lines)].sort(), ['0.25 1.25', '0.25 1.75', '0.75 1.25', '0.75 1.75']);
  assert.match((await prand([...flags, '--format', 'npy'])).bytes.toString('latin1'), /'shape': \(500, 2\)/);
  refuses(() => gridDensity('x - 0.5', { grid: 2 }), /is -0.25 at x1 = 0.25/);
});

test('a weights file as a spreadsheet saves it is read, or refused with the cause', () => {
  const path = join(scratch(), 'weights.csv');
  const read = (content, options) => (writeFileSync(path, content), [...readWeights(path, options).weights]);
  const forms = [
    '1.5\n2\n1200.25\n',
    '1,5\r2\r1200,25',
    '\ufeffSurvey 2026;\r\n\r\nname;weight\r\n"a; b";1,5\r\nb;2\r\nc;1.200,25\r\n;\r\n',
    'id,label,weight\n1,a,1.5\n2,b,2\n3,c,"1,200.25"\n',
    Buffer.from('\ufeffx\tWeight\n0\t1.5\n1\t2\n2\t1.20025E+03', 'utf16le'),
    'sep=;\n# note\nGewicht\n1,5\n2,0\n1 200,25\n',
  ];
  for (const form of forms) assert.deepEqual(read(form), [1.5, 2, 1200.25], String(form));
  assert.deepEqual(
    [read('1,5\n2,5', { decimal: 'comma' }), read('1,5\n2,5', { column: 2 })],
    [
      [1.5, 2.5],
      [5, 5],
    ],
  );
  const mistakes = [
    ['1,5\n2,5', /one number or two columns/],
    ['a;950\nb;1.200', /decimal mark or group thousands/],
    ['a;b\n1;2\n3;4', /2 columns of numbers.*--column/],
    ['1\n-2', /line 2: .*negative/],
    ['w\nNaN\n1', /line 2: "NaN"/],
    ['1.O\n2\n3', /line 1: "1.O"/],
    ['a,1\nb,\nc,2', /line 2: the weight is missing/],
    ['a,1\nb,2\nTotal,3', /line 3: .*total/],
    ['name,weight\na,\nb,2\nc,3', /line 2: the weight is missing/],
    ['name,share\na,\nb,2\nc,3', /line 2: the weight is missing/],
    ['name,share\na,about 1.5\nb,2\nc,3', /line 2: "about 1.5"/],
    ['1,a,\n2,b,2\n3,c,3', /line 1: the weight is missing/, { column: 3 }],
    ['\uff11\n2\n3', /line 1: /],
    ['', /no numbers/],
  ];
  for (const [content, message, options] of mistakes) refuses(() => read(content, options), message);
});

test('inspect shows a planted correlation, and none in a good stream', async () => {
  const outside = (inspection) =>
    ['autocorrelation', 'crossCorrelation', 'histogram', 'pairs'].map((key) =>
      inspection[key].outside.map((i) => inspection[key].labels[i]),
    );
  assert.deepEqual(outside(await inspect(openStream('gm55'), { count: 2e5 })), [[], [], [], []]);
  const words = wordsOf('gm55', {}, 2e5);
  const echo = words.map((word, i) => (i % 25 === 7 ? words[i - 7] : word));
  assert.deepEqual(outside(await inspect([echo], { count: 2e5 }))[0], ['lag 7']);
  const twins = words.map((word, i) => (i % 30 === 2 ? words[i - 2] : word));
  assert.deepEqual(outside(await inspect([twins], { count: 2e5, columns: 3 }))[1], ['column 1 with column 3']);

  const cwd = scratch();
  const shown = await prand('inspect --stdin --count 2e5 --html page.html', { cwd, input: bytesOf(echo) });
  assert.match(shown.text(), /X[^]*1 of 32 lie OUTSIDE[^]*lag 7/);
  assert.match(readFileSync(join(cwd, 'page.html'), 'utf8'), /class="mark fail"[^>]*><title>lag 7/);
  assert.equal((await prand('inspect --stdin', { input: bytesOf(echo) })).status, 3);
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
