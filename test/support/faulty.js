// A generator with a planted fault, or none, that writes words for ever: node faulty.js FAULT [SEED].
import { randomBytes } from 'node:crypto';
import { writeSync } from 'node:fs';
import { openStream } from '../../dist/library/open.js';

const [fault, seed = 'random'] = process.argv.slice(2);
const stream = openStream('philox4x32', { seed });
const words = new Uint32Array(1 << 16);
let x = seed === 'random' ? randomBytes(4).readUInt32LE() : Number(seed);

const FAULTS = {
  none: () => stream.fill(words),
  'stuck-bit': () => stream.fill(words).forEach((word, i) => (words[i] = word | (1 << 25))),
  'short-period': (block) => block === 0 && stream.fill(words),
  lcg: () => words.forEach((_, i) => (words[i] = x = Math.imul(x, 1664525) + 1013904223)),
  'one-word': (block) => (stream.fill(words)[77] ^= Number(block === 100)),
};

try {
  for (let block = 0; ; block++) {
    FAULTS[fault](block);
    for (let done = 0; done < words.byteLength;) done += writeSync(1, words, done);
  }
} catch (error) {
  if (error.code !== 'EPIPE') throw error;
}
