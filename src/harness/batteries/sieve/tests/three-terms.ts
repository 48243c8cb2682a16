// Recurrences x[n] = ±x[n − i] ± x[n − j], at any lags: lagged Fibonacci generators, with or without a carry.
import type { Sequence } from '../opening.js';
import type { SieveStatistic } from '../statistic.js';

/** How many values in a row a relation is followed for. */
const LONGEST_RUN = 64;
/** The search starts again with longer lags each time that the data has room for the next of these. */
const LAG_STEPS = [60, 400, 1500, 10000, 2 ** 16];
/** About how many relations may hold at the first value by chance. It bounds the lags for narrow values. */
const MOST_CANDIDATES = 2 ** 17;

interface Relation {
  /** For how many values in a row it held. */
  readonly run: number;
  /** Each is a lag, negative if its term is subtracted. */
  readonly terms: readonly number[];
}

/** Differences of random values are random. They rid a relation of a constant, and second ones of an added counter. */
function differences(words: Int32Array, order: number): Int32Array {
  return order === 0
    ? words
    : differences(
        words.subarray(1).map((word, i) => word - words[i]),
        order - 1,
      );
}

/** The relation that holds longest from x[lags] on. For each j, a table by value gives the i that fit the first value. */
function longestRelation(x: Int32Array, lags: number, tolerance: number): Relation {
  const shift = Math.max(Math.clz32(lags), 32 - Math.clz32(2 * tolerance));
  const [heads, links] = [new Int32Array(2 ** (32 - shift)), new Int32Array(lags + 1)];
  for (let i = 1; i <= lags; i++) {
    links[i] = heads[x[lags - i] >>> shift];
    heads[x[lags - i] >>> shift] = i;
  }
  let best: Relation = { run: 0, terms: [] };
  const follow = (bucket: number, iSign: number, j: number, jSign: number): void => {
    for (let i = heads[bucket]; i > 0; i = links[i]) {
      let n = lags;
      while (n < lags + LONGEST_RUN && Math.abs((x[n] - iSign * x[n - i] - jSign * x[n - j]) | 0) <= tolerance) n++;
      if (n - lags > best.run) best = { run: n - lags, terms: [iSign * i, jSign * j] };
    }
  };
  for (let j = 1; j <= lags && best.run < LONGEST_RUN; j++) {
    for (let signs = 0; signs < 3; signs++) {
      const iSign = signs < 2 ? 1 : -1;
      const jSign = signs < 1 ? 1 : -1;
      const wanted = iSign * (x[lags] - jSign * x[lags - j]);
      const first = (wanted - tolerance) >>> shift;
      const last = (wanted + tolerance) >>> shift;
      follow(first, iSign, j, jSign);
      if (last !== first) follow(last, iSign, j, jSign);
    }
  }
  return best;
}

function planFor({ words, bits }: Sequence): { order: number; tolerance: number; chance: number; lags: number } {
  // Dropped low bits and a carry leave a relation out by a few units, and each difference doubles that.
  const [order, units] = bits >= 16 ? [2, 16] : [1, 4];
  const chance = (2 * units + 1) / 2 ** bits;
  const room = LAG_STEPS.findLast((step) => step + order + LONGEST_RUN <= words.length) ?? 0;
  const lags = Math.min(room, Math.sqrt(MOST_CANDIDATES / chance));
  return { order, tolerance: units * 2 ** (32 - bits), chance, lags: Math.floor(lags) };
}

export const THREE_TERMS: SieveStatistic = {
  name: 'Lagged sums',
  checks: 'no value is the sum or difference of two earlier ones',
  compare(search, counts, opening) {
    for (const sequence of opening.sequences(counts)) {
      const { words, bits, name } = sequence;
      const { order, tolerance, chance, lags } = planFor(sequence);
      if (bits < 6 || lags === 0) continue;
      const { run, terms } = opening.once(`sums ${name} ${lags}`, () =>
        longestRelation(differences(words.subarray(0, lags + order + LONGEST_RUN), order), lags, tolerance),
      );
      const sum = terms.map((lag) => `${lag < 0 ? '-' : '+'} x[n-${Math.abs(lag)}]`).join(' ');
      const rule = `x[n] = ${sum.replace(/^\+ /, '')}, but for a carry or a counter, for ${run} values in a row`;
      // Each new value is independent of the terms before it, so a given relation holds with the same chance each time.
      search.add(chance ** run, () => (run > 0 ? `${name} follow ${rule}` : 'no relation holds'), 3 * lags * lags);
    }
  },
};
