// The cases of fixtures/values.json, which holds digests of what version 0.1.1 made of them.
import { createHash } from 'node:crypto';

const WEIGHTS = Array.from({ length: 1000 }, (_, i) => (i * i) % 17);

/** Each kind of conversion, with parameters on both sides of each of its branches. */
export const samplersOf = ({ uniform, normal, exponential, integers, aliasTable }) => ({
  'uniform(-1, 3)': uniform(-1, 3),
  'uniform(1e15, 1e15 + 1)': uniform(1e15, 1e15 + 1),
  'uniform(-0, 5e-324)': uniform(-0, 5e-324),
  'normal()': normal(),
  'normal(10, 0.3)': normal(10, 0.3),
  'exponential()': exponential(),
  'exponential(0.7)': exponential(0.7),
  'integers(1, 6)': integers(1, 6),
  'integers(7, 7)': integers(7, 7),
  'integers(5, 3e9)': integers(5, 3e9),
  'integers(0, 2^32 - 1)': integers(0, 2 ** 32 - 1),
  'integers(-1e6, 1e7)': integers(-1e6, 1e7),
  'integers(-1, 2^32 - 2)': integers(-1, 2 ** 32 - 2),
  'integers(0, 2^32)': integers(0, 2 ** 32),
  'integers(-5, 3e15)': integers(-5, 3e15),
  'integers(-2^52, 2^52 - 1)': integers(-(2 ** 52), 2 ** 52 - 1),
  'aliasTable of 1000': aliasTable(WEIGHTS),
});

/** The types of `fill`, in the shape of samplers. */
export const FLOAT_TYPES = Object.fromEntries(
  ['f32', 'f64', 'f53'].map((type) => [type, { type, fill: (stream, values) => stream.fill(values, type) }]),
);

export const arrayFor = ({ type }, count) => new ({ u32: Uint32Array, f32: Float32Array }[type] ?? Float64Array)(count);

/** The SHA-256 of the next so many values. */
export function digestOf(sampler, stream, count) {
  const [hash, values] = [createHash('sha256'), arrayFor(sampler, Math.min(count, 1 << 17))];
  for (let left = count; left > 0; left -= values.length) hash.update(sampler.fill(stream, values.subarray(0, left)));
  return hash.digest('hex');
}

/** The distances from 0 or 1 at which a quantile function or a logarithm changes its formula. */
function branchPoints() {
  const mantissas = [1, 1 + 2 ** -20, 1 + 2 ** -19, 2 - 2 ** -19, 2 - 2 ** -18];
  mantissas.push(...[0x16147a, 0x16a09c, 0x16b852].map((digits) => digits * 2 ** -20));
  const scaled = Array.from({ length: 54 }, (_, i) => mantissas.map((mantissa) => mantissa / 2 ** (i + 1))).flat();
  return [0.075, 1.3887943864964021e-11, 0x12bec5 * 2 ** -22, 0.5 - 2 ** -21, ...scaled.filter((each) => each <= 0.5)];
}

/** Pairs of words whose 53 bits lie at those points, and ever further from them, on both sides and from both ends. */
export function edgeWords() {
  const offsets = [0n, ...Array.from({ length: 60 }, (_, i) => BigInt(i) + 3n ** BigInt(i) / 2n ** BigInt(i))];
  const cells = branchPoints().flatMap((point) =>
    offsets.flatMap((offset) => [offset, -offset].map((signed) => BigInt(Math.floor(point * 2 ** 53)) + signed)),
  );
  const words = new Uint32Array(4 * cells.length);
  cells.forEach((cell, i) => {
    const k = BigInt.asUintN(53, cell);
    const pair = [Number(k >> 26n) * 32 + (i % 32), Number(k % 2n ** 26n) * 64 + (i % 64)];
    words.set([...pair, ~pair[0], ~pair[1]], 4 * i);
  });
  return words;
}

/** Stands in for a stream, to give chosen words. */
export function feeding(words) {
  let at = 0;
  return { fill: (out) => out.set(words.slice(at, (at += out.length))) };
}
