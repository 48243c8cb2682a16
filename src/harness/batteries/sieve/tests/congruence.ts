// Linear congruences among successive values: congruential, multiple recursive and multiply-with-carry generators.
// Lattice reduction proposes one from a few values (as in Stern 1987), and other values then judge it.
import type { SieveStatistic } from '../statistic.js';
import { span } from '../words.js';
import { reduceLattice } from './lattice.js';

/** With these, the search finds the relations of a state of up to about five times the bits that it sees of a value. */
const [TERMS, EQUATIONS] = [8, 16];
const TRIALS = 48;
/** The proposal reads this many values, and each trial TERMS + 1 of its own. */
const PROPOSAL = TERMS + EQUATIONS;
const VALUES = PROPOSAL + TRIALS * (TERMS + 1);

/** Small coefficients, not all 0, whose sum with successive differences is nearly 0 modulo 1. */
function propose(steps: readonly number[], bits: number): number[] | undefined {
  const basis = span(0, PROPOSAL).map((row) =>
    Float64Array.from(span(0, PROPOSAL), (column) => {
      if (row === column) return row < TERMS ? 1 : 2 ** bits;
      return row < TERMS && column >= TERMS ? steps[row + column - TERMS] >> (32 - bits) : 0;
    }),
  );
  reduceLattice(basis);
  const proposals = basis.map((vector) => Array.from(vector.subarray(0, TERMS), (entry) => entry | 0));
  return proposals.find((coefficients) => coefficients.some((entry) => entry % 2 ** bits !== 0));
}

/** The chance that random values would fit the proposal as closely in every trial. */
function judge(values: readonly number[], bits: number): { p: number; coefficients: number[]; error: number } {
  const steps = values.slice(1).map((value, i) => (value - values[i]) | 0);
  const coefficients = propose(steps, bits) ?? [1];
  const residue = (at: number): number =>
    coefficients.reduce((sum, a, i) => (sum + Math.imul(a, steps[at + i])) | 0, 0);
  const furthest = Math.max(...span(0, TRIALS).map((trial) => Math.abs(residue(PROPOSAL + trial * (TERMS + 1)))));
  // A residue is uniform over the multiples of the largest power of two that divides all its terms.
  const all = coefficients.reduce((bitsSet, a) => bitsSet | a);
  const unit = Math.abs(all & -all) * 2 ** (32 - bits);
  return { p: Math.min(1, (2 * furthest + unit) / 2 ** 32) ** TRIALS, coefficients, error: furthest / 2 ** 32 };
}

export const CONGRUENCE: SieveStatistic = {
  name: 'Congruence',
  checks: 'successive values lie on no family of planes',
  compare(search, counts, opening) {
    for (const { words, bits, name } of opening.sequences(counts)) {
      if (bits < 4 || words.length < VALUES) continue;
      const { p, coefficients, error } = opening.once(`congruence ${name}`, () =>
        judge([...words.subarray(0, VALUES)], bits),
      );
      const sum = `weighted by ${coefficients.join(', ')}, ${coefficients.length} in a row add up to a constant`;
      search.add(
        p,
        () => `${name} obey a linear congruence: ${sum}, to within ${Number(error.toPrecision(2))} of their range`,
      );
    }
  },
};
