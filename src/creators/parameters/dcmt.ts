// Parameter sets of the Mersenne Twister's Creator: prand's lines, and the two binary files of NVIDIA's old SDKs.
import { exponents, powersOfT } from '../../algebra/gf2.js';
import { InputError } from '../../base/errors.js';
import { fieldError, Fields, hexadecimalWord } from '../../generators/engines/cells.js';
import { characteristicPolynomial, DCMT_EXPONENTS, type DcmtSet, middleOf } from '../../generators/engines/dcmt-set.js';
import { maskOf, windowSize } from '../../generators/engines/linear.js';
import { loadAddon } from '../../installation/addon.js';
import type { Format, Placed } from './format.js';

const FIELDS = ['p', 'id', 'a', 'B', 'C'];

function withTopBit(set: DcmtSet, place: string): DcmtSet {
  if (set.twist >>> 31) return set;
  throw fieldError(place, 'a', `its top bit must be 1, unlike that of ${hexadecimalWord(set.twist)}`);
}

/** As p is prime, the polynomial is irreducible just when t^(2^p) ≡ t. The addon finds that several times sooner. */
export function hasFullPeriod(set: Pick<DcmtSet, 'mexp' | 'twist'>, addon = loadAddon()): boolean {
  const polynomial = characteristicPolynomial(set);
  if (typeof addon !== 'string') return addon.irreducible(polynomial);
  return exponents(powersOfT(polynomial)(1n << BigInt(set.mexp))).join() === '1';
}

export const DCMT_FORMAT: Format<'dcmt', DcmtSet> = {
  kind: 'dcmt',
  creator: 'mt-create',
  fields: FIELDS,
  isProse: (cells) => !/^\d+$/.test(cells[0]) && !cells.some((cell) => /\b0x[\da-f]|\b[\da-f]{8}\b/i.test(cell)),
  parse(cells, place) {
    const fields = new Fields(FIELDS, cells, place);
    // Nothing else would show that a mask has lost a digit.
    const word = (field: string): number =>
      parseInt(fields.text(field, /^(0x)?[\da-f]{8}$/i, 'a word of eight hexadecimal digits'), 16);
    const labels = { mexp: fields.oneOf('p', DCMT_EXPONENTS), id: fields.decimal('id', 0, 2 ** 32 - 1) };
    const set = { ...labels, twist: word('a'), maskB: word('B'), maskC: word('C') };
    fields.checkCount(FIELDS.length);
    return withTopBit(set, place);
  },
  write: ({ mexp, id, twist, maskB, maskC }) => [mexp, id, ...[twist, maskB, maskC].map(hexadecimalWord)].join(','),
  // The parts of the polynomial have different degrees, so no two twists give the same one.
  polynomialName: ({ mexp, twist }) => `${mexp} ${twist}`,
  check({ set, place }) {
    if (hasFullPeriod(set)) return;
    const problem = `${hexadecimalWord(set.twist)} does not give the period 2^${set.mexp} - 1, so the set is damaged`;
    throw fieldError(place, 'a', `${problem} or is for another exponent`);
  },
};

/** MersenneTwister.dat does not say so. */
const DAT_EXPONENT = 607;

/** A record of MersenneTwister.dat: a, B, C and a slot for a seed. */
function fromDat([twist, maskB, maskC]: readonly number[], id: number): DcmtSet {
  return { mexp: DAT_EXPONENT, id, twist, maskB, maskC };
}

/** A record of MersenneTwister.raw: the 16 fields of the library's mt_struct, of which the last two are no parameters. */
function fromRaw(words: readonly number[], id: number, place: string): DcmtSet {
  const mexp = 32 * words[2] - words[3];
  if (!DCMT_EXPONENTS.includes(mexp)) {
    throw fieldError(place, 'nn', `32 nn - rr must be one of ${DCMT_EXPONENTS.join(', ')}, not ${mexp}`);
  }
  const [nn, umask] = [windowSize(mexp), maskOf(mexp)];
  const derived = {
    ...{ mm: middleOf(mexp), nn, rr: 32 * nn - mexp, ww: 32, wmask: 0xffffffff, umask, lmask: ~umask >>> 0 },
    ...{ shift0: 12, shift1: 18, shiftB: 7, shiftC: 15 },
  };
  Object.entries(derived).forEach(([field, wanted], i) => {
    const show = field.endsWith('mask') ? hexadecimalWord : String;
    if (words[i + 1] !== wanted)
      throw fieldError(place, field, `at exponent ${mexp} it must be ${show(wanted)}, not ${show(words[i + 1])}`);
  });
  return { mexp, id, twist: words[0], maskB: words[12], maskC: words[13] };
}

/** Both files are bare arrays of records of little-endian words. `name` names the file in errors. */
export function parseRecords(bytes: Buffer, name: string): Placed<DcmtSet>[] {
  const word = (index: number): number => bytes.readUInt32LE(4 * index);
  // Words 2 and 4 are nn and ww in the one, and in the other C and the next a, whose top bit is 1.
  const isRaw = bytes.length >= 20 && word(2) < 2 ** 15 && word(4) < 2 ** 31;
  const [size, form, read] = isRaw ? [16, 'raw', fromRaw] : [4, 'dat', fromDat];
  if (bytes.length % (4 * size) !== 0) {
    throw new InputError(
      `${name} is not text, and its ${bytes.length} bytes are not whole records of a MersenneTwister.${form}, which have ${4 * size}`,
    );
  }
  return Array.from({ length: bytes.length / (4 * size) }, (_, id) => {
    const place = `${name}, read as a MersenneTwister.${form}, record ${id}`;
    const words = Array.from({ length: size }, (_, i) => word(id * size + i));
    return { set: withTopBit(read(words, id, place), place), place };
  });
}
