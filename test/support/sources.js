// Opening a source as the harness does, from what a user would name.
import { withSource } from '../../dist/harness/sources/open.js';
import { parseSource } from '../../dist/harness/sources/request.js';
import { runBattery } from '../../dist/index.js';
import { essentials } from './common.js';

export const withTestable = async (target, options, job, alignment) =>
  withSource(parseSource(target, options, alignment), undefined, job);

/** Three tests on about 100,000 words, of which the second has a length that depends on them. */
export const QUICK = { battery: 'rabbit', nb: 2 ** 19, tests: [11, 20, 21] };

/** `count` words from each start. */
export const readWords = (target, options, starts, count) =>
  withTestable(target, options, async (source) => {
    const all = [];
    for (const start of starts) {
      const words = [];
      for await (const chunk of source.read(start, count)) for (const word of chunk) words.push(word);
      all.push(Uint32Array.from(words));
    }
    return all;
  });

/** The rows of those tests on an array, which goes to the worker by the plainest path. */
export const rowsOn = async (array, options) =>
  essentials((await runBattery([array], { ...QUICK, ...options })).results);

/** SplitMix64, from its definition (Steele, Lea and Flood, 2014). */
export function splitMix(seed, count) {
  const cut = (value) => BigInt.asUintN(64, value);
  return new BigUint64Array(count).map((_, i) => {
    let z = cut(seed + BigInt(i + 1) * 0x9e3779b97f4a7c15n);
    z = cut((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = cut((z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    return z ^ (z >> 31n);
  });
}

export const halves = (values) => new Uint32Array(values.buffer);
