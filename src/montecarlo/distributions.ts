// Uniform, integer, normal and exponential values. The continuous ones invert 53 bits from two words.
import { InputError, quote } from '../base/errors.js';
import { parseChoice } from '../base/names.js';
import { toFloat53 } from '../streams/values.js';
import { exponentialQuantile, normalQuantile } from '../statistics/quantiles.js';
import { highProduct, makeSampler, type Sampler } from './sampler.js';
import { parseReal } from '../base/reals.js';

function inverted(quantile: (cell: number) => number): Sampler<Float64Array> {
  return makeSampler<Float64Array>({ type: 'f64', columns: 1, words: 2 }, (words, out) => {
    for (let i = 0; i < words.length; i += 2) out[i >>> 1] = quantile(toFloat53(words[i], words[i + 1]));
    return words.length / 2;
  });
}

function demand(holds: boolean, rule: string): void {
  if (!holds) throw new InputError(rule);
}

/** On [low, high). */
export function uniform(low = 0, high = 1): Sampler<Float64Array> {
  const width = high - low;
  demand(
    Number.isFinite(low) && Number.isFinite(width) && width > 0,
    'uniform needs a low end below its high end, a finite way apart',
  );
  return inverted((cell) => {
    const value = low + width * cell;
    // Rounding can reach the high end. Its share of a cell goes to the low end, which rounding gave only half of one.
    return value < high ? value : low;
  });
}

export function normal(mean = 0, deviation = 1): Sampler<Float64Array> {
  demand(
    deviation > 0 && Number.isFinite(Math.abs(mean) + 9 * deviation),
    'normal needs a finite mean and a finite deviation above 0',
  );
  return inverted((cell) => mean + deviation * normalQuantile(cell));
}

export function exponential(rate = 1): Sampler<Float64Array> {
  demand(rate > 0 && Number.isFinite(rate) && Number.isFinite(38 / rate), 'exponential needs a finite rate above 0');
  return inverted((cell) => exponentialQuantile(cell) / rate);
}

/** Lemire's method: the high word of word·size, unless the low word is one of the few that would favour some values. */
function fromOneWord(low: number, size: number): (words: Uint32Array, out: Uint32Array | Float64Array) => number {
  const rejected = 2 ** 32 % size;
  return (words, out) => {
    let made = 0;
    for (const word of words) {
      const rest = Math.imul(word, size) >>> 0;
      if (rest >= rejected) out[made++] = low + highProduct(word, size, rest);
    }
    return made;
  };
}

/** The quotient of 53 bits, unless they lie past the last whole multiple of the size. */
function fromTwoWords(low: number, size: number): (words: Uint32Array, out: Uint32Array | Float64Array) => number {
  const share = (2 ** 53 - (2 ** 53 % size)) / size;
  return (words, out) => {
    let made = 0;
    for (let i = 0; i < words.length; i += 2) {
      const bits = toFloat53(words[i], words[i + 1]) * 2 ** 53;
      if (bits < share * size) out[made++] = low + (bits - (bits % share)) / share;
    }
    return made;
  };
}

/**
 * Integers from low to high, both included, each exactly as likely. That takes rejecting some words, so the words a
 * value takes vary. They go into a Uint32Array if all fit one, and otherwise a Float64Array: see `type`.
 */
export function integers(low: number, high: number): Sampler {
  demand(
    [low, high, high - low].every(Number.isSafeInteger) && low <= high,
    'integers needs whole ends in order, which with their distance are below 2^53',
  );
  const size = high - low + 1;
  const shape = {
    type: low >= 0 && high < 2 ** 32 ? 'u32' : 'f64',
    columns: 1,
    words: size <= 2 ** 32 ? 1 : 2,
  } as const;
  return makeSampler(shape, (shape.words === 1 ? fromOneWord : fromTwoWords)(low, size));
}

const FORMS = {
  uniform: { make: uniform, counts: [0, 2], usage: 'uniform:LOW,HIGH' },
  integers: { make: integers, counts: [2], usage: 'integers:LOW,HIGH' },
  normal: { make: normal, counts: [0, 2], usage: 'normal:MEAN,DEVIATION' },
  exponential: { make: exponential, counts: [0, 1], usage: 'exponential:RATE' },
};

/** Reads `normal`, `normal:10,2` or `normal(10, 2)`. */
export function parseDistribution(text: string): Sampler {
  const [, name, list = ''] = /^\s*([^:(]*?)\s*(?:[:(](.*?)\)?\s*)?$/s.exec(text) ?? [];
  const kinds = Object.keys(FORMS) as (keyof typeof FORMS)[];
  const { make, counts, usage } =
    FORMS[parseChoice(/^int(eger)?$/i.test(name) ? 'integers' : name, kinds, 'distribution')];
  const values =
    list.trim() === '' ? [] : list.split(/,|\.\./).map((part) => parseReal(part, `a parameter of ${usage}`));
  if (!counts.includes(values.length)) throw new InputError(`write this distribution as ${usage}, not ${quote(text)}`);
  return make(...(values as [number, number]));
}
