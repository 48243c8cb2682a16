// The kernels' arithmetic at the rare values where a cheaper reduction, or a carry, would go wrong.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bufferOf, readAfter } from '../../../dist/backends/gpu/device.js';
import { layoutOf } from '../../../dist/backends/gpu/layout.js';
import { Writer } from '../../../dist/backends/gpu/writer.js';
import { concatenate } from '../../../dist/base/integers.js';
import { openStream } from '../../../dist/index.js';
import { normalQuantile } from '../../../dist/statistics/quantiles.js';
import { toFloat32 } from '../../../dist/streams/values.js';
import { inShader } from '../../../dist/webgpu.js';
import { wordsOf } from '../../support/common.js';
import { edgeStates } from '../../support/edges.js';
import { assertSame, device, runShader } from '../../support/gpu.js';

/** So many rows from each state, by the bulk kernels and by the engine. The states stand in for interleaved streams. */
async function assertRows(name, states, first, rows) {
  const { selection } = openStream(name);
  const [{ engine }] = selection.origins;
  const origins = states.map((state) => ({ engine, state }));
  const writer = new Writer(device, layoutOf({ ...selection, origins }, device.limits), () => origins, 0n);
  const count = rows * states.length;
  const request = {
    position: first * BigInt(states.length),
    type: 'u32',
    buffer: bufferOf(device, count),
    at: 0,
    count,
  };
  const actual = await readAfter(device, () => writer.submit(request), request.buffer, count);
  const [expected, words, jump] = [new Uint32Array(count), new Uint32Array(rows), engine.jump(first)];
  states.forEach((start, stream) => {
    const state = start.slice();
    engine.advance(state, jump);
    engine.fill(state, words);
    words.forEach((word, row) => (expected[row * states.length + stream] = word));
  });
  assertSame(actual, expected, `${name} from row ${first}`);
}

for (const { name, states } of edgeStates()) {
  test(`${name} is right at the edges of its residues, by steps and by jumps`, async () => {
    // The edges come within three steps, so these jumps land on them.
    for (const first of [0n, 1n, 2n, 3n, 2n ** 70n]) await assertRows(name, states, first, 8);
  });
}

const HALVES = [0, 1, 0x7fff, 0x8000, 0xfffe, 0xffff];
const EDGE_WORDS = HALVES.flatMap((high) => HALVES.map((low) => high * 0x10000 + low));

/** Applies a function of WGSL to each pair, and gives its `vec2u`. */
function onPairs(code, expression, pairs) {
  const main = `@group(0) @binding(0) var<storage, read_write> pairs: array<vec2u>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      if (id.x < arrayLength(&pairs)) { let x = pairs[id.x].x; let y = pairs[id.x].y; pairs[id.x] = ${expression}; }
    }`;
  return runShader(code + main, [Uint32Array.from(pairs.flat())], Math.ceil(pairs.length / 64));
}

const power = (base, exponent, modulus) =>
  [...exponent.toString(2)].reduce((value, bit) => (value * value * (bit === '1' ? base : 1n)) % modulus, 1n);

test("Philox's products are exact where the word or the product's low word is at an edge", async () => {
  const { code } = inShader(openStream('philox'));
  for (const [multiplier, expression] of [
    [0xd2511f53n, 'prand_multiply_small(x, 0xd2511f53u)'],
    [0xcd9e8d57n, 'prand_multiply_large(x, 0x326172a9u)'],
  ]) {
    const inverse = power(multiplier, 2n ** 30n - 1n, 2n ** 32n);
    const words = EDGE_WORDS.flatMap((word) => [BigInt(word), (BigInt(word) * inverse) % 2n ** 32n]);
    const pairs = words.map((word) => [Number(word), 0]);
    const products = BigUint64Array.from(words, (word) => word * multiplier);
    assertSame(await onPairs(code, expression, pairs), new Uint32Array(products.buffer), expression);
  }
});

test("MRG32k3a's one reduction is exact where the rest is near 0, the modulus or 2^32, and for extreme terms", async () => {
  const { code } = inShader(openStream('mrg32k3a'));
  const random = wordsOf('philox', {}, 500);
  for (const [m, a, b, expression] of [
    [4294967087n, 1403580n, 810728n, 'prand_combine(PRAND_A12, x, PRAND_A13, y, PRAND_M1)'],
    [4294944443n, 527612n, 1370589n, 'prand_combine(PRAND_A21, x, PRAND_A23, y, PRAND_M2)'],
  ]) {
    const terms = [...EDGE_WORDS, ...random].map(BigInt).map((term) => (term < m ? term : m));
    const rests = [0n, 2n ** 32n - m, m / 4n, m / 2n].flatMap((rest) => [rest + m - 1n, rest, rest + 1n]);
    const inverse = power(a, m - 2n, m);
    const pairs = terms.flatMap((y) => [
      ...rests.map((rest) => [((rest + b * (m - y)) * inverse) % m, y]),
      ...terms.slice(0, EDGE_WORDS.length).map((x) => [x, y]),
    ]);
    const numbers = pairs.map((pair) => pair.map(Number));
    const expected = pairs.flatMap(([x, y]) => [Number((a * x + b * y) % m), 0]);
    assertSame(await onPairs(code, `vec2u(${expression}, 0u)`, numbers), expected, expression);
  }
});

for (const name of ['philox4x32', 'threefry4x32']) {
  test(`${name} carries through every word of its counter`, async () => {
    const ones = 0xffffffff;
    const states = Array.from({ length: 32 }, (_, i) => {
      const upper = [1, 2, 3].map((word) => ((i >> 2) % 4 >= word ? ones : word));
      return Uint32Array.of(i % 4, ones - (i >> 4), ...upper, i, ones);
    });
    for (const first of [0n, 3n]) await assertRows(name, states, first, 12);
    // A single stream has a kernel of its own, whose dispatches end where the low word wraps.
    for (const state of states.slice(16)) await assertRows(name, [state], 1n, 12);
  });
}

test('two states of a counter-based generator can take turns, and a copy repeats its words', async () => {
  const [one, other] = [
    { seed: 1, skip: 1 },
    { seed: 2, skip: 1 },
  ].map((choice) => openStream('philox', choice));
  const code = `${inShader(one).code}
    @group(0) @binding(0) var<storage, read_write> states: array<PrandState>;
    @group(0) @binding(1) var<storage, read_write> out: array<u32>;
    @compute @workgroup_size(1) fn main() {
      var a = states[0];
      var b = states[1];
      for (var i = 0u; i < 30u; i += 3u) {
        var copy = a;
        out[i] = prand_next(&a);
        out[i + 1u] = prand_next(&copy);
        out[i + 2u] = prand_next(&b);
        _ = prand_next(&b);
      }
    }`;
  const states = concatenate([one, other].map((stream) => inShader(stream).startStates(1)));
  const [a, b] = [one, other].map((stream) => stream.fill(new Uint32Array(20)));
  const expected = Array.from({ length: 10 }, (_, i) => [a[i], a[i], b[2 * i]]).flat();
  assertSame(await runShader(code, [states, 30], 1), expected);
});

test("floats have the CPU's bits, at ties and at both ends", async () => {
  const ties = [24, 25, 28, 31].flatMap((bits) => [1, 2, 3].map((odd) => 2 ** bits + odd * 2 ** (bits - 24)));
  const edges = [...ties, 2 ** 24, 2 ** 31, 2 ** 32 - 384, 2 ** 32 - 209, 2 ** 32 - 128, 2 ** 32 - 2, 1];
  const near = edges.flatMap((edge) => [edge - 1, edge, edge + 1]);
  const words = [...wordsOf('philox', {}, 1 << 15).map((word, i) => near[i] ?? word >>> (i % 32))];
  for (const [family, unit] of [
    ['standard', 2 ** -32],
    ['rngstreams', 1 / 4294967088],
  ]) {
    const { code } = inShader(openStream('mrg32k3a', { family }));
    const pairs = words.map((word) => [word, 0]);
    const floats = new Float32Array((await onPairs(code, 'vec2u(prand_float_bits(x), 0u)', pairs)).buffer);
    assertSame(
      floats,
      words.flatMap((word) => [toFloat32(word, unit), 0]),
    );
  }
});

test('a normal value is the quantile of its word, in the centre, at the joint and in the tails', async (context) => {
  const { code } = inShader(openStream('xorwow'));
  const lower = [...wordsOf('philox', {}, 1 << 15)].flatMap((word, i) => {
    const small = (word >>> 1) >>> (i % 32);
    return [small, 2 ** 31 - 1 - small];
  });
  const pairs = lower.map((word) => [word, 2 ** 32 - 1 - word]);
  const expression = 'bitcast<vec2u>(vec2f(prand_normal(x), prand_normal(y)))';
  const values = new Float32Array((await onPairs(code, expression, pairs)).buffer);
  let worst = 0;
  lower.forEach((word, i) => {
    assert.equal(values[2 * i + 1], -values[2 * i]);
    worst = Math.max(worst, Math.abs(values[2 * i] / normalQuantile((word + 0.5) / 2 ** 32 - 2 ** -54) - 1));
  });
  context.diagnostic(`the worst relative error is ${worst}`);
  assert.ok(worst < 2e-6, String(worst));
});

test('a bounded integer is the top of a 96-bit product', async () => {
  const { code } = inShader(openStream('xorwow'));
  // With a third, only the second word decides between two results.
  const pairs = [...EDGE_WORDS, 0x55555555].flatMap((x) => [...EDGE_WORDS, 0x55555555, 0x55555556].map((y) => [x, y]));
  for (const bounds of [
    [3, 2 ** 32 - 1],
    [1, 2 ** 32],
  ]) {
    const expression = `vec2u(${bounds.map((bound) => `prand_below(x, y, ${bound % 2 ** 32}u)`).join()})`;
    const expected = pairs.flatMap(([x, y]) =>
      bounds.map((bound) => Number((((BigInt(x) << 32n) + BigInt(y)) * BigInt(bound)) >> 64n)),
    );
    assertSame(await onPairs(code, expression, pairs), expected, expression);
  }
});
