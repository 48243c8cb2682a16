// Dependence between two values, near or distant.
import type { SieveStatistic } from '../statistic.js';
import { nameBits, nameField, nameLag } from '../words.js';
import { byValueBit } from './frequencies.js';
import { compareWeights } from './weights.js';

export const LAGS: readonly SieveStatistic[] = [
  {
    name: 'Lagged bits',
    checks: 'each bit against itself in near and distant values',
    compare(search, { width, perFrame, differences }) {
      for (const { lag, frames, ones } of differences) {
        if (lag === 0) continue;
        byValueBit(ones, width).forEach((count, bit) => {
          search.binomial(count, frames * perFrame, 0.5, () => `bit ${bit} differs between ${nameLag(lag)}`);
        });
      }
    },
  },
  {
    name: 'Lagged weights',
    checks: 'how many bits differ between near and distant values',
    compare(search, counts) {
      for (const seen of counts.differences) {
        if (seen.lag > 0) compareWeights(search, counts, seen, `the exclusive or of ${nameLag(seen.lag)}`);
      }
    },
  },
  {
    name: 'Bit pairs',
    checks: 'each bit against every other bit nearby',
    compare(search, { width, perFrame, pairs }) {
      if (!pairs) return;
      const { count, differing, first, second } = pairs;
      const bits = width * perFrame;
      const event = (): string => `${nameBits([first, second], { shift: 0, width })} differ`;
      search.binomial(differing, count, 0.5, event, (bits * (bits - 1)) / 2 + bits * bits);
    },
  },
  {
    name: 'Autocorrelation',
    checks: 'no echo at any lag up to thousands',
    compare(search, counts) {
      for (const field of counts.fields) {
        if (!field.autocorrelation) continue;
        const { lags, bits, lag, differing } = field.autocorrelation;
        const event = (): string => `in ${nameField(field, counts)}, a bit differs between ${nameLag(lag)}`;
        search.binomial(differing, bits, 0.5, event, lags);
      }
    },
  },
];
