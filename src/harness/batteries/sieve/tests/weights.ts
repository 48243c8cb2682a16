// Hamming weights: of values, and of stretches of bits at many scales.
import { chiSquareTails, type Tails } from '../../../../statistics/chi-square.js';
import { binomialBeyond, binomialChance } from '../../../../statistics/discrete.js';
import type { Counts, DifferenceCounts, FieldCounts, WeightCounts } from '../counts.js';
import type { Search } from '../search.js';
import type { SieveStatistic } from '../statistic.js';
import { nameField, nameNumber, span } from '../words.js';

/** With fewer weights than this, their sum of squares is too coarse for a chi-square tail. */
const LEAST_WEIGHTS = 64;
/** The masks of seven two-bit symbols that include a part of the newest. */
const PATTERN_MASKS = 3 * 4 ** 6;

const binomials = new Map<number, number[]>();

function chancesOf(bits: number): number[] {
  const chances = binomials.get(bits) ?? span(0, bits + 1).map((weight) => binomialChance(bits, 0.5, weight));
  binomials.set(bits, chances);
  return chances;
}

function compareVariance(search: Search, side: keyof Tails, ratio: number, count: number, name: () => string): void {
  if (count < LEAST_WEIGHTS) return;
  const change = `${Number((100 * Math.abs(ratio - 1)).toPrecision(3))}% too ${ratio > 1 ? 'high' : 'low'}`;
  search.add(chiSquareTails(count, ratio * count)[side], () => `the variance of the ones in ${name()} is ${change}`);
}

/** Compares how often each weight occurred with the binomial: each weight, each tail, the parity, mean and variance. */
function compareHistogram(search: Search, histogram: readonly number[], name: () => string): void {
  const bits = histogram.length - 1;
  const chances = chancesOf(bits);
  const total = histogram.reduce((sum, count) => sum + count);
  const compare = (count: number, chance: number, what: () => string): void => {
    search.binomial(count, total, chance, () => `${name()} has ${what()} ones`);
  };
  let [low, high, tail, ones, odd, squares] = [0, 0, 0, 0, 0, 0];
  histogram.forEach((count, weight) => {
    compare(count, chances[weight], () => `${weight}`);
    ones += count * weight;
    odd += count * (weight % 2);
    squares += count * (2 * weight - bits) ** 2;
    if (2 * weight + 1 >= bits) return;
    low += count;
    high += histogram[bits - weight];
    tail += chances[weight];
    if (weight === 0) return;
    compare(low, tail, () => `${weight} or fewer`);
    compare(high, tail, () => `${bits - weight} or more`);
  });
  compare(odd, 0.5, () => 'an odd number of');
  search.binomial(ones, total * bits, 0.5, () => `a bit of ${name()} is set`);
  for (const side of ['above', 'below'] as const) compareVariance(search, side, squares / bits / total, total, name);
}

/** Compares the weights of frames and of their halves. `subject` names what the frames hold. */
export function compareWeights(search: Search, counts: Counts, seen: DifferenceCounts, subject: string): void {
  const { width, perFrame } = counts;
  const run = (values: number): string => (values === 1 ? subject : `${subject}, taken ${values} at a time,`);
  compareHistogram(search, seen.whole, () => run(perFrame));
  if (perFrame > 1) {
    const halves = seen.low.map((count, weight) => count + seen.high[weight]);
    compareHistogram(search, halves, () => run(perFrame / 2));
  } else {
    const split = Math.floor(width / 2);
    compareHistogram(search, seen.low, () => `bits 0 to ${split - 1} of ${subject}`);
    compareHistogram(search, seen.high, () => `bits ${split} to ${width - 1} of ${subject}`);
  }
}

function* scales(counts: Counts): Generator<[WeightCounts, () => string]> {
  const name = ({ bits }: WeightCounts, field: FieldCounts): string => {
    const values = bits / field.width;
    const taken = values < 1 ? 'by halves' : `${nameNumber(values)} at a time`;
    return `${nameField(field, counts)}${values === 1 ? '' : `, taken ${taken},`}`;
  };
  for (const field of counts.fields) for (const scale of field.weights) yield [scale, () => name(scale, field)];
}

const compareSpread =
  (side: keyof Tails) =>
  (search: Search, counts: Counts): void => {
    for (const [{ bits, count, squares }, name] of scales(counts)) {
      compareVariance(search, side, squares / bits / count, count, name);
    }
  };

export const WEIGHTS: readonly SieveStatistic[] = [
  {
    name: 'Weights',
    checks: 'the number of ones in a value',
    compare(search, counts) {
      for (const seen of counts.differences) if (seen.lag === 0) compareWeights(search, counts, seen, 'a value');
    },
  },
  { name: 'Weight spread', checks: 'the ones in longer stretches do not drift', compare: compareSpread('above') },
  {
    name: 'Weight spread, too even',
    checks: 'zeros and ones are not kept in balance',
    compare: compareSpread('below'),
  },
  {
    name: 'Weight extremes',
    checks: 'no stretch is nearly all zeros or ones',
    compare(search, counts) {
      for (const [{ bits, count, least, most }, name] of scales(counts)) {
        const weight = bits - most < least ? most : least;
        const describe = (): string => `one stretch of ${name()} has ${weight} ones in ${bits} bits`;
        search.add(Math.min(1, 2 * count * binomialBeyond(bits, 0.5, weight)), describe);
      }
    },
  },
  {
    name: 'Weight dependence',
    checks: 'the ones in a stretch do not follow from those before it',
    compare(search, counts) {
      for (const [{ dependence }, name] of scales(counts)) {
        if (!dependence) continue;
        const { count, mask, sum } = dependence;
        const back = span(1, 6).filter((lag) => (mask >> (2 * lag)) & 3);
        const how = back.length > 0 ? `depends on the numbers ${back.join(', ')} back` : 'is not binomial';
        // The sum is a martingale whose steps have a range of 2, so this is Azuma and Hoeffding's bound.
        search.add(
          2 * Math.exp(-(sum ** 2) / (2 * count)),
          () => `the number of ones in ${name()} ${how}`,
          PATTERN_MASKS,
        );
      }
    },
  },
];
