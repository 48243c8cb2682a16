// Gaps between equal 16-bit pieces.
import { expectedGapsFrom } from '../../../../statistics/combinatorial.js';
import type { SieveStatistic } from '../statistic.js';
import { nameField } from '../words.js';

const shortestOf = (gapClass: number): number => Math.ceil(2 ** Math.floor(gapClass / 8) * (1 + (gapClass % 8) / 8));

export const GAPS: readonly SieveStatistic[] = [
  {
    name: 'Gaps',
    checks: 'the distances between equal 16-bit pieces',
    compare(search, counts) {
      for (const field of counts.fields) {
        const { pieces, classes } = field.gaps;
        const below = [0];
        classes.forEach((count, i) => below.push(below[i] + count));
        const compare = (first: number, end: number): void => {
          const [from, to] = [shortestOf(first), shortestOf(end)];
          if (from === to || from >= pieces) return;
          const mean = expectedGapsFrom(65536, pieces, from) - expectedGapsFrom(65536, pieces, to);
          const gap = to === from + 1 ? `${from}` : `${from} to ${to - 1}`;
          const event = (): string =>
            `a 16-bit piece formed from ${nameField(field, counts)} recurs, at a gap of ${gap},`;
          search.poisson(below[end] - below[first], mean, 'both', event);
        };
        // Each class, each octave, and all the gaps up to each octave's end.
        for (let i = 0; i < classes.length; i++) compare(i, i + 1);
        for (let i = 8; i < classes.length; i += 8) for (const first of [i, 0]) compare(first, i + 8);
      }
    },
  },
];
