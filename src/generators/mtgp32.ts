// MTGP32, the Mersenne Twister for graphics processors: each stream is a parameter set with a sequence of its own.
// It is linear over GF(2), so it is not for work that depends on the linear structure of bits, nor for cryptography.
import { toWords } from '../base/integers.js';
import { type Generator, rowsOfTable } from './generator.js';
import { BUILT_IN } from './engines/mtgp32-3217.js';
import { engineOf, seededState } from './engines/mtgp32-set.js';
import type { MtgpTable } from './engines/table.js';

type Variant = Pick<Generator, 'name' | 'aliases' | 'summary' | 'weaknesses'> & {
  /** cuRAND takes a 64-bit seed, and gives each row a different word of it. */
  readonly curand?: true;
};

function withSets(variant: Variant, table: MtgpTable | undefined): Generator {
  const { name, aliases, summary, weaknesses, curand } = variant;
  const bits = curand ? 64n : 32n;
  return {
    ...{ name, aliases, summary },
    reference: 'Saito and Matsumoto, Variants of Mersenne Twister suitable for graphic processors (2013)',
    ...rowsOfTable(table, weaknesses),
    seeding: { help: `one integer below 2^${bits} (default 0)`, limit: 2n ** bits, fallback: [0n] },
    origin(seed = [0n], stream) {
      if (!table) throw new TypeError(`${name} has no table`);
      const row = Number(stream);
      const set = table.set(row);
      const [low, high] = toWords(seed[0], 2);
      const state = seededState(set, curand ? (low ^ high) + row + 1 : low);
      return { engine: engineOf(set), state };
    },
  };
}

function forUsersTable(variant: Variant, table?: MtgpTable): Generator {
  return {
    ...withSets(variant, table),
    tableKind: 'MTGP32',
    withTable: (other) => (other.kind === 'MTGP32' ? forUsersTable(variant, other) : undefined),
  };
}

const UNSCREENED =
  'Sets differ in quality, the more so the smaller the exponent: screen yours with "prand sweep". At exponent 3217, ' +
  'a third of the sets of an earlier Creator failed BigCrush test 35 or 100; none of 100 from "prand mtgp-create" does.';

export const mtgp32Generators: readonly Generator[] = [
  withSets(
    {
      name: 'mtgp32-3217',
      aliases: ['mtgp3217'],
      summary: "Mersenne Twisters for GPUs, from prand's own table",
      weaknesses: [
        'A third of the sets of an earlier Creator failed BigCrush test 35 or 100 at this exponent. All 32 of these ' +
          'pass both, but have not been through the rest of BigCrush.',
      ],
    },
    BUILT_IN,
  ),
  forUsersTable({
    name: 'mtgp32',
    aliases: ['mtgp'],
    summary: 'Mersenne Twisters for GPUs, from your table (--params)',
    weaknesses: [UNSCREENED],
  }),
  forUsersTable({
    name: 'mtgp32-curand',
    aliases: [],
    summary: "the same, with cuRAND's seed rule",
    weaknesses: [UNSCREENED],
    curand: true,
  }),
];
