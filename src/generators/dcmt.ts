// Mersenne Twisters from the Dynamic Creator: each stream is a parameter set with a sequence of its own.
// They are linear over GF(2), so they are not for work that depends on the linear structure of bits, nor for cryptography.
import { dcmtEngine, dcmtState } from './engines/dcmt-set.js';
import type { DcmtTable } from './engines/table.js';
import { type Generator, rowsOfTable } from './generator.js';

/** That of the examples in the authors' library. */
const DEFAULT_SEED = 3241n;

const UNSCREENED =
  'A proven period does not make a set good: screen yours with "prand sweep". None of 100 sets of exponent 3217 from ' +
  '"prand mt-create" fails BigCrush test 35 or 100, the two that weak MTGP32 sets fail.';

function withSets(table: DcmtTable | undefined): Generator {
  return {
    name: 'dcmt',
    aliases: [],
    summary: 'Mersenne Twisters from the Dynamic Creator, from your table (--params)',
    reference: 'Matsumoto and Nishimura, Dynamic Creation of Pseudorandom Number Generators (2000)',
    ...rowsOfTable(table, [UNSCREENED]),
    seeding: { help: `one integer below 2^32 (default ${DEFAULT_SEED})`, limit: 2n ** 32n, fallback: [DEFAULT_SEED] },
    origin(seed = [DEFAULT_SEED], stream) {
      if (!table) throw new TypeError('dcmt has no table');
      const set = table.set(Number(stream));
      return { engine: dcmtEngine(set), state: dcmtState(set, Number(seed[0])) };
    },
    tableKind: 'dcmt',
    withTable: (other) => (other.kind === 'dcmt' ? withSets(other) : undefined),
  };
}

export const dcmt = withSets(undefined);
