// Uniform, integer, normal and exponential values. kernels/values makes the same bits.
import { parseNumber } from '../base/arguments.js';
import { InputError, quote } from '../base/errors.js';
import { parseChoice } from '../base/names.js';
import { parseReal } from '../base/reals.js';
import { toExponential, toNormal, toUniform } from '../streams/continuous.js';
import { type Conversion, ValueKind } from '../streams/conversion.js';
import { toFloat53 } from '../streams/values.js';
import { highProduct, makeSampler, type Sampler } from './sampler.js';

function demand(holds: boolean, rule: string): void {
  if (!holds) throw new InputError(rule);
}

/** JavaScript callers often pass text, which `+` would join and not add. Each distribution checks its own range. */
function numberOf(value: unknown, what: string): number {
  return typeof value === 'number' ? value : parseNumber(value, what);
}

/**
 * Doubles from `low`, which is included, to `high`, which is not. Each takes two words.
 *
 * @example
 * uniform(-1, 1).fill(stream, new Float64Array(1000));
 */
export function uniform(low = 0, high = 1): Sampler<Float64Array> {
  const [from, to] = [numberOf(low, 'the low end of uniform'), numberOf(high, 'the high end of uniform')];
  const width = to - from;
  demand(
    Number.isFinite(from) && Number.isFinite(width) && width > 0,
    'uniform needs a low end below its high end, a finite way apart',
  );
  return makeSampler<Float64Array>('f64', toUniform(from, to));
}

/**
 * Normal values, by inversion, so each takes two words. They lie within 8.3 deviations of the mean.
 *
 * @param mean - Any finite number.
 * @param deviation - The standard deviation, not the variance; above 0.
 * @example
 * normal(10, 2).fill(stream, new Float64Array(1000));
 */
export function normal(mean = 0, deviation = 1): Sampler<Float64Array> {
  const [shift, scale] = [numberOf(mean, 'the mean of normal'), numberOf(deviation, 'the deviation of normal')];
  demand(
    scale > 0 && Number.isFinite(Math.abs(shift) + 9 * scale),
    'normal needs a finite mean and a finite deviation above 0',
  );
  return makeSampler<Float64Array>('f64', toNormal(shift, scale));
}

/**
 * Exponential values, by inversion, so each takes two words. They lie between 0 and 37.5 / `rate`.
 *
 * @param rate - The inverse of the mean; above 0.
 */
export function exponential(rate = 1): Sampler<Float64Array> {
  const divisor = numberOf(rate, 'the rate of exponential');
  demand(
    divisor > 0 && Number.isFinite(divisor) && Number.isFinite(38 / divisor),
    'exponential needs a finite rate above 0',
  );
  return makeSampler<Float64Array>('f64', toExponential(divisor));
}

/** Lemire's method: the high word of word·size, unless the low word is one of the few that would favour some values. */
function fromOneWord(low: number, size: number): Conversion['convert'] {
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
function fromTwoWords(low: number, size: number): Conversion['convert'] {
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
 *
 * @example
 * const dice = integers(1, 6).fill(stream, new Uint32Array(100));
 */
export function integers(low: number, high: number): Sampler {
  const [first, second] = [numberOf(low, 'the low end of integers'), numberOf(high, 'the high end of integers')];
  demand(
    [first, second, second - first].every(Number.isSafeInteger) && first <= second,
    'integers needs whole ends in order, which with their distance are below 2^53',
  );
  const size = second - first + 1;
  const narrow = first >= 0 && second < 2 ** 32;
  const words = size <= 2 ** 32 ? 1 : 2;
  const kind = narrow ? ValueKind.integersU32 : ValueKind.integersF64;
  const convert = (words === 1 ? fromOneWord : fromTwoWords)(first, size);
  return makeSampler(narrow ? 'u32' : 'f64', { kind, first, second, words, convert });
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
