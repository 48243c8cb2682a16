// The native counts against their definitions, written out one bit at a time.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Counter, loadSieveAddon } from '../../../../dist/harness/batteries/sieve/counter.js';
import { instructionSets } from '../../../../dist/index.js';
import { SOUND, widthFor } from '../../../support/sieve.js';

const BLOCK = 2048;
const range = (count) => Array.from({ length: count }, (_, i) => i);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const numberOf = (bits) => bits.reduceRight((value, bit) => 2 * value + bit, 0);
const stretches = (bits, size) =>
  range(Math.floor(bits.length / size)).map((i) => bits.subarray(i * size, (i + 1) * size));

function histogram(values, size) {
  const counts = new Array(size).fill(0);
  for (const value of values) counts[value]++;
  return counts;
}

async function countsOf(bytes, bits, cuts = [bytes.length]) {
  const counter = new Counter(bits, widthFor(bits) / 8);
  for (let [at, i] = [0, 0]; at < bytes.length; at += cuts[i++ % cuts.length]) {
    await counter.add(bytes.subarray(at, at + cuts[i % cuts.length]));
  }
  return counter.counts(true).finally(() => counter.close());
}

function randomBytes(size, seed) {
  const next = SOUND.aes(seed);
  return Buffer.concat(range(Math.ceil(size / 2 ** 18)).map(() => next(2 ** 18))).subarray(0, size);
}

/** `count` bits from bit `shift` of each value, end to end. */
function bitsOf(bytes, width, shift, count) {
  const size = widthFor(width);
  return Uint8Array.from({ length: ((8 * bytes.length) / size) * count }, (_, i) => {
    const at = Math.floor(i / count) * size + shift + (i % count);
    return (bytes[at >> 3] >> (at & 7)) & 1;
  });
}

function rankOf(rows) {
  const basis = [];
  for (let row of rows.map((bits) => BigInt(`0b${bits.join('')}`))) {
    for (const other of basis) if ((row ^ other) < row) row ^= other;
    if (row > 0n) basis.push(row);
  }
  return basis.length;
}

/** Massey's algorithm, as it is usually written. */
function complexityOf(bits) {
  let [current, earlier, complexity, last] = [[1], [1], 0, -1];
  bits.forEach((_, i) => {
    if (current.reduce((parity, c, j) => parity ^ (j <= complexity ? c & bits[i - j] : 0), 0) === 0) return;
    const before = current;
    current = range(Math.max(before.length, earlier.length + i - last)).map((j) => before[j] ^ earlier[j - i + last]);
    if (2 * complexity <= i) [earlier, complexity, last] = [before, i + 1 - complexity, i];
  });
  return complexity;
}

function checkField(field, bits, frameBits) {
  const frames = stretches(bits, frameBits);
  const piecesAt = (offsets) => frames.flatMap((frame) => offsets.map((at) => numberOf(frame.subarray(at, at + 16))));
  const all = piecesAt(range(Math.floor(frameBits / 16)).map((place) => 16 * place));
  for (const table of field.pieces) {
    const pieces = table.offset === undefined ? all : piecesAt([table.offset]);
    const cells = histogram(pieces, 65536);
    const parity = (piece) => [...(piece & table.mask).toString(2)].filter(Number).length % 2;
    assert.deepEqual(
      [table.total, table.squares, table.most, table.odd, table.highBytes],
      [
        pieces.length,
        sum(cells.map((count) => count ** 2)),
        cells.reduce((a, b) => Math.max(a, b)),
        sum(pieces.map(parity)),
        histogram(
          pieces.map((piece) => piece >> 8),
          256,
        ),
      ],
    );
  }

  const [last, gaps] = [new Map(), []];
  all.forEach((piece, i) => (last.has(piece) && gaps.push(i - last.get(piece)), last.set(piece, i)));
  const classOf = (gap) => 8 * (31 - Math.clz32(gap)) + Math.floor(gap / 2 ** (28 - Math.clz32(gap))) - 8;
  assert.deepEqual(field.gaps, { pieces: all.length, classes: histogram(gaps.map(classOf), 168) });

  for (const { bits: size, count, squares, least, most } of field.weights.filter(
    (each) => each.bits <= 8 * frameBits,
  )) {
    const weights = stretches(bits.subarray(0, frames.length * frameBits), size).map(sum);
    assert.deepEqual(
      [count, squares, least, most],
      [weights.length, sum(weights.map((w) => (2 * w - size) ** 2)), Math.min(...weights), Math.max(...weights)],
    );
  }
  for (const { shift, bits: size, perFrame, keys, repeats } of field.repeats) {
    const seen = frames.flatMap((frame) =>
      range(perFrame).map((i) =>
        frame
          .slice(shift + i * size)
          .slice(0, size)
          .join(''),
      ),
    );
    assert.deepEqual([keys, repeats], [seen.length, seen.length - new Set(seen).size]);
  }
  for (const { size, deficiency } of field.ranks.filter(({ matrices }) => matrices === 1)) {
    assert.equal(deficiency, size - rankOf(stretches(bits, size).slice(0, size)));
  }
}

function checkDifferences({ width, perFrame, differences }, bits) {
  const frameBits = width * perFrame;
  for (const { lag, frames, ones, low, whole } of differences.filter(({ lag }) => [0, 1, 3, 64].includes(lag))) {
    const seen = [0, 1].flatMap((block) => {
      const own = bits.subarray(block * BLOCK * frameBits, (block + 1) * BLOCK * frameBits);
      return stretches(
        own.subarray(lag * width).map((bit, i) => (lag > 0 ? bit ^ own[i] : bit)),
        frameBits,
      );
    });
    assert.equal(frames, seen.length);
    assert.deepEqual(
      ones,
      range(frameBits).map((bit) => sum(seen.map((frame) => frame[bit]))),
    );
    assert.deepEqual(whole, histogram(seen.map(sum), frameBits + 1));
    assert.deepEqual(
      low,
      histogram(
        seen.map((frame) => sum(frame.subarray(0, frameBits >> 1))),
        low.length,
      ),
    );
  }
  const distant = bits.subarray(BLOCK * frameBits).map((bit, i) => bit ^ bits[i]);
  assert.deepEqual([differences.at(-1).lag, sum(differences.at(-1).ones)], [BLOCK * perFrame, sum(distant)]);
}

function repeatedSpacings({ dimensions, bits: size, shift, stride, points }, bits, width) {
  const run = Math.min(stride, points);
  const keys = range(points).map((point) =>
    range(dimensions).reduce((key, j) => {
      const at = ((Math.floor(point / run) * dimensions + j) * stride + (point % run)) * width + shift;
      return key * 2 ** size + numberOf(bits.subarray(at, at + size));
    }, 0),
  );
  keys.sort((a, b) => a - b);
  return points - 1 - new Set(keys.slice(1).map((key, i) => key - keys[i])).size;
}

for (const [width, perFrame] of [
  [64, 1],
  [33, 1],
  [32, 2],
  [21, 2],
  [8, 8],
  [3, 16],
]) {
  test(`a block and a part of one, of ${width}-bit values`, async () => {
    const bytes = randomBytes((3013 * perFrame * widthFor(width)) / 8, width);
    // A stretch occurs twice, so that there are repeats to count.
    bytes.copy(bytes, 1024 * perFrame, 0, 512 * perFrame);
    const counts = await countsOf(bytes, width);
    const [bits, frameBits] = [bitsOf(bytes, width, 0, width), width * perFrame];
    const column = (bit) => stretches(bits, frameBits).map((frame) => frame[bit]);
    assert.deepEqual([counts.perFrame, counts.frames, counts.ones[5]], [perFrame, 3013, sum(column(5))]);
    for (const field of counts.fields) {
      checkField(field, bitsOf(bytes, width, field.shift, field.width), field.width === width ? frameBits : 64);
    }
    checkDifferences(counts, bits);
    for (const bit of [0, frameBits - 2]) {
      const { length, complexity } = counts.complexities[bit];
      assert.equal(complexity, complexityOf(column(bit).slice(0, length)));
    }
    const { lags, lag, differing } = counts.fields[0].autocorrelation;
    const longestLag = (lags + 1) / perFrame;
    const compared = [BLOCK, 3013 - BLOCK].flatMap((frames, block) =>
      frames < 2 * longestLag ? [] : range((frames - longestLag) * frameBits).map((i) => block * BLOCK * frameBits + i),
    );
    assert.equal(differing, sum(compared.map((i) => bits[i] ^ bits[i + lag * width])));
    const { first, second } = counts.pairs;
    const paired = [...range(1984), ...range(960).map((i) => BLOCK + i)].map((i) => i * frameBits);
    assert.equal(counts.pairs.differing, sum(paired.map((at) => bits[at + first] ^ bits[at + second])));
    assert.ok(counts.birthdays.length > 0);
    for (const plan of counts.birthdays) assert.equal(plan.repeats, repeatedSpacings(plan, bits, width));
  });
}

test('the spacings of every k-th value, and the ranks of single bits', async () => {
  const bytes = randomBytes(2 ** 19, 1).map((byte, i) => (i % 5 === 0 ? byte & 0xf3 : byte));
  const [counts, bits] = [await countsOf(bytes, 16), bitsOf(bytes, 16, 0, 16)];
  const strided = counts.birthdays.filter(({ stride }) => stride > 1);
  assert.ok(strided.some(({ stride, points }) => stride > points));
  for (const plan of strided) assert.equal(plan.repeats, repeatedSpacings(plan, bits, 16));
  const { size, deficiencies } = counts.columnRanks;
  for (const bit of range(8)) {
    const column = Uint8Array.from({ length: size * size }, (_, i) => bits[64 * i + bit]);
    assert.equal(deficiencies[bit], size - rankOf(stretches(column, size)));
  }
});

test('every instruction set gives the same counts, however the bytes are cut', async () => {
  for (const [bits, size] of [
    [32, 5e6],
    [64, 3e5],
    [53, 3e5],
    [13, 3e5],
    [1, 1e6],
  ]) {
    const bytes = randomBytes(size, bits);
    const expected = await countsOf(bytes, bits);
    for (const isa of instructionSets()) {
      process.env.PRAND_ISA = isa;
      assert.deepEqual(await countsOf(bytes, bits, [1, 70001, 13, 4096]), expected, `${bits} bits on ${isa}`);
    }
    delete process.env.PRAND_ISA;
  }
});

test('the addon refuses wrong arguments', async () => {
  const addon = loadSieveAddon();
  for (const args of [[], ['mmx', 8, 1], ['baseline', 0, 1], ['baseline', 9, 1], ['baseline', 8, 3]]) {
    assert.throws(() => addon.open(...args), TypeError);
  }
  const sieve = addon.open('baseline', 32, 4);
  for (const args of [[], [{}, new Uint8Array(4), 0], [sieve, [], 0], [sieve, new Uint8Array(3), 0]]) {
    assert.throws(() => addon.add(...args), TypeError);
  }
  const running = addon.add(sieve, new Uint8Array(0), 2);
  assert.throws(() => addon.close(sieve), TypeError);
  assert.equal(JSON.parse(await running).frames, 0);
  addon.close(sieve);
  assert.throws(() => addon.add(sieve, new Uint8Array(4), 0), TypeError);
});
