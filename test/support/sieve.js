// Sources for the sieve's tests, and the check that sound ones raise no false alarm.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createCipheriv, createHash } from 'node:crypto';
import { join } from 'node:path';
import { runSieve } from '../../dist/harness/batteries/sieve/sieve.js';
import { openStream } from '../../dist/index.js';
import { binomialTail } from '../../dist/statistics/tails.js';
import { root, scratch, start } from './common.js';

const ZEROS = Buffer.alloc(2 ** 18);

function generator(name) {
  return (seed) => {
    const [stream, words] = [openStream(name, { seed }), new Uint32Array(ZEROS.length / 4)];
    return (size) => new Uint8Array(stream.fill(words.subarray(0, Math.ceil(size / 4))).buffer, 0, size);
  };
}

function cipher(seed) {
  const stream = createCipheriv('aes-256-ctr', createHash('sha256').update(String(seed)).digest(), Buffer.alloc(16));
  return (size) => stream.update(ZEROS.subarray(0, size));
}

/** Each takes a seed, and gives a function that gives the next bytes. */
export const SOUND = { philox4x32: generator('philox4x32'), threefry4x32: generator('threefry4x32'), aes: cipher };

export const widthFor = (bits) => [8, 16, 32, 64].find((width) => width >= bits);

/** Runs the sieve on pieces of bytes, of which it takes the low `bits` of each value. */
export function sievePieces(pieces, bits, bytes, options = {}) {
  async function* read(_, count) {
    for await (const piece of pieces) {
      yield piece.subarray(0, count);
      if ((count -= piece.length) <= 0) return;
    }
  }
  return runSieve({ bytes: { read }, width: widthFor(bits), bits }, { start: 0n, bytes, ...options });
}

export function sieveSound(name, seed, bits, bytes) {
  const next = SOUND[name](seed);
  function* pieces() {
    for (let size = 2 ** 14; ; size = Math.min(2 * size, ZEROS.length)) yield next(size);
  }
  return sievePieces(pieces(), bits, bytes);
}

/** The whole widths come up most often. */
const BITS = [32, 64, 8, 32, 64, 16, 31, 32, 64, 1, 24, 32, 64, 53, 8, 32, 64, 3, 12, 33, 17, 63];

/** Runs the sieve on `count` sound streams, which take turns in their kind and width. */
export async function soundRuns(count, bytes, firstSeed) {
  const [kinds, runs] = [Object.keys(SOUND), []];
  for (let i = 0; i < count; i++) {
    const [kind, seed, bits] = [kinds[i % kinds.length], firstSeed + i, BITS[i % BITS.length]];
    const { looks, rows, ending } = await sieveSound(kind, seed, bits, bytes);
    const values = looks.flatMap((look) => [...look.findings].map(([name, { p }]) => ({ name, bytes: look.bytes, p })));
    runs.push({ title: `${kind}, seed ${seed}, ${bits} bits`, ending, rows, values });
  }
  return runs;
}

export const LEVELS = [0.5, 0.1, 0.01, 0.001];

/** Asserts that no run fails, few are suspect, and no statistic has too many small raw p-values at any one length. */
export function assertCalibrated(runs) {
  for (const { title, ending, rows } of runs) {
    assert.equal(ending, 'complete', `${title}: ${JSON.stringify(rows.filter((row) => row.verdict === 'fail'))}`);
  }
  const suspect = runs.filter(({ rows }) => rows.some((row) => row.verdict === 'suspect'));
  assert.ok(suspect.length <= 0.03 * runs.length, `suspect: ${suspect.map(({ title }) => title).join('; ')}`);
  // The looks of one run are related, but each run gives one value for a statistic at a length.
  const groups = new Map();
  for (const { name, bytes, p } of runs.flatMap(({ values }) => values)) {
    const key = `${name} at ${bytes} bytes`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(p);
  }
  for (const [key, values] of groups) {
    for (const level of [...LEVELS, 1e-4, 1e-5, 1e-6]) {
      const small = values.filter((p) => p <= level).length;
      const chance = binomialTail(values.length, level, small) * groups.size * (LEVELS.length + 3);
      assert.ok(chance > 0.01, `${key}: ${small} of ${values.length} p-values are at most ${level}`);
    }
  }
  return suspect.length;
}

/** Compiles bench/flawed.c. Gives the program, and the name, bits and kind of each of its generators. */
export async function buildFlawed() {
  const program = join(scratch(), 'flawed');
  const built = await start('cc', ['-O1', '-Wall', '-Wextra', '-Werror', join(root, 'bench/flawed.c'), '-o', program]);
  assert.equal(built.status, 0, built.stderr);
  const lines = (await start(program, [])).text().trim().split('\n');
  const generators = lines
    .map((line) => line.split(' '))
    .map(([name, bits, kind]) => ({ name, bits: Number(bits), kind }));
  return { program, generators };
}

export async function sieveFlawed({ program, generators }, name, bytes, options) {
  const child = spawn(program, [name], { stdio: ['ignore', 'pipe', 'inherit'] });
  const { bits } = generators.find((generator) => generator.name === name);
  return sievePieces(child.stdout, bits, bytes, options).finally(() => child.kill());
}
