// Equal values, and equal spacings between sorted points.
import { expectedRepeats } from '../../../../statistics/combinatorial.js';
import type { BirthdayCounts, Counts } from '../counts.js';
import type { Search } from '../search.js';
import type { SieveStatistic } from '../statistic.js';
import { nameBits, nameField, nameLag, span } from '../words.js';

/** Below this mean, not even a count of 0 is unusual. */
const LEAST_MEAN_FOR_TOO_FEW = 8;

function nameSpacings({ dimensions, bits, shift, stride }: BirthdayCounts, counts: Counts): string {
  const coordinates = nameField({ shift, width: bits }, counts);
  if (dimensions === 1) return `a spacing in sorted order repeats among ${coordinates}`;
  const from = stride === 1 ? '' : `, from ${nameLag(stride)}`;
  return `${coordinates} form a lattice in ${dimensions} dimensions${from}: a spacing repeats`;
}

const compareSpacings =
  (distant: boolean) =>
  (search: Search, counts: Counts): void => {
    for (const plan of counts.birthdays) {
      const { dimensions, bits, stride, points, rounds, repeats } = plan;
      if (stride > 1 !== distant) continue;
      search.poisson(repeats, (rounds * points ** 3) / 2 ** (dimensions * bits + 2), 'high', () =>
        nameSpacings(plan, counts),
      );
    }
  };

const compareRepeats =
  (side: 'high' | 'low') =>
  (search: Search, counts: Counts): void => {
    for (const field of counts.fields) {
      for (const { shift, bits, halvings, keys, repeats } of field.repeats) {
        const mean = expectedRepeats(2 ** (bits - halvings), keys);
        if (keys < 2 || (side === 'low' && mean < LEAST_MEAN_FOR_TOO_FEW)) continue;
        const key = (): string =>
          bits === counts.width && field.width === bits
            ? 'a whole value'
            : `a pattern of ${nameBits(span(shift, bits), field)}`;
        search.poisson(repeats, mean, side, () => `in a sample of ${keys}, ${key()} repeats`);
      }
    }
  };

export const BIRTHDAYS: readonly SieveStatistic[] = [
  { name: 'Birthday spacings', checks: 'successive values form no lattice', compare: compareSpacings(false) },
  { name: 'Birthday spacings, strided', checks: 'every k-th value forms no lattice', compare: compareSpacings(true) },
];

export const REPEATS: readonly SieveStatistic[] = [
  { name: 'Repeats, too many', checks: 'no short period, and no data seen before', compare: compareRepeats('high') },
  { name: 'Repeats, too few', checks: 'values do repeat as chance would', compare: compareRepeats('low') },
];
