// The four statistical tests of FIPS PUB 140-2 (section 4.9.1, as amended in October 2001) on 20,000 bits, taken from
// the top of each word down. TestU01 gives their results only as text, and they are short enough to state here.
import type { Statistic } from '../results/result.js';
import { type Attempt, type Battery, ENDED, type Outcome, testId } from './test.js';

const WORDS = 625;
/** For runs of length 1 to 5, and 6 or more. Both ends pass. */
const RUN_BOUNDS = [
  [2315, 2685],
  [1114, 1386],
  [527, 723],
  [240, 384],
  [103, 209],
  [103, 209],
];
const LONG_RUN = 26;

function check(name: string, value: number, passes: boolean, bounds: string): Statistic {
  return { name, p: null, verdict: passes ? 'pass' : 'fail', message: `${value}; must be ${bounds}` };
}

function fipsStatistics(words: readonly number[]): Statistic[] {
  const bits = words.map((word) => word.toString(2).padStart(32, '0')).join('');
  const ones = bits.replaceAll('0', '').length;
  const hands = new Array<number>(16).fill(0);
  for (const hand of bits.match(/..../g) ?? []) hands[parseInt(hand, 2)]++;
  const poker = (16 * hands.reduce((sum, count) => sum + count ** 2, 0) - 5000 ** 2) / 5000;
  const runs = [/0+/g, /1+/g].map((pattern) => (bits.match(pattern) ?? []).map((run) => run.length));
  return [
    check('Monobit', ones, ones > 9725 && ones < 10275, 'above 9725 and below 10275'),
    check('Poker', poker, poker > 2.16 && poker < 46.17, 'above 2.16 and below 46.17'),
    ...runs.flatMap((lengths, bit) =>
      RUN_BOUNDS.map(([least, most], i) => {
        const count = lengths.filter((length) => Math.min(length, 6) === i + 1).length;
        const name = `${bit} Runs, length ${i + 1}${i === 5 ? '+' : ''}`;
        return check(name, count, count >= least && count <= most, `from ${least} to ${most}`);
      }),
    ),
    ...runs.map((lengths, bit) => {
      const longest = Math.max(0, ...lengths);
      return check(`Longest run of ${bit}`, longest, longest < LONG_RUN, `below ${LONG_RUN}`);
    }),
  ];
}

async function run({ source, start }: Attempt): Promise<Outcome | typeof ENDED> {
  const words: number[] = [];
  for await (const chunk of source.read(start, WORDS)) words.push(...chunk);
  return words.length < WORDS ? ENDED : { words: WORDS, statistics: fipsStatistics(words) };
}

export const fipsBattery: Battery = {
  tests: [{ id: testId(1), number: 1, name: 'FIPS-140-2', words: WORDS, seconds: 0.01, run }],
  megabytes: 1,
  versions: {},
  notes: [],
};
