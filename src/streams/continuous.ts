// The conversions that invert a distribution function at 53 bits from two words. kernels/values makes the same bits.
import { exponentialQuantile, normalQuantile } from '../statistics/quantiles.js';
import { type Conversion, ValueKind } from './conversion.js';
import { toFloat53 } from './values.js';

function inverted(
  kind: Conversion['kind'],
  first: number,
  second: number,
  quantile: (cell: number) => number,
): Conversion {
  const convert: Conversion['convert'] = (words, out) => {
    for (let i = 0; i < words.length; i += 2) out[i >>> 1] = quantile(toFloat53(words[i], words[i + 1]));
    return words.length / 2;
  };
  return { kind, first, second, words: 2, convert };
}

export function toUniform(low: number, high: number): Conversion {
  const width = high - low;
  return inverted(ValueKind.uniform, low, high, (cell) => {
    const value = low + width * cell;
    // Rounding can reach the high end. Its share of a cell goes to the low end, which rounding gave only half of one.
    return value < high ? value : low;
  });
}

export function toNormal(mean: number, deviation: number): Conversion {
  return inverted(ValueKind.normal, mean, deviation, (cell) => mean + deviation * normalQuantile(cell));
}

export function toExponential(rate: number): Conversion {
  return inverted(ValueKind.exponential, rate, 0, (cell) => exponentialQuantile(cell) / rate);
}
