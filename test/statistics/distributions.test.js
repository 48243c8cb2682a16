// The sieve's distributions against exact arithmetic and enumeration.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chiSquareTails, normalTail, pearsonTails } from '../../dist/statistics/chi-square.js';
import { complexityBeyond, expectedGapsFrom, expectedRepeats, rankTail } from '../../dist/statistics/combinatorial.js';
import { binomialBeyond, poissonBeyond } from '../../dist/statistics/discrete.js';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Asserts that the value is from `least` to `most` times the exact one. */
function within(value, exact, least = 1 - 1e-9, most = 1 + 1e-9) {
  assert.ok(value >= least * exact && value <= most * exact, `${value} beside ${exact}`);
}

/** P(X = k) for each k below `count`, where X ~ Poisson(mean). */
function poisson(mean, count) {
  let logChance = -mean;
  return range(count).map((k) => Math.exp(k === 0 ? logChance : (logChance += Math.log(mean / k))));
}

test('binomial tails are those of exact fractions', () => {
  for (const [n, odds] of [
    [1, 2n],
    [64, 2n],
    [1000, 2n],
    [1000, 7n],
    [300, 65536n],
  ]) {
    const terms = [(odds - 1n) ** BigInt(n)];
    for (let k = 1; k <= n; k++) terms.push((terms[k - 1] * BigInt(n - k + 1)) / BigInt(k) / (odds - 1n));
    for (let k = 0; k <= n; k += Math.ceil(k / 10) || 1) {
      const side = k > n / Number(odds) ? terms.slice(k) : terms.slice(0, k + 1);
      const exact = Number((side.reduce((a, b) => a + b) << 1000n) / odds ** BigInt(n)) / 2 ** 1000;
      if (exact > 1e-280) within(binomialBeyond(n, 1 / Number(odds), k), exact);
    }
  }
});

test('tails of huge counts are a little above the normal limit', () => {
  // The normal tail at 7 is from Abramowitz and Stegun's table 26.2.
  const tail = 1.279812543886e-12;
  within(normalTail(7), tail);
  within(normalTail(1), 0.158655253931457);
  for (const sign of [-1, 1]) {
    within(binomialBeyond(2 ** 46, 0.5, 2 ** 45 + sign * 7 * 2 ** 22), tail, 1, 1.03);
    within(poissonBeyond(2 ** 44, 2 ** 44 + sign * 7 * 2 ** 22), tail, 1, 1.03);
  }
});

test('Poisson and chi-square tails are sums of Poisson terms', () => {
  for (const mean of [1e-9, 0.25, 4, 30, 300]) {
    const chances = poisson(mean, 2000);
    for (const k of [0, 1, 3, 16, 25, 64, 128, 290, 500]) {
      const [below, from] = [sum(chances.slice(0, k)), sum(chances.slice(k))];
      if (from < 1e-280) continue;
      within(poissonBeyond(mean, k), k > mean ? from : below + chances[k]);
      if (k < 16 || mean < 1) continue;
      within(chiSquareTails(2 * k, 2 * mean).above, below, 0.995, 1.005);
      within(chiSquareTails(2 * k, 2 * mean).below, from, 0.995, 1.005);
    }
  }
});

test("Pearson's statistic with the emptiest cells that the sieve allows", () => {
  // The exact tails for 8192 items in 256 cells, from the 256th power of one cell's characteristic function in NumPy.
  const below = { 130: 4.559e-12, 150: 2.109e-8, 200: 4.562e-3 };
  const above = { 256: 0.471, 320: 3.577e-3, 400: 1.863e-8, 440: 6.51e-12, 460: 8.09e-14 };
  for (const [side, tails] of Object.entries({ below, above })) {
    for (const [value, exact] of Object.entries(tails))
      within(pearsonTails(256, 8192, Number(value))[side], exact, 1, 1.25);
  }
});

test('ranks of all 4 by 4 matrices', () => {
  const spanOf = (rows) =>
    rows.reduce((span, row) => new Set([...span, ...[...span].map((v) => v ^ row)]), new Set([0]));
  const ranks = range(65536).map((matrix) => Math.log2(spanOf([0, 4, 8, 12].map((at) => (matrix >> at) & 15)).size));
  for (const d of range(5)) within(rankTail(4, d), ranks.filter((rank) => rank <= 4 - d).length / 65536);
  // A large matrix has full rank with chance 0.288788095, Euler's function at 1/2.
  within(1 - rankTail(4096, 1), 0.2887880950866);
});

test('linear complexities of all short sequences', () => {
  const parity = (bits) => (bits === 0 ? 0 : (bits & 1) ^ parity(bits >> 1));
  for (const length of [8, 9]) {
    const fits = (bits, degree) => (taps) =>
      range(length - degree).every((at) => parity((bits >> at) & (taps | (1 << degree))) === 0);
    const all = range(2 ** length).map((bits) => range(length + 1).find((d) => range(2 ** d).some(fits(bits, d))));
    for (const seen of range(length + 1)) {
      const beyond = all.filter((other) => (2 * seen <= length ? other <= seen : other >= seen));
      within(complexityBeyond(length, seen), beyond.length / 2 ** length);
    }
  }
});

test('repeats and gaps in all sequences of five symbols from six', () => {
  const all = range(6 ** 5).map((code) => range(5).map((i) => Math.floor(code / 6 ** i) % 6));
  within(expectedRepeats(6, 5), sum(all.map((symbols) => 5 - new Set(symbols).size)) / all.length);
  within(expectedRepeats(2 ** 64, 2 ** 18), (2 ** 17 * (2 ** 18 - 1)) / 2 ** 64);
  const gaps = all.flatMap((symbols) => symbols.map((symbol, i) => symbols.indexOf(symbol, i + 1) - i));
  for (const gap of [1, 2, 3, 4, 5]) {
    within(expectedGapsFrom(6, 5, gap), gaps.filter((each) => each >= gap).length / all.length);
  }
});
