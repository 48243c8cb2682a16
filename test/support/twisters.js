// Twisters of every size with arbitrary constants, states and jumps. The kernels' arithmetic needs no full period.
import { DCMT_EXPONENTS, dcmtEngine, dcmtState } from '../../dist/generators/engines/dcmt-set.js';
import { windowSize } from '../../dist/generators/engines/linear.js';
import { constantsOf, engineOf, EXPONENTS } from '../../dist/generators/engines/mtgp32-set.js';
import { openStream } from '../../dist/index.js';
import { concatenate } from '../../dist/base/integers.js';

const source = openStream('philox', { seed: 20261220, backend: 'js' });
const random = (count) => source.fill(new Uint32Array(count));
const below = (limit) => source.nextUint32() % limit;

/** Enough to pass through the kernels' buffer a few times. */
export const TWISTER_WORDS = 10000;

function jumpsFor(size) {
  const zeros = () => new Uint32Array(size);
  return [
    // The plain jump takes time in proportion to its terms, so a long one is dense only here and there.
    random(size).map((word) => (below(size) < 700 ? word : 0)),
    zeros()
      .map(() => (below(9) === 0 ? 1 << below(32) : 0))
      .fill(1, 0, 1),
    zeros().fill(2 ** 31, -1),
    zeros().fill(2 ** 32 - 1, 0, 3),
    zeros().fill(1, 0, 1),
  ];
}

function mtgp(mexp, pos) {
  const set = { mexp, pos, sh1: 1 + below(31), sh2: 1 + below(31), tbl: [...random(4)], tmp: [...random(4)] };
  const state = concatenate([random(windowSize(mexp)), constantsOf(set)]);
  return { name: `mtgp32-${mexp} with pos ${pos}`, engine: engineOf(set), state };
}

function dcmt(mexp) {
  const [twist, maskB, maskC] = random(3);
  const [set, size] = [{ mexp, twist, maskB, maskC }, windowSize(mexp)];
  const state = dcmtState(set, 0);
  state.set(random(size));
  return { name: `dcmt-${mexp}`, engine: dcmtEngine(set), state, jumps: jumpsFor(size) };
}

/** Each has a `name`, an `engine`, a `state` and `jumps`. */
export function twisters() {
  const { engine } = openStream('mt19937').selection.origins[0];
  return [
    { name: 'mt19937', engine, state: random(624), jumps: jumpsFor(624) },
    ...EXPONENTS.flatMap((mexp) => {
      const size = windowSize(mexp);
      // The recurrence reaches back far, by exactly a vector of each width, and by less.
      const places = new Set([2, ...[16, 15, 8, 7, 4, 1].map((shortLag) => Math.max(2, size - shortLag))]);
      return [...places].map((pos, i) => ({ ...mtgp(mexp, pos), jumps: jumpsFor(size).slice(i === 0 ? 0 : 2) }));
    }),
    ...DCMT_EXPONENTS.map(dcmt),
  ];
}
