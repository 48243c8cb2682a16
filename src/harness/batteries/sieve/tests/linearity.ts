// Linear relations over GF(2) among the bits.
import { complexityBeyond, rankTail } from '../../../../statistics/combinatorial.js';
import type { SieveStatistic } from '../statistic.js';
import { nameField } from '../words.js';

const ofRank = (size: number, deficiency: number): string =>
  `a ${size} by ${size} matrix of rank only ${size - deficiency}`;

export const RANKS: readonly SieveStatistic[] = [
  {
    name: 'Rank',
    checks: 'no linear relation among successive bits',
    linear: true,
    compare(search, counts) {
      for (const field of counts.fields) {
        for (const { size, matrices, deficiency } of field.ranks) {
          const describe = (): string => `${nameField(field, counts)} fill ${ofRank(size, deficiency)}`;
          search.add(rankTail(size, deficiency), describe, matrices);
        }
      }
    },
  },
  {
    name: 'Rank of one bit',
    checks: 'no linear relation within one bit position',
    linear: true,
    compare(search, { width, columnRanks }) {
      const { size = 0, deficiencies = [] } = columnRanks ?? {};
      deficiencies.forEach((deficiency, bit) => {
        search.add(rankTail(size, deficiency), () => `bit ${bit % width} fills ${ofRank(size, deficiency)}`);
      });
    },
  },
];

export const COMPLEXITY: readonly SieveStatistic[] = [
  {
    name: 'Linear complexity',
    checks: 'no bit position follows a linear recurrence',
    linear: true,
    compare(search, { width, complexities }) {
      complexities.forEach(({ length, complexity }, bit) => {
        if (length === 0) return;
        const what =
          2 * complexity < length
            ? `follows a linear recurrence of degree ${complexity}`
            : `has a linear complexity of ${complexity}`;
        const describe = (): string => `bit ${bit % width} ${what}, where ${length} random bits need ${length >> 1}`;
        search.add(complexityBeyond(length, complexity), describe, 2);
      });
    },
  },
];
